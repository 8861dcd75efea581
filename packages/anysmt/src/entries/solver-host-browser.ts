export * from '@anysmt/solver-host/browser';
