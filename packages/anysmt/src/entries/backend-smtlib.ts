export * from '@anysmt/backend-smtlib';
