export * from '@anysmt/backend-cadical/browser';
