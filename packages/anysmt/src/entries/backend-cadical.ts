export * from '@anysmt/backend-cadical';
