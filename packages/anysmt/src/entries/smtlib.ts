export * from '@anysmt/smtlib';
