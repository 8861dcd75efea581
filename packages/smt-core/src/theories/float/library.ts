// What C and JavaScript have and SMT-LIB lacks, written in SMT-LIB's operators so that every backend can take it.

import { SortError } from '../../errors.js';
import { literal } from '../../terms/builders.js';
import type { Term } from '../../terms/types.js';
import { bitLength, ones } from '../../values/integers.js';
import { BitVec } from '../bitvec/sorts.js';
import { ite } from '../boolean/builders.js';
import type { Bool } from '../boolean/sorts.js';
import { bias } from './rounding.js';
import type { Float, RoundingMode } from './sorts.js';
import { Float80 } from './sorts.js';
import { dyadic, FloatValue } from './value.js';

type FloatTerm = Term<Float>;
type Bits = Term<BitVec>;

/** NaN has no sign, and counts as positive. */
export function copySign(x: FloatTerm, sign: FloatTerm): FloatTerm {
  return ite(sign.isNegative(), x.abs().neg(), x.abs());
}

function isWholePowerOfTwo(value: FloatValue | undefined): boolean {
  if (value?.kind !== 'normal') return false;
  const { significand, exponent } = dyadic(value);
  const fractionBits = BigInt(value.sort.sb - 1);
  return significand === 1n << fractionBits && exponent + fractionBits >= 0n;
}

export function fmod(x: FloatTerm, y: FloatTerm): FloatTerm {
  // As in `x % 1` and `x % 2`. No step loses anything but the quotient's fraction, and all are far cheaper than `rem`.
  if (isWholePowerOfTwo(y.value)) return copySign(x.sub(x.div(y, 'RTZ').roundToIntegral('RTZ').mul(y)), x);
  const nearest = x.abs().rem(y.abs());
  // The sum is the true remainder, which every format holds exactly.
  return copySign(ite(nearest.isNegative(), nearest.add(y.abs()), nearest), x);
}

export function nextUp(x: FloatTerm): FloatTerm {
  const bits = x.toBits();
  const stepped = ite(x.isNegative(), bits.sub(1), bits.add(1)).asFloat(x.sort);
  const least = FloatValue.fromBits(x.sort, 1n);
  return ite(x.isNaN().or(x.eq(Infinity)), x, ite(x.isZero(), least, stepped));
}

export function nextAfter(x: FloatTerm, towards: FloatTerm): FloatTerm {
  return ite(x.lt(towards), nextUp(x), ite(x.gt(towards), x.nextDown(), ite(x.isNaN(), x, towards)));
}

export function modf(x: FloatTerm): { fraction: FloatTerm; whole: FloatTerm } {
  const whole = x.roundToIntegral('RTZ');
  return { fraction: copySign(ite(x.isInfinite(), 0, x.sub(whole)), x), whole };
}

/** Orders numbers, with -0 below +0. False when either is NaN. */
function below(x: FloatTerm, y: FloatTerm): Term<Bool> {
  return x.lt(y).or(x.isNegative().and(y.isPositive()));
}

export const minimum = (x: FloatTerm, y: FloatTerm): FloatTerm => ite(x.isNaN().or(below(x, y)), x, y);
export const maximum = (x: FloatTerm, y: FloatTerm): FloatTerm => ite(x.isNaN().or(below(y, x)), x, y);
export const totalOrder = (x: FloatTerm, y: FloatTerm): Term<Bool> => y.isNaN().or(below(x, y), x.eq(y));

export function toSaturated(x: FloatTerm, width: number, signed: boolean, mode: Term<RoundingMode>): Bits {
  const sort = BitVec(width);
  const [least, most] = signed ? [-1n << BigInt(width - 1), ones(width - 1)] : [0n, ones(width)];
  // Between the outermost floats that lie within the range, every mode rounds to an integer in range.
  const above = x.gt(FloatValue.from(x.sort, most, 'RTZ'));
  const under = x.lt(FloatValue.from(x.sort, least, 'RTZ'));
  const converted = signed ? x.toSigned(width, mode) : x.toUnsigned(width, mode);
  return ite(x.isNaN(), 0, ite(above, most, ite(under, literal(sort, least), converted)));
}

export function toWrapped(x: FloatTerm, width: number): Bits {
  const { eb, sb } = x.sort;
  const bits = x.toBits();
  const size = Math.max(BitVec(width).width, sb, eb + 1, bitLength(BigInt(sb)) + 1);
  const significand = literal(BitVec(1), 1)
    .concat(bits.extract(sb - 2, 0))
    .zeroExtend(size - sb);
  const exponent = bits.extract(eb + sb - 2, sb - 1).zeroExtend(size - eb);
  const unit = literal(BitVec(size), bias(x.sort) + BigInt(sb - 1));
  const whole = ite(exponent.ult(unit), significand.lshr(unit.sub(exponent)), significand.shl(exponent.sub(unit)));
  const magnitude = whole.extract(width - 1, 0);
  // Subnormals are below 1 in every format, and NaN and the infinities give 0.
  return ite(x.isNormal(), ite(x.isNegative(), magnitude.neg(), magnitude), 0);
}

export function toX87Bits(x: FloatTerm): Bits {
  if (x.sort !== Float80) throw new SortError(`toX87Bits expects ${Float80}, but got ${x.sort}`);
  const bits = x.toBits();
  const leading = ite(bits.extract(77, 63).eq(0), literal(BitVec(1), 0), 1);
  return bits.extract(78, 63).concat(leading).concat(bits.extract(62, 0));
}

export function fromX87Bits(bits: Bits): FloatTerm {
  if (bits.sort !== BitVec(80)) throw new SortError(`asX87Float expects ${BitVec(80)}, but got ${bits.sort}`);
  const exponent = bits.extract(78, 64);
  const leading = bits.bit(63);
  // As on the 387 and later: a pseudo-denormal has exponent 1, and a missing leading bit is an invalid operand.
  const effective = ite(exponent.eq(0).and(leading), 1, exponent);
  const value = bits.extract(79, 79).concat(effective).concat(bits.extract(62, 0)).asFloat(Float80);
  return ite(leading.or(exponent.eq(0)), value, Number.NaN);
}
