// Validates the options and arguments of this package's calls.

import { UsageError } from '@anysmt/smt-core';
import { checkRules, describeGiven, is, isRecord, type OptionRules } from '@anysmt/smt-core/internal';

type Rules = OptionRules<Record<string, unknown>>;

const { assume, timeoutMs, stepLimit, signal } = checkRules;

export const limitRules: Rules = { timeoutMs, signal };
export const seriesRules: Rules = { assume, stepLimit, ...limitRules };
export const optimizeRules: Rules = { ...seriesRules, onProgress: is.callback };
export const termRules: Rules = { ...optimizeRules, signed: is.flag };
export const coreRules: Rules = { ...checkRules, core: is.oneOf(true, 'assumptions') };

/** A copy, since the caller may change the array while the search runs. */
export function objectiveList(call: string, objectives: unknown): unknown[] {
  if (Array.isArray(objectives)) return [...objectives];
  throw new UsageError(`${call} takes an array of objectives, such as [{ minimize: term }]`);
}

export function requireSolver(call: string, solver: unknown): void {
  if (isRecord(solver) && 'check' in solver) return;
  const hint = solver instanceof Promise ? '; await it first' : '';
  throw new UsageError(`${call} takes a solver and then objectives, but got ${describeGiven(solver)}${hint}`);
}
