import type { Sort, Term } from '@anysmt/smt-core';
import { and, Bool, constant, FunctionOf, forall, SortError } from '@anysmt/smt-core';
import { make, subterms } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import { sortsOf } from '../errors.js';
import type { BuiltIn } from './functions.js';

/** The formulas of two scripts mean the same order by the same number. */
const relations = new Namespace();

export const ORDERS = ['partial-order', 'linear-order', 'tree-order', 'piecewise-linear-order'];

/** Z3's `(_ partial-order n)` and its kin: for each sort and number, some relation with the axioms of such an order. */
export class Orders {
  readonly #axioms = new Map<Term, Term<Bool>>();

  named(kind: string): BuiltIn {
    return (args, indices) => {
      if (indices.length !== 1 || args.length !== 2 || args[0].sort !== args[1].sort)
        throw new SortError(`${kind} expects one index and two terms of one sort, but got ${sortsOf(args)}`);
      const { sort } = args[0];
      const relation = relations.constant(kind, FunctionOf([sort, sort], Bool), indices[0]);
      if (!this.#axioms.has(relation)) this.#axioms.set(relation, axiomsOf(kind, relation, sort));
      return make('apply', [relation, ...args]);
    };
  }

  /** A formula together with the axioms of the orders in it, which so hold wherever it does. */
  withAxioms(formula: Term<Bool>): Term<Bool> {
    if (this.#axioms.size === 0) return formula;
    const axioms = subterms([formula]).flatMap((term) => this.#axioms.get(term) ?? []);
    return and(formula, axioms);
  }
}

function axiomsOf(kind: string, relation: Term, sort: Sort): Term<Bool> {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, sort));
  const below = (low: Term, high: Term) => make('apply', [relation, low, high]) as Term<Bool>;
  const areOrdered = below(y, z).or(below(z, y));
  const [belowOne, aboveOne] = [below(y, x).and(below(z, x)), below(x, y).and(below(x, z))].map((given) =>
    forall([x, y, z], given.implies(areOrdered)),
  );
  const further = {
    'linear-order': [forall([y, z], areOrdered)],
    'tree-order': [belowOne],
    'piecewise-linear-order': [belowOne, aboveOne],
  };
  return and(
    further[kind as keyof typeof further] ?? [],
    forall([x], below(x, x)),
    forall([x, y], below(x, y).and(below(y, x)).implies(x.eq(y))),
    forall([x, y, z], below(x, y).and(below(y, z)).implies(below(x, z))),
  );
}
