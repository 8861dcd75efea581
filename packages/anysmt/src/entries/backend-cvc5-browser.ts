export * from '@anysmt/backend-cvc5/browser';
