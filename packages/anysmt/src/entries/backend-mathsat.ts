export * from '@anysmt/backend-mathsat';
