export * from '@anysmt/backend-yices';
