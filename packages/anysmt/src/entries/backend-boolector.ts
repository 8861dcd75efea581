export * from '@anysmt/backend-boolector';
