// C's functions on the exponent of a float. Each works on the bits of a format with so wide an exponent that every number is
// normal there, and stays so. Only the way back rounds.
import { SortError } from '../../errors.js';
import { literal } from '../../terms/builders.js';
import { isTerm } from '../../terms/make.js';
import type { Term } from '../../terms/types.js';
import { toInteger } from '../../values/coerce.js';
import { bitLength } from '../../values/integers.js';
import { Int } from '../arithmetic/sorts.js';
import { BitVec } from '../bitvec/sorts.js';
import { ite } from '../boolean/builders.js';
import { bias } from './rounding.js';
import { Float, type RoundingMode } from './sorts.js';

type FloatTerm = Term<Float>;
type Bits = Term<BitVec>;

const INT = 32;
const [INT_MIN, INT_MAX] = [-(2 ** 31), 2 ** 31 - 1];

/** A scale of this size takes every number out of the range of its format. */
const reachOf = ({ eb, sb }: Float) => (1n << BigInt(eb)) + BigInt(sb + 1);
const widened = (format: Float): Float => Float(bitLength(2n * reachOf(format)) + 1, format.sb);
const isNonZeroNumber = (x: FloatTerm) => x.isZero().or(x.isInfinite(), x.isNaN()).not();

const resized = (n: Bits, width: number): Bits =>
  width <= n.sort.width ? n.extract(width - 1, 0) : n.signExtend(width - n.sort.width);

/** The exponent of a number that is not zero, and a function that gives the number another. */
function exponentOf(x: FloatTerm): [exponent: Bits, withExponent: (exponent: Bits) => FloatTerm] {
  const wide = widened(x.sort);
  const { eb, sb } = wide;
  const bits: Bits = x.toFloat(wide).toBits();
  const [sign, field, fraction] = [
    bits.extract(eb + sb - 1, eb + sb - 1),
    bits.extract(eb + sb - 2, sb - 1),
    bits.extract(sb - 2, 0),
  ];
  return [
    field.sub(bias(wide)),
    (exponent) =>
      sign
        .concat(exponent.add(bias(wide)))
        .concat(fraction)
        .asFloat(wide),
  ];
}

function clampedScale(source: unknown, format: Float): Bits {
  const [reach, { eb }] = [reachOf(format), widened(format)];
  const known = toInteger(Int, source);
  if (known !== undefined) return literal(BitVec(eb), known < -reach ? -reach : known > reach ? reach : known);
  if (!isTerm(source) || source.sort.kind !== 'BitVec')
    throw new SortError(`ldexp takes a whole number or a bit-vector, but got ${String(source)}`);
  const n = resized(source as Bits, Math.max(source.sort.width, eb));
  return resized(ite(n.slt(-reach), -reach, ite(n.sgt(reach), reach, n)), eb);
}

export function ldexp(x: FloatTerm, scale: unknown, mode: Term<RoundingMode>): FloatTerm {
  const [exponent, withExponent] = exponentOf(x);
  return ite(isNonZeroNumber(x), withExponent(exponent.add(clampedScale(scale, x.sort))).toFloat(x.sort, mode), x);
}

function requireExponentBits(name: string, { eb }: Float, least: number): void {
  if (eb < least || eb > INT - 2)
    throw new SortError(`${name} needs a format of ${least} to ${INT - 2} exponent bits, but got ${eb}`);
}

export function ilogb(x: FloatTerm): Bits {
  requireExponentBits('ilogb', x.sort, 2);
  return ite(isNonZeroNumber(x), resized(exponentOf(x)[0], INT), ite(x.isInfinite(), INT_MAX, INT_MIN));
}

export function frexp(x: FloatTerm): { fraction: FloatTerm; exponent: Bits } {
  // With two exponent bits, the fraction would be subnormal and lose a digit.
  requireExponentBits('frexp', x.sort, 3);
  const [exponent, withExponent] = exponentOf(x);
  return {
    fraction: ite(isNonZeroNumber(x), withExponent(literal(exponent.sort, -1)).toFloat(x.sort), x),
    exponent: ite(isNonZeroNumber(x), resized(exponent.add(1), INT), 0),
  };
}
