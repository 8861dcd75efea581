export * from '@anysmt/optimize';
