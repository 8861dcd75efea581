export * from '@anysmt/fp-search';
