export * from '@anysmt/solver-host/child';
