import { bitLength, ones } from '../../values/integers.js';
import type { Float } from './sorts.js';

/** The rounding modes: to nearest with ties to even or away, and toward positive, negative and zero. */
export const modeNames = ['RNE', 'RNA', 'RTP', 'RTN', 'RTZ'] as const;

/** The value of a `RoundingMode`. */
export type ModeName = (typeof modeNames)[number];

/** The number `±significand × 2^exponent`. */
export interface Dyadic {
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: bigint;
}

export interface Rounded {
  readonly bits: bigint;
  readonly inexact: boolean;
  readonly overflow: boolean;
  readonly tinyBefore: boolean;
  readonly tinyAfter: boolean;
}

export const bias = (format: Float): bigint => ones(format.eb - 1);
export const signBit = (format: Float): bigint => ones(format.eb + format.sb - 1) + 1n;
export const infinityBits = (format: Float): bigint => ones(format.eb + format.sb - 1) - ones(format.sb - 1);

/** The exponent of the leading bit of a non-zero number. */
export const magnitudeOf = (x: Dyadic): bigint => x.exponent + BigInt(bitLength(x.significand) - 1);

/** How many units of `2^unit` the magnitude of `x` rounds to. */
export function roundToUnits(x: Dyadic, unit: bigint, mode: ModeName): { units: bigint; inexact: boolean } {
  if (x.exponent >= unit) return { units: x.significand << (x.exponent - unit), inexact: false };
  // Everything below a quarter of a unit rounds alike, and the true distance may be astronomical.
  const farthest = BigInt(bitLength(x.significand) + 2);
  const distance = unit - x.exponent < farthest ? unit - x.exponent : farthest;
  const below = x.significand >> distance;
  const rest = x.significand - (below << distance);
  if (rest === 0n) return { units: below, inexact: false };
  const half = 1n << (distance - 1n);
  const up =
    (mode === 'RNE' && (rest > half || (rest === half && below % 2n === 1n))) ||
    (mode === 'RNA' && rest >= half) ||
    mode === (x.negative ? 'RTN' : 'RTP');
  return { units: up ? below + 1n : below, inexact: true };
}

/** Rounds an exact number to a format. */
export function roundToFormat(format: Float, mode: ModeName, x: Dyadic): Rounded {
  const sign = x.negative ? signBit(format) : 0n;
  if (x.significand === 0n) return { bits: sign, inexact: false, overflow: false, tinyBefore: false, tinyAfter: false };
  const fractionBits = BigInt(format.sb - 1);
  const leastNormal = 1n - bias(format);
  const magnitude = magnitudeOf(x);
  const tinyBefore = magnitude < leastNormal;
  const binade = tinyBefore ? leastNormal : magnitude;
  const { units, inexact } = roundToUnits(x, binade - fractionBits, mode);
  // The hidden bit, and a carry out of it, add themselves to the exponent field.
  const bits = ((binade - leastNormal) << fractionBits) + units;
  const infinity = infinityBits(format);
  if (bits >= infinity) {
    const saturates = mode === 'RTZ' || mode === (x.negative ? 'RTP' : 'RTN');
    const limit = saturates ? infinity - 1n : infinity;
    return { bits: sign | limit, inexact: true, overflow: true, tinyBefore: false, tinyAfter: false };
  }
  const reachesNormal =
    magnitude === leastNormal - 1n && bitLength(roundToUnits(x, magnitude - fractionBits, mode).units) > format.sb;
  return { bits: sign | bits, inexact, overflow: false, tinyBefore, tinyAfter: tinyBefore && !reachesNormal };
}

/** A number that rounds to `precision` bits or fewer exactly as `dividend / divisor` does. */
export function quotient(negative: boolean, dividend: bigint, divisor: bigint, precision: number): Dyadic {
  const scale = BigInt(Math.max(0, precision + 3 + bitLength(divisor) - bitLength(dividend)));
  const scaled = dividend << scale;
  const significand = ((scaled / divisor) << 1n) | (scaled % divisor === 0n ? 0n : 1n);
  return { negative, significand, exponent: -scale - 1n };
}
