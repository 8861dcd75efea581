import { SortError } from '../errors.js';
import { derive, junction } from '../operators/derived.js';
import { type ArrayOf, Bool, requireSort, type Sort } from '../sorts.js';
import { type Literal, type Operand, toValue } from '../values/coerce.js';
import { ArrayValue } from '../values/tables.js';
import { uses } from './features.js';
import { isTerm, make, makeConstantArray, makeLiteral, makeSymbol, serialOf, variable } from './make.js';
import { replace, subterms } from './traverse.js';
import type { AnyTerm, Term } from './types.js';

/** A term as it is, whose sort the operator will check, or the literal of this sort for a JavaScript value. */
export function operand(sort: Sort, source: unknown): Term {
  return isTerm(source) ? source : literal(sort, source as never);
}

const formula = (source: Operand<Bool>) => operand(Bool, source);

/**
 * An unknown for the solver to find. The same name and sort give the same term.
 *
 * @example
 * const x = constant('x', Float64);
 */
export function constant<S extends Sort>(name: string, sort: S): Term<S> {
  return makeSymbol('const', name, sort, undefined) as Term<S>;
}

/**
 * A known value. A float is rounded once, to nearest; a negative bit-vector is in two's complement.
 *
 * @example
 * literal(Float32, '0.1');
 * literal(BitVec(8), -1);
 */
export function literal<S extends Sort>(sort: S, source: NoInfer<Literal<S>>): Term<S> {
  requireSort(sort, 'the sort of a literal');
  if (sort.kind === 'Function' || sort.kind === 'Uninterpreted') throw new SortError(`${sort} has no literals`);
  const value = toValue(sort, source);
  if (!(value instanceof ArrayValue)) return makeLiteral(sort, value) as Term<S>;
  const { index, element } = value.sort;
  return value.entries.reduce(
    (array, entry) => make('store', [array, operand(index, entry[0]), operand(element, entry[1])]),
    makeConstantArray(value.sort, operand(element, value.otherwise)),
  ) as Term<S>;
}

/** The array that holds `element` at every index: `constantArray(ArrayOf(Int, Float64), 0)`. */
export function constantArray<S extends ArrayOf>(sort: S, element: NoInfer<Operand<S['element']>>): Term<S> {
  requireSort(sort, 'the sort of a constant array');
  if (sort.kind !== 'Array') throw new SortError(`a constant array needs an array sort, but got ${sort}`);
  return makeConstantArray(sort, operand(sort.element, element)) as Term<S>;
}

/** Holds when `x` does not. */
export function not(x: Operand<Bool>): Term<Bool> {
  return make('not', [formula(x)]) as Term<Bool>;
}

/** Holds when all operands do; true for none. An array stands for its elements. */
export function and(...operands: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): Term<Bool> {
  return junction('and', operands.flat().map(formula)) as Term<Bool>;
}

/** Holds when any operand does; false for none. An array stands for its elements. */
export function or(...operands: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): Term<Bool> {
  return junction('or', operands.flat().map(formula)) as Term<Bool>;
}

/** `condition ? a : b`. At least one branch must be a term, which gives the sort. */
export function ite<S extends Sort>(condition: Operand<Bool>, a: AnyTerm<S>, b: NoInfer<Operand<S>>): Term<S>;
/** `condition ? a : b`, where `b` gives the sort. */
export function ite<S extends Sort>(condition: Operand<Bool>, a: NoInfer<Operand<S>>, b: AnyTerm<S>): Term<S>;
export function ite(condition: Operand<Bool>, a: unknown, b: unknown): Term {
  const known = isTerm(a) ? a : b;
  if (!isTerm(known)) throw new SortError('ite needs a term in one of its branches; use literal(sort, value)');
  return make('ite', [formula(condition), operand(known.sort, a), operand(known.sort, b)]);
}

/** Holds when no two operands are identical. */
export function distinct<S extends Sort>(first: AnyTerm<S>, ...others: readonly NoInfer<Operand<S>>[]): Term<Bool>;
/** Holds when no two of the terms are identical. */
export function distinct<S extends Sort>(terms: readonly AnyTerm<S>[]): Term<Bool>;
export function distinct(...operands: readonly unknown[]): Term {
  const all = operands.flat();
  const known = all.find(isTerm);
  if (all.length === 0) return formula(true);
  if (!known) throw new SortError('distinct needs a term among its operands; use literal(sort, value)');
  return derive(
    'distinct',
    all.map((source) => operand(known.sort, source)),
  );
}

function requireConstant(term: unknown, role: string): asserts term is Term {
  if (!isTerm(term) || term.op !== 'const') throw new SortError(`${role} must be a constant, but got ${String(term)}`);
}

function quantify(op: 'forall' | 'exists', constants: readonly Term[], source: Operand<Bool>): Term<Bool> {
  const body = formula(source);
  if (constants.length === 0) return junction('and', [body]) as Term<Bool>;
  const inner = uses(body, 'variables') ? subterms([body]).filter((term) => term.op === 'var') : [];
  const serial = inner.reduce((next, term) => Math.max(next, serialOf(term) + 1), 0);
  const bound = new Map<Term, Term>();
  for (const term of new Set(constants)) {
    requireConstant(term, `what ${op} binds`);
    bound.set(term, variable(term.name as string, term.sort, serial + bound.size));
  }
  return make(op, [...bound.values(), replace(body, bound)]) as Term<Bool>;
}

/**
 * Holds when `body` does for all values of the constants, which stay free elsewhere.
 *
 * @example
 * forall([x], x.isNaN().or(x.fpEq(x)));
 */
export function forall(constants: readonly Term[], body: Operand<Bool>): Term<Bool> {
  return quantify('forall', constants, body);
}

/** Holds when `body` does for some values of the constants, which stay free elsewhere. */
export function exists(constants: readonly Term[], body: Operand<Bool>): Term<Bool> {
  return quantify('exists', constants, body);
}

/**
 * Replaces constants by terms, all at once.
 *
 * @example
 * substitute(x.add(y), [[x, y], [y, x]]); // y + x
 */
export function substitute<S extends Sort>(
  term: AnyTerm<S>,
  replacements: Iterable<readonly [Term, Operand<Sort>]>,
): Term<S> {
  const pairs = Array.from(replacements, ([from, source]) => {
    requireConstant(from, 'what substitute replaces');
    const to = operand(from.sort, source);
    if (to.sort !== from.sort)
      throw new SortError(`substitute cannot replace '${from.name}' of ${from.sort} by ${to.sort}`);
    return [from, to] as const;
  });
  return replace(term as unknown as Term, pairs) as Term<S>;
}
