import { z3Wasm } from '@anysmt/backend-z3/browser';
import { type Backend, UsageError } from '@anysmt/smt-core';
import type { BackendConfig } from '../config/config.js';
import { merge } from '../config/merge.js';
import type { Platform } from './contract.js';

declare const navigator: { readonly hardwareConcurrency?: number };

export function needsNode(what: string, instead: string): never {
  throw new UsageError(`${what} needs Node; in a browser, ${instead}`);
}

async function loadOwn(name: string, { library, options }: BackendConfig): Promise<Backend> {
  if (name !== 'z3' && name !== 'z3-wasm') needsNode(`the backend ${name}`, "use 'auto' or 'z3-wasm'");
  return z3Wasm({ library, options });
}

export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 2,
  resolveConfig: async (config, file) =>
    typeof file === 'string' ? needsNode('a configuration file', 'pass its settings as options') : merge(config),
  installedSolvers: async ({ backends = {} }) => [await loadOwn('z3-wasm', backends['z3-wasm'] ?? backends.z3 ?? {})],
  requireLibrary() {},
  loadOwn,
  loadProgram: async (name) => needsNode(`the command of the backend ${name}`, "use 'auto' or 'z3-wasm'"),
  importFactory: async (name) => needsNode(`the module of the backend ${name}`, 'import it and call registerBackend'),
  dumpQueries: () => needsNode('dumpQueries', 'printScript of @anysmt/smtlib gives a query as text'),
  withCache: async () => needsNode('a cache', 'keep the results yourself'),
};
