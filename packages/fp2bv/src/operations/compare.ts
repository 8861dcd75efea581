import {
  and,
  type Bit,
  type Bits,
  concat,
  equal,
  FALSE,
  ite,
  less,
  not,
  or,
  resizeFraction,
  TRUE,
  widthOf,
  withoutTopBit,
  xor,
} from '../circuit/bits.js';
import { Ranged } from '../circuit/ranged.js';
import { isRegular, type Scientific, type Unpacked } from '../circuit/unpacked.js';

type Digits = Scientific & Pick<Unpacked, 'packed'>;

/** Two bit-vectors that are ordered as the magnitudes are. */
function keys(x: Digits, y: Digits): [Bits, Bits] {
  // An adder then shares its comparator with the comparisons of its operands.
  if (x.packed && y.packed) return [x.packed, y.packed];
  const [, ...exponents] = Ranged.align(x.exponent, y.exponent);
  const width = Math.max(widthOf(x.significand), widthOf(y.significand), 2);
  const key = (n: Scientific, exponent: Bits) => concat(exponent, withoutTopBit(resizeFraction(n.significand, width)));
  return [key(x, exponents[0]), key(y, exponents[1])];
}

const binadesApart = (x: Scientific, y: Scientific) =>
  x.exponent.max < y.exponent.min || y.exponent.max < x.exponent.min;

export function smallerDigits(x: Digits, y: Digits): Bit {
  if (binadesApart(x, y)) return x.exponent.max < y.exponent.min ? TRUE : FALSE;
  return less(...keys(x, y));
}

export function sameDigits(x: Digits, y: Digits): Bit {
  return binadesApart(x, y) ? FALSE : equal(...keys(x, y));
}

/** `|x| < |y|`, for operands that are not NaN. */
function smaller(x: Unpacked, y: Unpacked): Bit {
  if (x.packed && y.packed) return less(x.packed, y.packed);
  return and(not(x.infinite), not(y.zero), or(x.zero, y.infinite, smallerDigits(x, y)));
}

/** `|x| = |y|`, for operands that are not NaN. */
function sameSize(x: Unpacked, y: Unpacked): Bit {
  if (x.packed && y.packed) return equal(x.packed, y.packed);
  return or(and(x.zero, y.zero), and(x.infinite, y.infinite), and(isRegular(x), isRegular(y), sameDigits(x, y)));
}

const ordered = (x: Unpacked, y: Unpacked) => and(not(x.nan), not(y.nan));

/** `x < y`, for operands that are not NaN. */
function below(x: Unpacked, y: Unpacked): Bit {
  return ite(x.sign, ite(y.sign, smaller(y, x), not(and(x.zero, y.zero))), and(not(y.sign), smaller(x, y)));
}

export const lessThan = (x: Unpacked, y: Unpacked): Bit => and(ordered(x, y), below(x, y));

export const lessOrEqual = (x: Unpacked, y: Unpacked): Bit => and(ordered(x, y), not(below(y, x)));

/** IEEE's equality. */
export function numericallyEqual(x: Unpacked, y: Unpacked): Bit {
  return and(ordered(x, y), sameSize(x, y), or(x.zero, not(xor(x.sign, y.sign))));
}

/** SMT-LIB's `=`. */
export function identical(x: Unpacked, y: Unpacked): Bit {
  return or(and(x.nan, y.nan), and(ordered(x, y), sameSize(x, y), not(xor(x.sign, y.sign))));
}
