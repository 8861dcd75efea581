import { wasmBuild } from '@anysmt/backend-cadical';
import { ownFile, type SessionOptions } from '@anysmt/smt-core/backend';
import { hostedBackend } from '@anysmt/solver-host';
import { type Prover, proverOn, traits } from './prover.js';

export type { Certificate, Header, Method } from './certificate.js';
export { type CertificateCache, type Certified, type CertifyOptions, certifying } from './decorator.js';
export type { Claim, Prover, Verdict } from './prover.js';
export { CERTIFIABLE } from './scope.js';

/** Makes provers that use at most so many threads. `library` is the path of CaDiCaL's module. It throws if that is missing. */
export function provers(threads: number, library?: string): (options: SessionOptions) => Prover {
  wasmBuild.require(library);
  const child = ownFile(OWN_PACKAGE, import.meta.url, 'thread.js');
  const host = hostedBackend({ ...traits, child, library: wasmBuild }, { library });
  return (options) => proverOn(host, options, threads);
}
