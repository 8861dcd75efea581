export * from '@anysmt/backend-z3';
