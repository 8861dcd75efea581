import { UsageError } from '../errors.js';
import { raisedBy } from '../operators/exceptions.js';
import { widthOf } from '../operators/signatures.js';
import { type Operator, type RaisingOperator, raisingOperators } from '../operators/table.js';
import type { ArrayOf, Float } from '../sorts.js';
import type { Term } from '../terms/types.js';
import { FloatValue } from '../values/float-value.js';
import { abs, bounded, ones } from '../values/integers.js';
import { Rational } from '../values/rational.js';
import { signBit } from '../values/rounding.js';
import { ArrayValue, type FunctionValue } from '../values/tables.js';
import { type Value, valueKey } from '../values/value.js';
import { floatOperations, negate, type Outcome } from './float.js';

/** An operator's value from those of its operands; `undefined` where SMT-LIB leaves it open. */
type Meaning = (args: never, term: Term) => Value | undefined;

const wrapped = (compute: (x: bigint, y: bigint, width: number) => bigint) => (args: bigint[], term: Term) =>
  BigInt.asUintN(widthOf(term), compute(args[0], args[1], widthOf(term)));

const signed = (compute: (x: bigint, y: bigint) => bigint) =>
  wrapped((x, y, width) => compute(BigInt.asIntN(width, x), BigInt.asIntN(width, y)));

const atMost = (distance: bigint, width: number) => (distance < width ? distance : BigInt(width));

function numeric<Result>(onIntegers: (x: bigint, y: bigint) => Result, onReals: (x: Rational, y: Rational) => Result) {
  return ([x, y]: (bigint | Rational)[]) =>
    typeof x === 'bigint' ? onIntegers(x, y as bigint) : onReals(x, y as Rational);
}

const euclideanRest = (x: bigint, y: bigint) => ((x % y) + abs(y)) % y;

/** A number that orders floats other than NaN, with the zeros equal. */
const rank = (x: FloatValue) => (x.negative ? signBit(x.sort) - x.bits : x.bits);

const ordered =
  (holds: (x: bigint, y: bigint) => boolean) =>
  ([x, y]: FloatValue[]) =>
    !x.isNaN() && !y.isNaN() && holds(rank(x), rank(y));

const extremum =
  (wins: (x: bigint, y: bigint) => boolean) =>
  ([x, y]: FloatValue[]) => {
    if (x.isNaN() || y.isNaN()) return x.isNaN() ? y : x;
    if (rank(x) === rank(y) && x.negative !== y.negative) return undefined;
    return wins(rank(x), rank(y)) ? x : y;
  };

const outcome = (args: never, term: Term): Outcome =>
  floatOperations[term.op as RaisingOperator](term.sort as never, args, term.args[term.args.length - 1].sort);

const rounding = Object.fromEntries(
  raisingOperators.map((op) => [op, (args: never, term: Term) => outcome(args, term).value]),
);

function quantified(): never {
  throw new UsageError('a term with a quantifier has no value in a model');
}

