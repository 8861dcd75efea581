import type { Term } from '@anysmt/smt-core';
import { uses } from '@anysmt/smt-core/backend';

/** A formula other than a negation, and the truth value that the assertions force on it. */
export type Conjunct = readonly [formula: Term, holds: boolean];

/** The parts about floats that the formulas, all asserted, fix one by one. */
export function conjuncts(formulas: readonly Term[]): Conjunct[] {
  const found: Conjunct[] = [];
  const seen = new Set<Term>();
  const pending = formulas.map((formula): Conjunct => [formula, true]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [formula, holds] = next;
    if (seen.has(formula) || !uses(formula, 'floats')) continue;
    seen.add(formula);
    if (formula.op === 'not') pending.push([formula.args[0], !holds]);
    else if (formula.op === (holds ? 'and' : 'or'))
      for (const arg of formula.args.toReversed()) pending.push([arg, holds]);
    else found.push(next);
  }
  return found;
}
