export * from '@anysmt/backend-bitwuzla';
