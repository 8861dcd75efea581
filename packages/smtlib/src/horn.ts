// A solver's engine for Horn clauses only proposes invariants. They are accepted once a plain check has shown, for each clause, that
// it holds with them.
import {
  AnysmtError,
  Bool,
  type CheckOptions,
  constantsIn,
  isTerm,
  type Solver,
  SortError,
  type Term,
  type UnknownReason,
  UnsupportedError,
  UsageError,
} from '@anysmt/smt-core';
import type { Evidence } from '@anysmt/smt-core/backend';
import { checkRules, Namespace, type OwnCheckOptions, validateOptions } from '@anysmt/smt-core/internal';
import { type Invariant, withInvariants } from './invariants.js';
import { defineByClauses } from './least-invariants.js';
import { readFormula } from './read/reader.js';

/** Whether Horn clauses have a solution. With `unsat`, they derive `false`. */
export type HornResult = { readonly by: string } & (
  | {
      readonly status: 'sat';
      /** The invariant of each predicate of the clauses. */
      readonly invariants: ReadonlyMap<Term, Invariant>;
      /** A formula with the invariants in the place of their predicates. */
      apply(formula: Term<Bool>): Term<Bool>;
      /** Why some clause could not be checked. Without this field, every clause was. */
      readonly unchecked?: string;
    }
  | { readonly status: 'unsat' }
  | { readonly status: 'unknown'; readonly reason: UnknownReason; readonly detail?: string }
);

/** The limits of `solveHorn`. The time is for the search and the checks together. */
export type HornOptions = Pick<CheckOptions, 'timeoutMs' | 'stepLimit' | 'signal'>;

const parameters = new Namespace();

function invariantOf({ sort }: Term, text: string): Invariant {
  const own = (sort.kind === 'Function' ? sort.domain : []).map((part, i) => parameters.constant(`x!${i}`, part));
  return {
    parameters: own,
    body: readFormula(
      text,
      own.map((parameter, i) => [`x${i}`, parameter]),
    ),
  };
}

/** A constant or a function that is no predicate. */
export const strayIn = (clauses: readonly Term[]): Term | undefined =>
  constantsIn(clauses).find(({ sort }) => (sort.kind === 'Function' ? sort.range : sort) !== Bool);

function requireClauses(solver: Solver, clauses: readonly Term<Bool>[]): void {
  if (!Array.isArray(clauses) || !clauses.every((clause) => isTerm(clause) && clause.sort === Bool))
    throw new SortError('solveHorn takes an array of formulas');
  if (!solver.capabilities.operations?.includes('horn'))
    throw new UnsupportedError(
      `${solver.name} does not support Horn clauses; Z3 does, unless its answers are certified`,
    );
  if (solver.assertions.length > 0) throw new UsageError('solveHorn needs a solver without assertions');
  const stray = strayIn(clauses);
  if (stray)
    throw new UnsupportedError(`Horn clauses may leave only predicates open, but '${stray.name}' is of ${stray.sort}`);
}

/**
 * Looks for predicates that satisfy Horn clauses, on a solver that has no assertions. The clauses may leave only predicates open.
 * An invariant that fails its check gives `unknown`, and so does one that mentions a datatype.
 *
 * @example
 * const result = await solveHorn(solver, [reached.apply(0), forall([n], reached.apply(n).implies(reached.apply(n.add(2))))]);
 * if (result.status === 'sat') console.log(`${result.invariants.get(reached)?.body}`);
 */
export async function solveHorn(
  solver: Solver,
  clauses: readonly Term<Bool>[],
  options: HornOptions = {},
): Promise<HornResult> {
  const { timeoutMs, stepLimit, signal } = checkRules;
  validateOptions('solveHorn', { timeoutMs, stepLimit, signal }, options);
  requireClauses(solver, clauses);
  const endsAt = performance.now() + (options.timeoutMs ?? Infinity);
  const check = (own: OwnCheckOptions) =>
    solver.check({
      ...options,
      ...(endsAt < Infinity && { timeoutMs: Math.max(0, endsAt - performance.now()) }),
      ...own,
    });

  let defining = new Set<Term>();

  async function propose(afresh: boolean): Promise<HornResult> {
    solver.push();
    let found: Awaited<ReturnType<typeof check>> & Evidence;
    try {
      solver.assert(clauses);
      found = await check({ operations: { horn: true, afresh } });
    } finally {
      solver.pop();
    }
    const { by } = found;
    if (found.status !== 'sat') return found.status === 'unsat' ? { status: 'unsat', by } : found;
    try {
      // A predicate that a pass has simplified away may be anything.
      const texts = constantsIn(clauses).map(
        (predicate) => [predicate, found.invariants?.get(predicate) ?? 'false'] as const,
      );
      const invariants = new Map(texts.map(([predicate, text]) => [predicate, invariantOf(predicate, text)]));
      defining = defineByClauses(invariants, clauses);
      return { status: 'sat', invariants, apply: (formula) => withInvariants(invariants, formula), by };
    } catch (error) {
      if (!(error instanceof AnysmtError)) throw error;
      return {
        status: 'unknown',
        reason: 'incomplete',
        detail: `the invariants from ${by} cannot be read: ${error.message}`,
        by,
      };
    }
  }

  /** Nothing if an invariant is wrong. */
  async function confirm(result: HornResult): Promise<HornResult | undefined> {
    if (result.status !== 'sat') return result;
    let unchecked: string | undefined;
    for (const clause of clauses) {
      if (defining.has(clause)) continue;
      const breach = await check({ assume: [result.apply(clause).not()] });
      if (breach.status === 'sat') return undefined;
      if (breach.status === 'unknown' && breach.reason !== 'incomplete') return breach;
      if (breach.status === 'unknown') unchecked = `a clause could not be checked: ${breach.detail}`;
    }
    return { ...result, ...(unchecked && { unchecked }) };
  }

  const first = await propose(false);
  const detail = `the invariants from ${first.by} do not satisfy the clauses`;
  return (
    (await confirm(first)) ??
    (await confirm(await propose(true))) ?? { status: 'unknown', reason: 'incomplete', detail, by: first.by }
  );
}
