export * from '@anysmt/fp2bv';
