// Linear normal forms, for `simplify`. A sum of integers, reals or bit-vectors is read as a constant and a coefficient for each
// other term, and is written again in one order. Solvers do that themselves, so queries do not pay for it.

import type { Sort } from '../sorts/sort.js';
import { makeLiteral, nodeOf } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import { Rational } from '../theories/arithmetic/value.js';
import { widthOf } from '../theories/bitvec/operators.js';
import { build } from './build.js';
import { truth, vector } from './rule.js';

/** A longer sum stays as it is, so that a chain of sums costs a bounded time for each. */
const MOST_VISITS = 128;
const MOST_STORES = 1024;

const [ZERO, ONE, MINUS_ONE] = [0n, 1n, -1n].map((n) => new Rational(n));

interface Sum {
  readonly constant: Rational;
  /** None has the coefficient zero. They come in an order that depends only on their structure. */
  readonly summands: readonly (readonly [Term, Rational])[];
}

const isNumeric = ({ kind }: Sort) => kind === 'BitVec' || kind === 'Int' || kind === 'Real';
const numberIn = ({ value }: Term) => (value === undefined ? undefined : Rational.from(value as bigint | Rational));
const signOf = (number: Rational) => number.compare(ZERO);

/** The terms and factors whose sum a term is, unless it is a literal or no sum. */
function partsOf(term: Term): [Term, Rational][] | undefined {
  const [x, y] = term.args;
  switch (term.op) {
    case '+':
    case 'bvadd':
      return [
        [x, ONE],
        [y, ONE],
      ];
    case '-':
    case 'bvsub':
      return [
        [x, ONE],
        [y, MINUS_ONE],
      ];
    case 'neg':
    case 'bvneg':
      return [[x, MINUS_ONE]];
    case '*':
    case 'bvmul': {
      const [first, second] = [numberIn(x), numberIn(y)];
      return first ? [[y, first]] : second && [[x, second]];
    }
    case '/': {
      const divisor = numberIn(y);
      return divisor && signOf(divisor) !== 0 ? [[x, divisor.reciprocal()]] : undefined;
    }
    case 'concat': {
      // The rewriter writes a product with a power of two in this way.
      const isShift = y.value === 0n && x.op === 'extract' && x.indices[1] === 0 && x.args[0].sort === term.sort;
      return isShift ? [[x.args[0], new Rational(1n << BigInt(widthOf(y)))]] : undefined;
    }
    default:
      return undefined;
  }
}

/** `x`, or `x - y`. The coefficients of a bit-vector are signed numbers of its width. */
function sumOf(x: Term, y?: Term): Sum | undefined {
  const pending: [Term, Rational][] = y
    ? [
        [x, ONE],
        [y, MINUS_ONE],
      ]
    : [[x, ONE]];
  const { sort } = x;
  const reduced = (number: Rational) =>
    sort.kind === 'BitVec' ? new Rational(BigInt.asIntN(sort.width, number.numerator)) : number;
  const coefficients = new Map<Term, Rational>();
  let constant = ZERO;
  for (const [term, factor] of pending) {
    if (pending.length > MOST_VISITS) return undefined;
    const [number, parts] = [numberIn(term), partsOf(term)];
    if (number) constant = constant.add(number.mul(factor));
    else if (parts) for (const [part, own] of parts) pending.push([part, reduced(own.mul(factor))]);
    else coefficients.set(term, reduced(factor.add(coefficients.get(term) ?? ZERO)));
  }
  const summands = [...coefficients].filter(([, factor]) => signOf(factor) !== 0);
  return { constant: reduced(constant), summands: summands.sort(([a], [b]) => nodeOf(a).hash - nodeOf(b).hash) };
}

const negated = ({ constant, summands }: Sum): Sum => ({
  constant: constant.neg(),
  summands: summands.map(([term, factor]) => [term, factor.neg()]),
});

const withSign = (sign: number, { summands }: Sum) => summands.filter(([, factor]) => signOf(factor) === sign);

