import { UsageError } from '../errors.js';
import type { CheckOptions, SolverOptions } from './solver.js';

type Rule = readonly [expected: string, holds: (value: never) => boolean];

const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const duration: Rule = ['a number of at least 0', (value: number) => typeof value === 'number' && value >= 0];

const solverRules: Record<keyof SolverOptions, Rule> = {
  timeoutMs: duration,
  checkModels: flag,
  rewrite: flag,
  seed: [
    'a whole number from 0 to 2147483647',
    (value: number) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
  ],
  memoryLimitMb: ['a positive number', (value: number) => typeof value === 'number' && value > 0],
  adviseOn: ['a function', (value) => typeof value === 'function'],
};

const checkRules: Record<keyof CheckOptions, Rule> = {
  assume: ['an array of formulas', Array.isArray],
  core: ["true, false or 'assumptions'", (value) => typeof value === 'boolean' || value === 'assumptions'],
  timeoutMs: duration,
  signal: ['an AbortSignal', (value: AbortSignal | null) => typeof value?.addEventListener === 'function'],
};

// A misspelt option must not pass: ignoring `assumptions` for `assume` would answer another question.
function validate(call: string, rules: Record<string, Rule>, options: object): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options) || 'op' in options) {
    throw new UsageError(
      `${call} takes an object of options (${Object.keys(rules).join(', ')}), but got ${String(options)}`,
    );
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key))
      throw new UsageError(`${call} has no option '${key}'; it has ${Object.keys(rules).join(', ')}`);
    const [expected, holds] = rules[key];
    if (value !== undefined && !holds(value as never))
      throw new UsageError(`${key} must be ${expected}, but got ${String(value)}`);
  }
}

export const validateSolverOptions = (options: SolverOptions) => validate('open', solverRules, options);
export const validateCheckOptions = (options: CheckOptions) => validate('check', checkRules, options);
