import { type Float, FloatValue, type ModeName, Rational } from '@anysmt/smt-core';
import { maxExponent, minSubnormalExponent } from '../format.js';
import { Fraction } from './fraction.js';

/** One end of a set of numbers. A strict one is itself outside. */
export interface Bound {
  readonly value: Fraction;
  readonly isStrict: boolean;
}

export const isNearest = (mode: ModeName): boolean => mode === 'RNE' || mode === 'RNA';

/** The mode that does to a negation what this one does to the number. */
export const mirrored = (mode: ModeName): ModeName => (mode === 'RTP' ? 'RTN' : mode === 'RTN' ? 'RTP' : mode);

/**
 * The number that stands for infinity in these formats. It is so large that arithmetic on it, rounded to nearest, gives
 * what IEEE 754 gives on an infinity, unless that is NaN: its root and its product with the least float overflow, and the
 * largest float divided by it rounds to zero.
 */
export function infinityFor(formats: readonly Float[]): Fraction {
  const most = (measure: (format: Float) => number) => Math.max(0, ...formats.map(measure));
  return Fraction.twoTo(2 * most((format) => Number(maxExponent(format))) + most(({ sb }) => sb) + 4);
}

/** The floats of a format as real numbers, with one zero, and with `infinity` and its negation at the ends. */
export class Grid {
  readonly precision: number;
  /** The exponent of the least positive float. */
  readonly finestPlace: number;
  readonly leastNormal: Fraction;
  readonly largest: Fraction;
  /** The float that would follow the largest, if exponents went on. */
  readonly #beyond: Fraction;

  constructor(
    readonly format: Float,
    readonly infinity: Fraction,
  ) {
    const top = Number(maxExponent(format)) + 1;
    this.precision = format.sb;
    this.finestPlace = Number(minSubnormalExponent(format));
    this.leastNormal = Fraction.twoTo(this.finestPlace + format.sb - 1);
    this.#beyond = Fraction.twoTo(top);
    this.largest = this.#beyond.minus(Fraction.twoTo(top - format.sb));
  }

  /** The exponent of the last place of the floats around a number. */
  lastPlaceAt(x: Fraction): number {
    return x.sign === 0 ? this.finestPlace : Math.max(this.finestPlace, x.leadingPlace + 1 - this.precision);
  }

  round(x: Fraction, mode: ModeName): Fraction {
    const rounded = x.toPlace(this.lastPlaceAt(x), mode);
    if (rounded.sign === 0 || rounded.leadingPlace < this.#beyond.exponent) return rounded;
    const saturates = mode === 'RTZ' || mode === (x.sign < 0 ? 'RTP' : 'RTN');
    return (saturates ? this.largest : this.infinity).signed(x.sign);
  }

  /** The most by which rounding moves a number of at most this magnitude, which is not above the largest float. */
  errorUpTo(magnitude: Fraction, mode: ModeName): Fraction {
    // A power of two is not moved itself, and the floats below it lie twice as densely.
    const place = this.lastPlaceAt(magnitude.isPowerOfTwo ? magnitude.shifted(-1) : magnitude);
    return Fraction.twoTo(isNearest(mode) ? place - 1 : place);
  }

  /** The least float that meets a lower bound, if there is one. */
  leastFrom({ value, isStrict }: Bound): Fraction | undefined {
    const isMet = (float: Fraction) => float.compare(value) >= Number(isStrict);
    if (!isMet(this.infinity)) return undefined;
    if (isMet(this.infinity.negated())) return this.infinity.negated();
    const float = this.round(value, 'RTP');
    return isMet(float) ? float : this.round(float.plus(Fraction.twoTo(this.lastPlaceAt(float) - 1)), 'RTP');
  }

  /** The greatest float that meets an upper bound, if there is one. */
  greatestUpTo({ value, isStrict }: Bound): Fraction | undefined {
    return this.leastFrom({ value: value.negated(), isStrict })?.negated();
  }

  /** Where the numbers begin that round to this float or a greater one; or whether all do, or none. */
  threshold(float: Fraction, mode: ModeName): Bound | boolean {
    const before = this.greatestUpTo({ value: float, isStrict: true });
    if (!before) return true;
    const [low, high] = [before.max(this.#beyond.negated()), float.min(this.#beyond)];
    const middle = low.plus(high).shifted(-1);
    const goesUp = this.round(middle, mode).compare(float) >= 0;
    if (isNearest(mode)) return { value: middle, isStrict: !goesUp };
    if (goesUp) return low.compare(before) !== 0 || { value: before, isStrict: true };
    return high.compare(float) === 0 && { value: float, isStrict: false };
  }

  /** The number of a float that is not NaN. */
  numberOf(float: FloatValue): Fraction {
    const { eb, sb } = this.format;
    const sign = float.negative ? -1 : 1;
    if (!float.isFinite()) return this.infinity.signed(sign);
    const field = Number(BigInt.asUintN(eb, float.bits >> BigInt(sb - 1)));
    const significand = BigInt.asUintN(sb - 1, float.bits) | (field === 0 ? 0n : 1n << BigInt(sb - 1));
    return Fraction.of(significand, this.finestPlace + Math.max(field - 1, 0)).signed(sign);
  }

  /** The float that is nearest to a number. */
  floatOf(x: Fraction): FloatValue {
    const { format } = this;
    const magnitude = this.round(x.abs(), 'RNE');
    if (magnitude === this.infinity) return FloatValue.from(format, x.sign * Infinity);
    const place = this.lastPlaceAt(magnitude);
    const bits = (BigInt(place - this.finestPlace) << BigInt(format.sb - 1)) + magnitude.shifted(-place).floor();
    return FloatValue.fromBits(format, x.sign < 0 ? bits | (1n << BigInt(format.eb + format.sb - 1)) : bits);
  }
}

export const fractionOf = ({ numerator, denominator }: Rational): Fraction =>
  Fraction.of(numerator).over(Fraction.of(denominator));

export const rationalOf = ({ numerator, exponent, denominator }: Fraction): Rational =>
  new Rational(numerator << BigInt(Math.max(exponent, 0)), denominator << BigInt(Math.max(-exponent, 0)));
