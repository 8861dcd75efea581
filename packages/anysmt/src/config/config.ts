import type { Backend, Capabilities } from '@anysmt/smt-core';

/** How floating point reaches a backend. */
export const fpModes = ['auto', 'native', 'fp2bv'] as const;

/** Which methods of `fp-search` run beside the solver. */
export const searchModes = ['on', 'off', 'models', 'proofs'] as const;

/** The settings of one backend. Paths in a file are relative to that file. */
export interface BackendConfig {
  /** The solver's shared library or its folder, or the module of a WebAssembly build. */
  readonly library?: string;
  /** Options that go to the solver unchanged. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /** Defines a backend: a program that speaks SMT-LIB on a pipe, and its arguments. */
  readonly command?: readonly string[];
  /** With `command`: the theories that the program has. Default: bit-vectors, arrays and functions. */
  readonly theories?: Capabilities['theories'];
  /** With `command`: whether the program has all of SMT-LIB's floating point. Default: false. */
  readonly floats?: boolean;
  /** With `command`: what to say in `set-logic`. Default: the narrowest logic for the query. */
  readonly logic?: string;
  /**
   * Defines a backend: a package or file whose default export makes it from `library` and `options`. A package is looked for from the
   * configuration file, then from your program, then from anysmt.
   */
  readonly module?: string;
}

/** Makes a backend from the settings that the configuration has under its name. */
export type BackendFactory = (settings: Pick<BackendConfig, 'library' | 'options'>) => Backend | Promise<Backend>;

/** What `anysmt.config.json` holds, and `createSolver` takes. */
export interface Config {
  /** A backend's name in any letter case, or a backend. Default: `'auto'`. */
  readonly backend?: string | Backend;
  /** Which floats `fp2bv` lowers: those that the backend lacks (`'auto'`), none (`'native'`) or all (`'fp2bv'`). Default: `'auto'`. */
  readonly fp?: (typeof fpModes)[number];
  /** Whether a solver first tries sketches. Default: only if all floats are lowered, and `auto` has no search. */
  readonly sketch?: boolean;
  /** What helps the solver: search (`'models'`), intervals and algebra (`'proofs'`), all (`'on'`) or none (`'off'`). Default: `'on'` only for `auto`. */
  readonly search?: (typeof searchModes)[number];
  /** The most solvers and searches that `auto` runs at once, or that a batch does in all. Default: the number of cores. */
  readonly threads?: number;
  /** The backends that `auto` may use, the preferred first. Default: those installed, except MathSAT. */
  readonly solvers?: readonly string[];
  /** Whether `auto` waits for two answers, and throws a `DisagreementError` if they differ. Default: false. */
  readonly crossCheck?: boolean;
  /** The time limit of each check, in milliseconds. A check can give its own. */
  readonly timeoutMs?: number;
  /** The limit of each check in the solver's own steps, which do not depend on the machine or its load. */
  readonly stepLimit?: number;
  /** Whether `auto` gives the same answer and model for the same query on every run. It then races no solvers. Default: false. */
  readonly deterministic?: boolean;
  /** Whether opening a solver waits until it is ready, so that no check's time limit pays for its start. Default: false. */
  readonly waitForStart?: boolean;
  /** The megabytes that the solver may use before a check ends with `unknown`. */
  readonly memoryLimitMb?: number;
  /** Seeds the solver's random choices. */
  readonly seed?: number;
  /** Whether the evaluator checks each model before it is returned. Default: true. */
  readonly checkModels?: boolean;
  /** Whether an `unsat` from intervals, algebra or a sketch is redone in exact arithmetic before it is returned. Default: true. */
  readonly checkProofs?: boolean;
  /** Whether an `unsat` is returned only once a checker has accepted its proof. Otherwise it is `unknown`. Default: false. */
  readonly certify?: boolean;
  /** Whether terms are simplified on their way to the backend. Default: true. */
  readonly rewrite?: boolean;
  /** A folder into which each query is written as a script, after the rewriter and before `fp2bv`. No file is overwritten. */
  readonly dumpQueries?: string;
  /** A folder, or the address of a Redis, that keeps answers from one run to the next. Default: none. */
  readonly cache?: string;
  /** The megabytes beyond which the cache drops the answers that were used longest ago. Default: 512. */
  readonly cacheLimitMb?: number;
  /** Settings by the name of the backend. */
  readonly backends?: Readonly<Record<string, BackendConfig>>;
}
