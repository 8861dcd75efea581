// IEEE 754 rounding as the standard words it: list the numbers, and pick a neighbour of the exact result.
import type { Float, ModeName } from '../src/index.js';

export interface Expected {
  readonly value: number;
  readonly inexact: boolean;
  readonly overflow: boolean;
  readonly underflow: boolean;
  readonly underflowBeforeRounding: boolean;
}

/** The sign of `exact - candidate`, for a candidate that is not negative. */
export type Comparison = (candidate: number) => number;

/** Picks among the multiples of `unit`, which the caller knows to bracket the exact magnitude within `most` units. */
function pick(compare: Comparison, unit: number, most: number, mode: ModeName, negative: boolean): number {
  let below = 0;
  while (below < most && compare((below + 1) * unit) >= 0) below++;
  if (compare(below * unit) === 0) return below * unit;
  const side = compare((below + 0.5) * unit);
  const up = {
    RNE: side > 0 || (side === 0 && below % 2 === 1),
    RNA: side >= 0,
    RTP: !negative,
    RTN: negative,
    RTZ: false,
  }[mode];
  return (up ? below + 1 : below) * unit;
}

/** Rounds a non-zero magnitude to a tiny format, whose values are all doubles. */
export function roundByListing({ eb, sb }: Float, mode: ModeName, negative: boolean, compare: Comparison): Expected {
  const highest = 2 ** (eb - 1) - 1;
  const leastNormal = 2 ** (1 - highest);
  let binade = 1;
  while (compare(binade) < 0) binade /= 2;
  while (compare(2 * binade) >= 0) binade *= 2;
  const inBinade = (start: number) => pick(compare, start * 2 ** (1 - sb), 2 ** sb, mode, negative);
  const unbounded = inBinade(binade);
  const greatest = (2 - 2 ** (1 - sb)) * 2 ** highest;
  const overflow = unbounded > greatest;
  const towardZero = mode === 'RTZ' || mode === (negative ? 'RTP' : 'RTN');
  const magnitude = overflow ? (towardZero ? greatest : Infinity) : inBinade(Math.max(binade, leastNormal));
  const inexact = overflow || compare(magnitude) !== 0;
  return {
    value: negative ? -magnitude : magnitude,
    inexact,
    overflow,
    underflow: inexact && unbounded < leastNormal,
    underflowBeforeRounding: inexact && binade < leastNormal,
  };
}

/** The whole number that a double rounds to. */
export function roundToWhole(n: number, mode: ModeName): number {
  const magnitude = pick((candidate) => Math.abs(n) - candidate, 1, Infinity, mode, n < 0);
  return n < 0 || Object.is(n, -0) ? -magnitude : magnitude;
}
