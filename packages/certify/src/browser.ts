import type { SessionOptions } from '@anysmt/smt-core/backend';
import { wasmWorkerBackend } from '@anysmt/solver-host/browser';
import { type Prover, proverOn, traits } from './prover.js';

export type { Certificate, Header, Method } from './certificate.js';
export { type CertificateCache, type Certified, type CertifyOptions, certifying } from './decorator.js';
export type { Claim, Prover, Verdict } from './prover.js';
export { CERTIFIABLE } from './scope.js';

// Vite and webpack recognise a worker, and a file to emit, by exactly these forms.
const newWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
const address = () => new URL('@anysmt/cadical-wasm/cadical.wasm', import.meta.url).href;

/** Makes provers that use at most so many workers. `library` is the address of CaDiCaL's module. */
export function provers(threads: number, library?: string): (options: SessionOptions) => Prover {
  const host = wasmWorkerBackend({ ...traits, newWorker, address }, { library });
  return (options) => proverOn(host, options, threads);
}
