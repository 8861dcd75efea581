import { type Backend, UsageError } from '@anysmt/smt-core';
import type { BackendConfig } from '../config/config.js';
import { merge } from '../config/merge.js';
import { browserBackends } from './browser-backends.js';
import type { Platform } from './contract.js';

declare const navigator: { readonly hardwareConcurrency?: number };

const USE_OURS = `use 'auto' or ${browserBackends.map(({ name }) => `'${name}'`).join(' or ')}`;

export function needsNode(what: string, instead: string): never {
  throw new UsageError(`${what} needs Node; in a browser, ${instead}`);
}

async function loadOwn(name: string, { library, options }: BackendConfig): Promise<Backend> {
  const entry = browserBackends.find((backend) => backend.name === name || backend.alias === name);
  if (entry) return entry.create({ library, options });
  // Importing it here would make every page's bundler look for a package that few have installed.
  const instead = name.startsWith('cvc5')
    ? "give the `cvc5Wasm()` of 'anysmt/backend-cvc5/browser' as the backend"
    : USE_OURS;
  return needsNode(`the backend ${name}`, instead);
}

const refuseCache = async () => needsNode('a cache', 'keep the results yourself');

export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 2,
  resolveConfig: async (config, file) =>
    typeof file === 'string' ? needsNode('a configuration file', 'pass its settings as options') : merge(config),
  installedSolvers: async ({ backends = {} }) =>
    Promise.all(browserBackends.map(({ name, alias }) => loadOwn(name, backends[name] ?? backends[alias] ?? {}))),
  fetchedOnNeed: ['z3-wasm'],
  requireLibrary() {},
  loadOwn,
  loadProgram: async (name) => needsNode(`the command of the backend ${name}`, USE_OURS),
  importFactory: async (name) => needsNode(`the module of the backend ${name}`, 'import it and call registerBackend'),
  dumpQueries: () => needsNode('dumpQueries', 'printScript of @anysmt/smtlib gives a query as text'),
  withCache: refuseCache,
  certificateCache: refuseCache,
  loadCertify: () => import('@anysmt/certify/browser'),
};
