// What an operator on bit-vectors can give, and what the bits of a float can be.
import type { BitVec, Float, FloatValue, ModeName, Term } from '@anysmt/smt-core';
import { build, make } from '@anysmt/smt-core/backend';
import { compute } from '@anysmt/smt-core/internal';
import {
  allOf,
  between,
  floatAt,
  greater,
  infinityOf,
  lesser,
  NAN,
  negated,
  only,
  piecesOf,
  truths,
  type ValueSet,
} from './sets.js';

export type SetOf = (term: Term) => ValueSet;

const sizeOf = (term: Term) => 1n << BigInt((term.sort as BitVec).width);
const isSingle = ({ low, high }: ValueSet) => low === high;

/** The whole numbers from `low` to `high`, as values of `term`. */
function modulo(term: Term, low: bigint, high: bigint): ValueSet[] {
  const size = sizeOf(term);
  if (high - low >= size) return [allOf(term.sort)];
  const [from, to] = [low & (size - 1n), high & (size - 1n)];
  return from <= to ? [between(from, to)] : [between(from, size - 1n), between(0n, to)];
}

/** The values of a word in pieces that do not change their sign. */
export const bySign = (word: Term, setOf: SetOf): ValueSet[] => piecesOf(setOf(word), [sizeOf(word) / 2n]);

function signedOrder({ args }: Term, setOf: SetOf): ValueSet[] {
  const signed = (word: Term) => {
    const flip = (value: bigint) => value ^ (sizeOf(word) / 2n);
    return bySign(word, setOf).map(({ low, high }) => between(flip(low), flip(high)));
  };
  return signed(args[0]).flatMap((x) => signed(args[1]).flatMap((y) => truths(x.low < y.high, x.high >= y.low)));
}

/** The encoding grows with the magnitude for each sign, and NaN has one. */
function bitsOfFloat(term: Term, float: Term, lowest: number, setOf: SetOf): ValueSet[] {
  return piecesOf(setOf(float), [0n]).flatMap((piece) => {
    const format = float.sort as Float;
    const ranks = piece.nan ? [infinityOf(format) + 1n] : [piece.low, piece.high];
    const ends = ranks.map((rank) => floatAt(format, rank).bits >> BigInt(lowest));
    return modulo(term, ends.reduce(lesser), ends.reduce(greater));
  });
}

export function floatOfBits({ sort, args }: Term, setOf: SetOf): ValueSet[] {
  const { eb, sb } = sort as Float;
  const field = (high: number, low: number) => setOf(build('extract', args, [high, low]));
  const [sign, exponent, fraction] = [field(eb + sb - 1, eb + sb - 1), field(eb + sb - 2, sb - 1), field(sb - 2, 0)];
  const [least, most] = (['low', 'high'] as const).map((end) => (exponent[end] << BigInt(sb - 1)) + fraction[end]);
  const infinity = infinityOf(sort as Float);
  const numbers = between(least, lesser(most, infinity));
  return [
    ...(most > infinity ? [NAN] : []),
    ...(sign.low === 0n ? [numbers] : []),
    ...(sign.high === 1n ? [negated(numbers)] : []),
  ];
}

/** Rounding is monotone, so the ends decide. Out of range the result is unspecified, and the evaluator gives none. */
function integerOfFloat(term: Term, setOf: SetOf): ValueSet[] {
  const [mode, float] = term.args;
  const { low, high, nan } = setOf(float);
  if (nan) return [allOf(term.sort)];
  const at = (rank: bigint, outward: ModeName) => {
    const value = compute(term, [mode.value ?? outward, floatAt(float.sort as Float, rank) as FloatValue]) as
      | bigint
      | undefined;
    return value !== undefined && term.op === 'fp.to_sbv' ? BigInt.asIntN((term.sort as BitVec).width, value) : value;
  };
  const [least, most] = [at(low, 'RTN'), at(high, 'RTP')];
  return least === undefined || most === undefined ? [allOf(term.sort)] : modulo(term, least, most);
}

const UNSIGNED = { bvsdiv: 'bvudiv', bvsrem: 'bvurem', bvashr: 'bvlshr' } as const;

function binary(term: Term, x: ValueSet, y: ValueSet): ValueSet[] {
  if (isSingle(x) && isSingle(y)) return [only(compute(term, [x.low, y.low]) as bigint)];
  const size = sizeOf(term);
  const places = (count: bigint) => lesser(count, BigInt((term.sort as BitVec).width));
  switch (term.op) {
    case 'concat':
      return modulo(term, x.low * sizeOf(term.args[1]) + y.low, x.high * sizeOf(term.args[1]) + y.high);
    case 'bvadd':
      return modulo(term, x.low + y.low, x.high + y.high);
    case 'bvsub':
      return modulo(term, x.low - y.high, x.high - y.low);
    case 'bvmul':
      return modulo(term, x.low * y.low, x.high * y.high);
    case 'bvudiv':
      return [y.low > 0n ? between(x.low / y.high, x.high / y.low) : allOf(term.sort)];
    case 'bvurem':
      if (y.low > 0n && isSingle(y) && x.low / y.low === x.high / y.low)
        return [between(x.low % y.low, x.high % y.low)];
      return [between(0n, y.low > 0n ? lesser(x.high, y.high - 1n) : x.high)];
    case 'bvand':
      return [between(0n, lesser(x.high, y.high))];
    case 'bvor':
    case 'bvxor':
      return [between(term.op === 'bvor' ? greater(x.low, y.low) : 0n, lesser(x.high + y.high, size - 1n))];
    case 'bvshl':
      return modulo(term, x.low << places(y.low), x.high << places(y.high));
    case 'bvlshr':
      return [between(x.low >> places(y.high), x.high >> places(y.low))];
    default: {
      const unsigned = UNSIGNED[term.op as keyof typeof UNSIGNED];
      return unsigned && greater(x.high, y.high) < size / 2n
        ? binary(make(unsigned, term.args), x, y)
        : [allOf(term.sort)];
    }
  }
}

/** As `image`, for the operators that give a word or compare two. */
export function wordImage(term: Term, setOf: SetOf): ValueSet[] {
  const { op, args, indices } = term;
  const set = (position: number) => setOf(args[position]);
  switch (op) {
    case 'bvult':
      return truths(set(0).low < set(1).high, set(0).high >= set(1).low);
    case 'bvslt':
      return signedOrder(term, setOf);
    case 'bvnot':
      return modulo(term, ~set(0).high, ~set(0).low);
    case 'bvneg':
      return modulo(term, -set(0).high, -set(0).low);
    case 'sign_extend':
      return bySign(args[0], setOf).map(({ low, high }) =>
        between(compute(term, [low]) as bigint, compute(term, [high]) as bigint),
      );
    case 'fp.to_ieee_bv':
      return bitsOfFloat(term, args[0], 0, setOf);
    case 'extract':
      if (args[0].op === 'fp.to_ieee_bv') return bitsOfFloat(term, args[0].args[0], indices[1], setOf);
      return modulo(term, set(0).low >> BigInt(indices[1]), set(0).high >> BigInt(indices[1]));
    case 'fp.to_sbv':
    case 'fp.to_ubv':
      return integerOfFloat(term, setOf);
    default:
      return op === 'concat' || (op.startsWith('bv') && args.length === 2 && term.sort.kind === 'BitVec')
        ? binary(term, set(0), set(1))
        : [allOf(term.sort)];
  }
}
