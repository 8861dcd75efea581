import type { OptionRules } from '../options.js';
import { is, oneOf } from '../options.js';
import type { Term } from '../terms/types.js';
import type { SessionOptions } from './contract.js';
import type { Memory } from './memory.js';
import type { CheckOptions, SolverOptions } from './solver.js';

export const solverRules: OptionRules<SolverOptions> = {
  timeoutMs: is.duration,
  checkModels: is.flag,
  rewrite: is.flag,
  seed: [
    'a whole number from 0 to 2147483647',
    (value: number) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
  ],
  memoryLimitMb: ['a positive number', (value: number) => typeof value === 'number' && value > 0],
  adviseOn: is.callback,
  onTrace: is.callback,
};

export const checkRules: OptionRules<CheckOptions> = {
  assume: ['an array of formulas', Array.isArray],
  core: oneOf(true, false, 'assumptions'),
  timeoutMs: is.duration,
  signal: is.signal,
};

/** The keys of what only the runner of scripts asks for: `scriptOptions` in `open`, and `solverTimeMs` in `check`. */
export const SCRIPT_OPTIONS: unique symbol = Symbol('scriptOptions');
export const SOLVER_TIME: unique symbol = Symbol('solverTimeMs');

/** The key of the option of `open` that gives a solver its cache. */
export const MEMORY: unique symbol = Symbol('memory');

/** The key of the option of `open` for a session that ends a check by itself after the query's `timeoutMs`. */
export const KEEPS_TIME: unique symbol = Symbol('keepsTime');

/** The options of a solver that anysmt's own code opens. */
export interface OwnSolverOptions extends SolverOptions {
  readonly [SCRIPT_OPTIONS]?: SessionOptions['scriptOptions'];
  readonly [MEMORY]?: (scriptOptions: SessionOptions['scriptOptions']) => Memory;
  readonly [KEEPS_TIME]?: boolean;
}

/** The key of the option that becomes a query's `minimize`. It is no name, since users call `solver.minimize`. */
export const MINIMIZE = Symbol('minimize');

/** The key of the option that becomes a query's `interpolate`. It gets the interpolant, which nothing has checked. */
export const INTERPOLATE = Symbol('interpolate');

/** The key of the option that becomes a query's `afresh`. */
export const AFRESH = Symbol('afresh');

/** The options of a check by anysmt's own code. */
export interface OwnCheckOptions extends CheckOptions {
  readonly [AFRESH]?: boolean;
  readonly [SOLVER_TIME]?: number;
  readonly [MINIMIZE]?: Term;
  readonly [INTERPOLATE]?: (proposed: Term) => void;
}
