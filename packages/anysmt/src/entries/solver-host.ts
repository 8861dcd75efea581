export * from '@anysmt/solver-host';
