export { type FpSearchOptions, fpSearch, type SearchOptions, search } from '@anysmt/fp-search';
export { type Fp2bvOptions, fp2bv } from '@anysmt/fp2bv';
export { boxOptima, EnumerationError, optimizing, paretoFront } from '@anysmt/optimize';
export { DisagreementError, type PortfolioOptions } from '@anysmt/portfolio';
export * from '@anysmt/smt-core';
export {
  fromSmtlib,
  type HornOptions,
  type HornResult,
  type Invariant,
  printScript,
  readAssertions,
  ScriptError,
  solveHorn,
  toSmtlib,
} from '@anysmt/smtlib';
export { registerBackend } from './backends.js';
export { type BatchOptions, type BatchQuery, type BatchResult, solveAll } from './batch.js';
export type { BackendConfig, BackendFactory, Config } from './config/config.js';
export { type CreateSolverOptions, createBackend, createSolver } from './create-solver.js';
export { portfolio } from './portfolio.js';