const semantics = {
  const: () => undefined,
  literal: (_: never, term: Term) => term.value,
  var: quantified,
  forall: quantified,
  exists: quantified,

  not: ([x]: boolean[]) => !x,
  and: (args: boolean[]) => !args.includes(false),
  or: (args: boolean[]) => args.includes(true),
  xor: ([x, y]: boolean[]) => x !== y,
  ite: ([condition, x, y]: Value[]) => (condition ? x : y),
  '=': ([x, y]: Value[]) => x === y || valueKey(x) === valueKey(y),

  bvnot: wrapped((x) => ~x),
  bvneg: wrapped((x) => -x),
  bvand: ([x, y]: bigint[]) => x & y,
  bvor: ([x, y]: bigint[]) => x | y,
  bvxor: ([x, y]: bigint[]) => x ^ y,
  bvadd: wrapped((x, y) => x + y),
  bvsub: wrapped((x, y) => x - y),
  bvmul: wrapped((x, y) => x * y),
  bvudiv: wrapped((x, y) => (y === 0n ? -1n : x / y)),
  bvurem: ([x, y]: bigint[]) => (y === 0n ? x : x % y),
  bvsdiv: signed((x, y) => (y !== 0n ? x / y : x < 0n ? 1n : -1n)),
  bvsrem: signed((x, y) => (y === 0n ? x : x % y)),
  bvsmod: signed((x, y) => (y === 0n ? x : ((x % y) + y) % y)),
  bvshl: wrapped((x, y, width) => x << atMost(y, width)),
  bvlshr: wrapped((x, y, width) => x >> atMost(y, width)),
  bvashr: wrapped((x, y, width) => BigInt.asIntN(width, x) >> atMost(y, width)),
  bvult: ([x, y]: bigint[]) => x < y,
  bvslt: ([x, y]: bigint[], { args: [first] }: Term) =>
    BigInt.asIntN(widthOf(first), x) < BigInt.asIntN(widthOf(first), y),
  concat: ([x, y]: bigint[], term: Term) => (x << BigInt(widthOf(term.args[1]))) | y,
  extract: ([x]: bigint[], term: Term) => (x >> BigInt(term.indices[1])) & ones(widthOf(term)),
  zero_extend: ([x]: bigint[]) => x,
  sign_extend: ([x]: bigint[], term: Term) => BigInt.asUintN(widthOf(term), BigInt.asIntN(widthOf(term.args[0]), x)),

  ...(rounding as Record<RaisingOperator, Meaning>),
  'fp.raises': (args: never, term: Term) => {
    const { exception, operation } = raisedBy(term);
    return outcome(args, operation)[exception] ?? false;
  },
  'fp.abs': ([x]: FloatValue[]) => (x.negative ? negate(x) : x),
  'fp.neg': ([x]: FloatValue[]) => negate(x),
  'fp.min': extremum((x, y) => x < y),
  'fp.max': extremum((x, y) => x > y),
  'fp.eq': ordered((x, y) => x === y),
  'fp.lt': ordered((x, y) => x < y),
  'fp.leq': ordered((x, y) => x <= y),
  'fp.isNormal': ([x]: FloatValue[]) => x.kind === 'normal',
  'fp.isSubnormal': ([x]: FloatValue[]) => x.kind === 'subnormal',
  'fp.isZero': ([x]: FloatValue[]) => x.kind === 'zero',
  'fp.isInfinite': ([x]: FloatValue[]) => x.kind === 'infinite',
  'fp.isNaN': ([x]: FloatValue[]) => x.isNaN(),
  'fp.isNegative': ([x]: FloatValue[]) => x.negative,
  'fp.isPositive': ([x]: FloatValue[]) => !x.negative && !x.isNaN(),
  'fp.from_bits': ([bits]: bigint[], term: Term) => FloatValue.fromBits(term.sort as Float, bits),
  'fp.to_ieee_bv': ([x]: FloatValue[]) => x.bits,
  'fp.to_real': ([x]: FloatValue[]) => (x.isFinite() ? x.toRational() : undefined),

  neg: numeric<Value>(
    (x) => -x,
    (x) => x.neg(),
  ),
  '+': numeric<Value>(
    (x, y) => x + y,
    (x, y) => x.add(y),
  ),
  '-': numeric<Value>(
    (x, y) => x - y,
    (x, y) => x.sub(y),
  ),
  '*': numeric<Value>(
    (x, y) => bounded(x * y),
    (x, y) => x.mul(y),
  ),
  '<': numeric(
    (x, y) => x < y,
    (x, y) => x.compare(y) < 0,
  ),
  '<=': numeric(
    (x, y) => x <= y,
    (x, y) => x.compare(y) <= 0,
  ),
  '/': ([x, y]: Rational[]) => (y.numerator === 0n ? undefined : x.div(y)),
  div: ([x, y]: bigint[]) => (y === 0n ? undefined : (x - euclideanRest(x, y)) / y),
  mod: ([x, y]: bigint[]) => (y === 0n ? undefined : euclideanRest(x, y)),
  to_real: ([x]: bigint[]) => new Rational(x),
  to_int: ([x]: Rational[]) => x.floor(),
  ubv_to_int: ([x]: bigint[]) => x,
  int_to_bv: wrapped((x) => x),

  select: ([array, index]: [ArrayValue, never]) => array.get(index),
  store: ([array, index, element]: [ArrayValue, Value, Value]) => array.with(index, element),
  const_array: ([element]: Value[], term: Term) => new ArrayValue(term.sort as ArrayOf, [], element),
  apply: ([fn, ...args]: [FunctionValue, ...never[]]) => fn.get(...args),
} satisfies Record<Operator, Meaning>;

/** The value of a term's operator on these operands; `undefined` for a constant or an unspecified result. */
export function compute(term: Term, args: readonly Value[]): Value | undefined {
  return (semantics[term.op] as Meaning)(args as never, term);
}
