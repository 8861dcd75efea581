import type { OptionRules } from '../options.js';
import { is } from '../options.js';
import type { Requests } from './operations.js';
import type { CheckOptions, SolverOptions } from './solver.js';

export const solverRules: OptionRules<SolverOptions> = {
  timeoutMs: is.duration,
  stepLimit: is.count,
  checkModels: is.flag,
  rewrite: is.flag,
  seed: [
    'a whole number from 0 to 2147483647',
    (value: number) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
  ],
  memoryLimitMb: ['a positive number', (value: number) => typeof value === 'number' && value > 0],
  adviseOn: is.callback,
  onTrace: is.callback,
  onDownload: is.callback,
};

export const checkRules: OptionRules<CheckOptions> = {
  assume: ['an array of formulas', Array.isArray],
  core: is.oneOf(true, false, 'assumptions'),
  timeoutMs: is.duration,
  stepLimit: is.count,
  signal: is.signal,
};

/** The options of a check by anysmt's own code. Its result has the `Evidence` of the operations too. */
export interface OwnCheckOptions extends CheckOptions {
  readonly operations?: Requests;
}
