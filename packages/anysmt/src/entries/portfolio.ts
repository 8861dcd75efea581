export * from '@anysmt/portfolio';
