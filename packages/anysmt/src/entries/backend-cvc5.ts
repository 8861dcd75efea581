export * from '@anysmt/backend-cvc5';
