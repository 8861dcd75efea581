export * from '@anysmt/backend-bitwuzla/browser';
