import { enforceLimit } from '../limits.js';
import { BitVec, Bool, Int } from '../sorts.js';
import { make, makeLiteral, none, resultSort } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import { toValue } from '../values/coerce.js';
import * as rule from './signatures.js';
import { widthOf } from './signatures.js';
import type { Operator } from './table.js';

type Expansion = (args: readonly Term[], indices: readonly number[]) => Term;

const not = (x: Term) => make('not', [x]);
const equal = (x: Term, y: Term) => make('=', [x, y]);
const number = (like: Term, value: bigint) => makeLiteral(like.sort, toValue(like.sort, value));
const bit = (value: bigint) => makeLiteral(BitVec(1), value);
const lowest = (x: Term) => number(x, 1n << BigInt(widthOf(x) - 1));

const swapped =
  (op: Operator): Expansion =>
  ([x, y]) =>
    make(op, [y, x]);
const negated =
  (expansion: Expansion): Expansion =>
  (args) =>
    not(expansion(args, none));
const plain =
  (op: Operator): Expansion =>
  (args) =>
    make(op, args);
const complemented =
  (op: Operator): Expansion =>
  (args) =>
    make('bvnot', [make(op, args)]);

/** The operation overflows when doing it in `spare(width)` more bits gives another number. */
function overflows(op: Operator, extension: Operator, spare: (width: number) => number): Expansion {
  return (args) => {
    const width = widthOf(args[0]);
    const widen = (x: Term) => make(extension, [x], [spare(width)]);
    const exact = make(op, args.map(widen));
    return not(equal(exact, widen(make('extract', [exact], [width - 1, 0]))));
  };
}

function rotateLeft(x: Term, distance: number): Term {
  const width = widthOf(x);
  const cut = width - (distance % width);
  if (cut === width) return x;
  return make('concat', [make('extract', [x], [cut - 1, 0]), make('extract', [x], [width - 1, cut])]);
}

function repeat(x: Term, times: number): Term {
  if (times === 1) return x;
  const half = repeat(x, times >> 1);
  const doubled = make('concat', [half, half]);
  return times % 2 === 0 ? doubled : make('concat', [doubled, x]);
}

/** `and` or `or` of any number of operands, none included. */
export function junction(op: 'and' | 'or', args: readonly Term[]): Term {
  if (args.length === 0) return makeLiteral(Bool, op === 'and');
  return args.length === 1 && args[0].sort === Bool ? args[0] : make(op, args);
}

function distinct(args: readonly Term[]): Term {
  enforceLimit('distinctOperands', args.length, 'the number of operands of distinct');
  return junction(
    'and',
    args.flatMap((x, i) => args.slice(i + 1).map((y) => not(equal(x, y)))),
  );
}

function signedToInt(x: Term): Term {
  const unsigned = make('ubv_to_int', [x]);
  const wrapped = make('-', [unsigned, makeLiteral(Int, 1n << BigInt(widthOf(x)))]);
  return make('ite', [make('bvslt', [x, number(x, 0n)]), wrapped, unsigned]);
}

const derived = {
  '=>': [rule.connective, ([x, y]) => make('or', [not(x), y])],
  distinct: [rule.difference, distinct],

  bvnand: [rule.bitVecBinary, complemented('bvand')],
  bvnor: [rule.bitVecBinary, complemented('bvor')],
  bvxnor: [rule.bitVecBinary, complemented('bvxor')],
  bvcomp: [rule.bitVecComparison, ([x, y]) => make('ite', [equal(x, y), bit(1n), bit(0n)])],
  bvule: [rule.bitVecRelation, negated(swapped('bvult'))],
  bvugt: [rule.bitVecRelation, swapped('bvult')],
  bvuge: [rule.bitVecRelation, negated(plain('bvult'))],
  bvsle: [rule.bitVecRelation, negated(swapped('bvslt'))],
  bvsgt: [rule.bitVecRelation, swapped('bvslt')],
  bvsge: [rule.bitVecRelation, negated(plain('bvslt'))],
  repeat: [rule.repetition, ([x], [times]) => repeat(x, times)],
  rotate_left: [rule.rotation, ([x], [distance]) => rotateLeft(x, distance)],
  rotate_right: [rule.rotation, ([x], [distance]) => rotateLeft(x, widthOf(x) - (distance % widthOf(x)))],
  bvnego: [rule.bitVecTest, ([x]) => equal(x, lowest(x))],
  bvuaddo: [rule.bitVecRelation, ([x, y]) => make('bvult', [make('bvadd', [x, y]), x])],
  bvsaddo: [rule.bitVecRelation, overflows('bvadd', 'sign_extend', () => 1)],
  bvusubo: [rule.bitVecRelation, plain('bvult')],
  bvssubo: [rule.bitVecRelation, overflows('bvsub', 'sign_extend', () => 1)],
  bvumulo: [rule.bitVecRelation, overflows('bvmul', 'zero_extend', (width) => width)],
  bvsmulo: [rule.bitVecRelation, overflows('bvmul', 'sign_extend', (width) => width)],
  bvsdivo: [rule.bitVecRelation, ([x, y]) => make('and', [equal(x, lowest(x)), equal(y, number(y, -1n))])],
  sbv_to_int: [rule.bitVecToInt, ([x]) => signedToInt(x)],

  fp: [
    rule.floatFromFields,
    ([sign, exponent, fraction]) =>
      make(
        'fp.from_bits',
        [make('concat', [sign, make('concat', [exponent, fraction])])],
        [widthOf(exponent), widthOf(fraction) + 1],
      ),
  ],
  'fp.gt': [rule.floatRelation, swapped('fp.lt')],
  'fp.geq': [rule.floatRelation, swapped('fp.leq')],

  '>': [rule.numberRelation, swapped('<')],
  '>=': [rule.numberRelation, swapped('<=')],
  abs: [rule.numberUnary, ([x]) => make('ite', [make('<', [x, number(x, 0n)]), make('neg', [x]), x])],
  is_int: [rule.realTest, ([x]) => equal(make('to_real', [make('to_int', [x])]), x)],
  divisible: [rule.divisibility, ([x], [n]) => equal(make('mod', [x, number(x, BigInt(n))]), number(x, 0n))],
} satisfies Record<string, readonly [rule.Signature, Expansion]>;

/** An SMT-LIB operator that is written in terms of others as soon as it is applied. */
export type DerivedOperator = keyof typeof derived;

/** Whether a name is that of a derived operator. */
export function isDerived(name: string): name is DerivedOperator {
  return Object.hasOwn(derived, name);
}

/**
 * Applies a derived operator, such as `bvuge` or `rotate_left`, by its SMT-LIB name.
 *
 * @throws SortError when the operands do not fit the operator.
 */
export function derive(op: DerivedOperator, args: readonly Term[], indices: readonly number[] = none): Term {
  const [signature, expand]: readonly [rule.Signature, Expansion] = derived[op];
  resultSort(op, signature, args, indices);
  return expand(args, indices);
}
