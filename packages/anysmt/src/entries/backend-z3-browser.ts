export * from '@anysmt/backend-z3/browser';