function termOf(sort: Sort, sum: Sum): Term {
  const [plus, minus, times, neg] =
    sort.kind === 'BitVec' ? (['bvadd', 'bvsub', 'bvmul', 'bvneg'] as const) : (['+', '-', '*', 'neg'] as const);
  function literalOf(number: Rational): Term {
    if (sort.kind === 'BitVec') return vector(sort.width, number.numerator);
    return makeLiteral(sort, sort.kind === 'Int' ? number.numerator : number);
  }
  const scaled = ([term, factor]: Sum['summands'][number]) =>
    factor.compare(ONE) === 0 ? term : build(times, [term, literalOf(factor)]);
  let total: Term | undefined;
  for (const term of withSign(1, sum).map(scaled)) total = total ? build(plus, [total, term]) : term;
  for (const term of withSign(1, negated(sum)).map(scaled))
    total = total ? build(minus, [total, term]) : build(neg, [term]);
  const { constant } = sum;
  if (!total || signOf(constant) === 0) return total ?? literalOf(constant);
  return signOf(constant) > 0
    ? build(plus, [total, literalOf(constant)])
    : build(minus, [total, literalOf(constant.neg())]);
}

/** `x - y`, if that is a constant. */
function offsetOf(x: Term, y: Term): Rational | undefined {
  const difference = isNumeric(x.sort) ? sumOf(x, y) : undefined;
  return difference?.summands.length === 0 ? difference.constant : undefined;
}

const isSquare = ({ op, args }: Term) => op === '*' && args[0] === args[1];

/** Each term goes to the side on which it is added, and the constant goes to the right unless the left would be empty. */
function comparison(op: '=' | '<' | '<=', [x, y]: readonly Term[]): Term | undefined {
  let difference = isNumeric(x.sort) ? sumOf(x, y) : undefined;
  if (!difference) return undefined;
  const [first] = difference.summands;
  const sign = signOf(difference.constant);
  if (!first) return truth(op === '=' ? sign === 0 : op === '<' ? sign < 0 : sign <= 0);
  // A sum of squares has the sign of its factors, or is zero.
  const direction = signOf(first[1]);
  const isSquares =
    x.sort.kind !== 'BitVec' &&
    difference.summands.every(([term, factor]) => isSquare(term) && signOf(factor) === direction);
  if (isSquares && (sign === direction || (sign === 0 && op === (direction > 0 ? '<' : '<='))))
    return truth(op !== '=' && direction < 0);
  if (op === '=' && signOf(first[1]) < 0) difference = negated(difference);
  const [left, right] = [withSign(1, difference), withSign(1, negated(difference))];
  const constants = left.length > 0 ? [ZERO, difference.constant.neg()] : [difference.constant, ZERO];
  return build(
    op,
    [left, right].map((summands, side) => termOf(x.sort, { summands, constant: constants[side] })),
  );
}

/** `y + offset` is below `y` exactly if that sum wraps around. */
function unsignedLess([x, y]: readonly Term[]): Term | undefined {
  const offset = offsetOf(x, y);
  if (!offset || signOf(offset) === 0) return undefined;
  return build('not', [build('bvult', [y, vector(widthOf(y), -offset.numerator)])]);
}

function readOverWrites([array, index]: readonly Term[]): Term {
  let below = array;
  for (let skipped = 0; below.op === 'store' && skipped < MOST_STORES; skipped++) {
    const offset = offsetOf(index, below.args[1]);
    if (!offset) break;
    if (signOf(offset) === 0) return below.args[2];
    below = below.args[0];
  }
  return build('select', [below, index]);
}

/** The normal form of a term whose operands are in normal form. */
export function normalised(term: Term): Term {
  const { op, args, sort } = term;
  if (op === '=' || op === '<' || op === '<=') return comparison(op, args) ?? term;
  if (op === 'bvult') return unsignedLess(args) ?? term;
  if (op === 'select') return readOverWrites(args);
  const sum = partsOf(term) && sumOf(term);
  return sum ? termOf(sort, sum) : term;
}
