import type { CertifyOptions } from '@anysmt/certify';
import type { Backend } from '@anysmt/smt-core';
import { isUsers } from './backends.js';
import type { Config } from './config/config.js';
import { platform } from './platform/platform.js';

/** Makes the provers that run on this machine. It throws if CaDiCaL's module is missing. */
export async function localProvers(config: Config): Promise<CertifyOptions['prover']> {
  const library = isUsers('cadical', config) ? undefined : config.backends?.cadical?.library;
  return (await platform.loadCertify()).provers(config.threads ?? platform.cores(), library);
}

/** A backend that certifies each `unsat`, if the configuration asks for that. */
export async function withCertification(
  backend: Backend,
  config: Config,
  options: Partial<CertifyOptions>,
): Promise<Backend> {
  if (!config.certify) return backend;
  const { certifying } = await platform.loadCertify();
  const cache = config.cache === undefined ? undefined : await platform.certificateCache(config.cache, config);
  return certifying(backend, { ...options, cache, prover: options.prover ?? (await localProvers(config)) });
}
