export { type Fp2bvOptions, fp2bv } from '@anysmt/fp2bv';
export * from '@anysmt/smt-core';
export { type BackendFactory, registerBackend } from './backends.js';
export type { BackendConfig, Config } from './config/config.js';
export { type CreateSolverOptions, createBackend, createSolver } from './create-solver.js';
