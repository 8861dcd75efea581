import type { Term } from '@anysmt/smt-core';
import { type Evaluator, type Pacer, uses } from '@anysmt/smt-core/backend';

/** The operands that are enough to give a term its value. */
function reasonsFor(term: Term, evaluator: Evaluator): readonly Term[] {
  const { op, args } = term;
  if (op === 'ite') return [args[0], args[evaluator.get(args[0]) ? 1 : 2]];
  if (op !== 'and' && op !== 'or') return args;
  const deciding = args.filter((arg) => evaluator.get(arg) === (op === 'or'));
  return deciding.length > 0 ? deciding : args;
}

/** The formulas that are false, with the subterms that make them so. */
export async function culprits(formulas: readonly Term[], evaluator: Evaluator, pacer: Pacer): Promise<Set<Term>> {
  const withFloats = formulas.filter((formula) => uses(formula, 'floats'));
  await evaluator.prepare(withFloats, pacer);
  const found = new Set(withFloats.filter((formula) => !evaluator.get(formula)));
  await pacer.each(found, (term) => {
    for (const reason of reasonsFor(term, evaluator)) if (uses(reason, 'floats')) found.add(reason);
  });
  return found;
}
