// What compilers have as built-ins and SMT-LIB lacks, written in SMT-LIB's operators so that every backend can take it.
import { SortError } from '../../errors.js';
import { literal, operand } from '../../terms/builders.js';
import type { Term } from '../../terms/types.js';
import { bitLength } from '../../values/integers.js';
import { ite } from '../boolean/builders.js';
import { BitVec } from './sorts.js';

type Bits = Term<BitVec>;

const extended = (x: Bits, width: number): Bits => (x.sort.width === width ? x : x.zeroExtend(width - x.sort.width));
const countWidth = ({ sort }: Bits) => bitLength(BigInt(sort.width));

/** The high part and the low one, which is a whole number of `unit`s wide. */
function halves(x: Bits, unit = 1): [Bits, Bits] {
  const cut = unit * Math.floor(x.sort.width / unit / 2);
  return [x.extract(x.sort.width - 1, cut), x.extract(cut - 1, 0)];
}

// These counts are as narrow as they can be, and recurse only on halves.
function ones(x: Bits): Bits {
  if (x.sort.width === 1) return x;
  const [high, low] = halves(x).map((half) => extended(ones(half), countWidth(x)));
  return high.add(low);
}

function zerosFrom(end: 'high' | 'low', x: Bits): Bits {
  if (x.sort.width === 1) return x.not();
  const [near, far] = end === 'high' ? halves(x) : halves(x).reverse();
  const [inNear, inFar] = [near, far].map((half) => extended(zerosFrom(end, half), countWidth(x)));
  return ite(near.eq(0), inFar.add(near.sort.width), inNear);
}

function reversed(x: Bits, unit: number): Bits {
  if (x.sort.width === unit) return x;
  const [high, low] = halves(x, unit);
  return reversed(low, unit).concat(reversed(high, unit));
}

export const popcount = (x: Bits): Bits => extended(ones(x), x.sort.width);
export const clz = (x: Bits): Bits => extended(zerosFrom('high', x), x.sort.width);
export const ctz = (x: Bits): Bits => extended(zerosFrom('low', x), x.sort.width);
export const reverseBits = (x: Bits): Bits => reversed(x, 1);

export function reverseBytes(x: Bits): Bits {
  if (x.sort.width % 8 !== 0) throw new SortError(`reverseBytes expects a whole number of bytes, but got ${x.sort}`);
  return reversed(x, 8);
}

/** The distance is unsigned, and counts modulo the width. */
export function rotate(direction: 'left' | 'right', x: Bits, source: unknown): Bits {
  const distance = operand(x.sort, source) as Bits;
  if (distance.sort !== x.sort)
    throw new SortError(`a rotation of ${x.sort} takes a distance of that width, but got ${distance.sort}`);
  const width = literal(BitVec(x.sort.width), x.sort.width);
  const forth = distance.urem(width);
  const back = width.sub(forth);
  return direction === 'left' ? x.shl(forth).or(x.lshr(back)) : x.lshr(forth).or(x.shl(back));
}
