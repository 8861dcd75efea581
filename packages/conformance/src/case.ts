import assert from 'node:assert/strict';
import {
  type Backend,
  type CheckOptions,
  type CheckResult,
  type Float,
  Float16,
  type Model,
  type Solver,
  type SolverOptions,
  type Term,
} from '@anysmt/smt-core';
import { findGap } from '@anysmt/smt-core/backend';

/** One test, which rejects when it fails. */
export interface Case {
  readonly name: string;
  readonly run: () => Promise<void>;
}

/** Far above what any check here needs; it turns a hang into a failure that names the check. */
const PATIENCE_MS = 100_000;

export const supports = (backend: Backend, ...terms: Term[]): boolean =>
  terms.every((term) => !findGap(backend.capabilities, term));

/** The cheapest standard format that the backend has; any format when it has none, so that terms can be built. */
export function smallFormat({ capabilities: { floats } }: Backend): Float {
  if (!floats || floats.formats === 'any') return Float16;
  return [...floats.formats].sort((a, b) => a.eb + a.sb - b.eb - b.sb)[0] ?? Float16;
}

/** A case with a solver of its own. The rewriter is off, so that terms reach the backend as written. */
export function solverCase(
  backend: Backend,
  name: string,
  body: (solver: Solver) => Promise<void>,
  options: SolverOptions = {},
): Case {
  return {
    name,
    async run() {
      const solver = await backend.open({ timeoutMs: PATIENCE_MS, rewrite: false, ...options });
      try {
        await body(solver);
      } finally {
        await solver.dispose();
      }
    },
  };
}

export function requireStatus(result: CheckResult, expected: 'sat' | 'unsat'): void {
  if (result.status === expected) return;
  const why = result.status === 'unknown' ? ` (${result.reason}: ${result.detail ?? 'no detail'})` : '';
  assert.fail(`expected ${expected}, but got ${result.status}${why}`);
}

export async function expectSat(solver: Solver, options?: CheckOptions): Promise<Model> {
  const result = await solver.check(options);
  requireStatus(result, 'sat');
  return (result as { model: Model }).model;
}

export async function expectUnsat(solver: Solver, options?: CheckOptions): Promise<readonly Term[]> {
  const result = await solver.check(options);
  requireStatus(result, 'unsat');
  return (result as { core?: readonly Term[] }).core ?? [];
}
