export * from '@anysmt/conformance';
