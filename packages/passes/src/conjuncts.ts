import type { Term } from '@anysmt/smt-core';
import { build } from '@anysmt/smt-core/backend';

/** A formula other than a negation, and the truth value that the assertions force on it. */
export type Conjunct = readonly [formula: Term, holds: boolean];

/** The parts that the formulas, all asserted, fix one by one. It does not look into those that are no concern. */
export function conjuncts(formulas: readonly Term[], concerns: (term: Term) => boolean = () => true): Conjunct[] {
  const found: Conjunct[] = [];
  const [affirmed, denied] = [new Set<Term>(), new Set<Term>()];
  const pending = formulas.map((formula): Conjunct => [formula, true]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [formula, holds] = next;
    const seen = holds ? affirmed : denied;
    if (seen.has(formula) || !concerns(formula)) continue;
    seen.add(formula);
    if (formula.op === 'not') pending.push([formula.args[0], !holds]);
    else if (formula.op === (holds ? 'and' : 'or'))
      for (const arg of formula.args.toReversed()) pending.push([arg, holds]);
    else found.push(next);
  }
  return found;
}

export const formulaOf = ([formula, holds]: Conjunct): Term => (holds ? formula : build('not', [formula]));
