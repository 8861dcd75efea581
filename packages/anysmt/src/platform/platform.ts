import { availableParallelism } from 'node:os';
import { resolveConfig } from '../config/resolve.js';
import { loadAdapter } from './catalogue.js';
import type { Platform } from './contract.js';
import { dumpQueries } from './dump-queries.js';
import { importFactory } from './modules.js';
import { installedSolvers, loadOwn, requireLibrary } from './solvers.js';

const program = { adapter: '@anysmt/backend-smtlib', factory: 'smtlibProgram' };

export const platform: Platform = {
  cores: availableParallelism,
  resolveConfig,
  installedSolvers,
  fetchedOnNeed: [],
  requireLibrary,
  loadOwn,
  loadProgram: (name, settings) => loadAdapter(name, program, { name, ...settings } as never),
  importFactory,
  dumpQueries,
  withCache: async (...args) => (await import('../cache/cache.js')).withCache(...args),
  certificateCache: async (...args) => (await import('../cache/certificates.js')).certificateCache(...args),
  loadCertify: () => import('@anysmt/certify'),
};
