import { SortError, UsageError } from '../../errors.js';
import type { Sort } from '../../sorts/sort.js';
import { requireSort } from '../../sorts/sort.js';
import { operand } from '../../terms/builders.js';
import { isTerm } from '../../terms/make.js';
import type { AnyTerm, Term } from '../../terms/types.js';
import type { Argument } from '../../values/coerce.js';
import type { Int, Real } from '../arithmetic/sorts.js';
import type { BitVec } from '../bitvec/sorts.js';
import type { Float } from '../float/sorts.js';

type Numeric = BitVec | Int | Real | Float;

const NUMERIC: readonly Sort['kind'][] = ['BitVec', 'Int', 'Real', 'Float'];

function fold(call: 'sum' | 'product', sources: readonly unknown[], given: Sort | undefined): Term {
  if (!Array.isArray(sources)) throw new UsageError(`${call} takes an array of terms`);
  const sort = given ?? sources.find(isTerm)?.sort;
  if (!sort) throw new SortError(`${call} has no term to take its sort from; give the sort, as in ${call}(terms, Int)`);
  requireSort(sort, `the sort of ${call}`);
  if (!NUMERIC.includes(sort.kind))
    throw new SortError(`${call} takes bit-vectors, integers, reals or floats, but got ${sort}`);
  // All four have these methods.
  const terms = Array.from(sources, (source) => operand(sort, source) as Term<Int>);
  const stray = terms.find((term) => term.sort !== sort);
  if (stray) throw new SortError(`${call} takes terms of one sort, but got ${sort} and ${stray.sort}`);
  if (terms.length === 0) return operand(sort, call === 'sum' ? 0 : 1);
  const join = (x: Term<Int>, y: Term<Int>) => (call === 'sum' ? x.add(y) : x.mul(y));
  // Rounding makes the order matter. Elsewhere a tree keeps a long list shallow.
  const tree = (part: readonly Term<Int>[]): Term<Int> =>
    part.length === 1 ? part[0] : join(tree(part.slice(0, part.length >> 1)), tree(part.slice(part.length >> 1)));
  return sort.kind === 'Float' ? terms.reduce(join) : tree(terms);
}

/**
 * The sum of bit-vectors, integers, reals or floats. Floats are added from left to right, rounding to nearest. A list
 * that may hold no term needs its `sort`, and gives 0 when it is empty.
 *
 * @example
 * sum([x, y, 1]);
 * sum(prices, Int);
 * sum([ite(p, 2, 0), ite(q, 3, 0)], Int);
 */
export function sum<S extends Numeric>(terms: readonly (AnyTerm<S> | NoInfer<Argument<S>>)[], sort?: S): Term<S> {
  return fold('sum', terms, sort) as Term<S>;
}

/** As `sum`, for the product. That of no terms is 1. */
export function product<S extends Numeric>(terms: readonly (AnyTerm<S> | NoInfer<Argument<S>>)[], sort?: S): Term<S> {
  return fold('product', terms, sort) as Term<S>;
}
