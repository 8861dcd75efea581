export * from '@anysmt/solver-host/portable';
