import { type Bool, createModel, type Solver, type Term } from '@anysmt/smt-core';
import { type HornOptions, solveHorn } from '@anysmt/smtlib';
import type { Decision } from './problem.js';

/** The solution of Horn clauses, as the result of a check. All the clauses are its core. */
export async function decideHorn(solver: Solver, formulas: readonly Term[], limits: HornOptions): Promise<Decision> {
  const clauses = formulas as readonly Term<Bool>[];
  const result = await solveHorn(solver, clauses, limits);
  if (result.status === 'sat') return { ...result, model: createModel([]) };
  return result.status === 'unsat' ? { ...result, core: clauses } : result;
}
