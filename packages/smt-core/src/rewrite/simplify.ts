import { SortError } from '../errors.js';
import { ArithmeticBudget } from '../evaluate/budget.js';
import type { Sort } from '../sorts/sort.js';
import { isTerm } from '../terms/make.js';
import type { AnyTerm, Term } from '../terms/types.js';
import { postOrder } from '../terms/walk.js';
import { normalised } from './linear.js';
import { chargeFolding, rebuild } from './rewrite.js';

const simplified = new WeakMap<Term, Term>();
const simplifiedOf = (term: Term) => simplified.get(term) as Term;

/**
 * A simpler term with the same value in every model, found without a solver. Solvers simplify by themselves; this is
 * for a symbolic executor that wants to know whether a branch is decided. Operations on literals give a literal, unless
 * their result is unspecified. Sums of integers, reals and bit-vectors get a normal form, in which like terms cancel, also across
 * a comparison and between the indices of an array. That form may change between versions. Each subterm is simplified only once.
 *
 * @example
 * simplify(literal(Float64, 0.1).add(0.2).gt(0.3)).value; // true
 * simplify(n.add(4).eq(n.add(8))).value; // false
 * simplify(x.gt(0.3)).value; // undefined
 */
export function simplify<S extends Sort>(term: AnyTerm<S>): Term<S> {
  if (!isTerm(term)) throw new SortError(`the argument of simplify must be a term, but got ${String(term)}`);
  const budget = new ArithmeticBudget();
  postOrder(
    [term],
    (each) => simplified.has(each),
    (each) => {
      const args = each.args.map(simplifiedOf);
      const result = rebuild(each, args);
      chargeFolding(budget, each, args, result);
      simplified.set(each, normalised(result));
    },
  );
  return simplifiedOf(term) as Term<S>;
}
