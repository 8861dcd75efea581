export * from '@anysmt/smt-core/backend';
