// What is true of rounding, as lemmas. Each holds whatever the arguments are with which it is asked for, so a prover may
// choose them freely. A lemma speaks of one side only; the other is the same lemma on the mirror image of the rounding.
import type { ModeName } from '@anysmt/smt-core';
import type { Algebra } from '../algebra.js';
import { Fraction, ONE, ZERO } from '../fraction.js';
import { type Bound, type Grid, isNearest, mirrored } from '../grid.js';
import { atMost, below, between, equal, implies, type Lemma, type Statement } from '../logic.js';
import type { Polynomial } from '../polynomial.js';
import type { Quantity } from '../quantity.js';
import { Span } from '../span.js';
import { finestPlaceOf } from './exactness.js';

/** That `value` is `exact` as it is rounded to a float or, without a grid, to an integer. */
export interface Rounding {
  readonly value: Polynomial;
  readonly exact: Polynomial;
  readonly mode: ModeName;
  readonly grid: Grid | undefined;
}

export type FloatRounding = Rounding & { readonly grid: Grid };

/** A number that is on a rounding's grid, given the premises. */
export interface OnGrid {
  readonly value: Polynomial;
  readonly premises: readonly Statement[];
}

/** A quantity that is a rounding, and its mirror image. */
export function roundingsOf({ definition, value }: Quantity): Rounding[] {
  if (definition.kind !== 'rounding') return [];
  const { operands, mode, grid } = definition;
  return [
    { value, exact: operands[0], mode, grid },
    { value: value.negated(), exact: operands[0].negated(), mode: mirrored(mode), grid },
  ];
}

/** Where the numbers begin that round to this integer or a greater one. */
function wholeThreshold(whole: Fraction, mode: ModeName): Bound {
  const middle = whole.minus(Fraction.twoTo(-1));
  const goesUp = middle.toPlace(0, mode).compare(whole) === 0;
  if (isNearest(mode)) return { value: middle, isStrict: !goesUp };
  return { value: goesUp ? whole.minus(ONE) : whole, isStrict: goesUp };
}

/** The least number that rounds to at least `least`; or whether all do, or none. */
export function thresholdOf({ grid, mode }: Rounding, least: Fraction): Bound | boolean {
  if (!grid) return wholeThreshold(least.toPlace(0, 'RTP'), mode);
  const float = grid.leastFrom({ value: least, isStrict: false });
  return float !== undefined && grid.threshold(float, mode);
}

/** The result reaches a constant exactly when the exact number reaches that constant's threshold. */
export function threshold(rounding: Rounding, least: Fraction): Lemma[] {
  const { value, exact } = rounding;
  const [reaches, start] = [atMost(least, value), thresholdOf(rounding, least)];
  if (typeof start === 'boolean') return implies([], [start ? reaches : below(value, least)]);
  const isPast = atMost(start.value, exact, start.isStrict);
  return [...implies([reaches], [isPast]), ...implies([isPast], [reaches])];
}

/** The shares of a positive normal number that its rounding can add and take away. */
function relativeErrors({ grid: { precision }, mode }: FloatRounding): [up: Fraction, down: Fraction] {
  // The bound for rounding to nearest is Knuth's, which is attained.
  const nearest = ONE.over(Fraction.twoTo(precision).plus(ONE));
  const directed = Fraction.twoTo(1 - precision);
  return isNearest(mode) ? [nearest, nearest] : mode === 'RTP' ? [directed, ZERO] : [ZERO, directed];
}

/** Whether the exact number is a multiple of the least float, as a sum is, and so loses nothing where it is tiny. */
export const neverUnderflows = ({ exact, grid }: FloatRounding): boolean => finestPlaceOf(exact) >= grid.finestPlace;

/** The error of a positive number that neither overflows nor underflows is a small share of it. */
export function relativeError(rounding: FloatRounding): Lemma[] {
  const { value, exact, grid } = rounding;
  const [up, down] = relativeErrors(rounding);
  const premises = between({ low: neverUnderflows(rounding) ? ZERO : grid.leastNormal, high: grid.largest }, exact);
  return implies(premises, between({ low: exact.times(ONE.minus(down)), high: exact.times(ONE.plus(up)) }, value));
}

/** The error of a number in a span is at most that of the span's farther end. */
export function absoluteError({ value, exact, grid, mode }: FloatRounding, span: Span): Lemma[] {
  if (span.magnitude.compare(grid.largest) > 0) return [];
  const { low, high } = Span.around(grid.errorUpTo(span.magnitude, mode));
  const goesDown = mode === 'RTN' || (mode === 'RTZ' && span.low.sign >= 0);
  const goesUp = mode === 'RTP' || (mode === 'RTZ' && span.high.sign <= 0);
  return implies(
    between(span, exact),
    between({ low: goesUp ? ZERO : low, high: goesDown ? ZERO : high }, value.minus(exact)),
  );
}

/** Within one binade the floats are evenly spaced, so rounding to them is rounding to an integer in units of the last place. */
export function inOneBinade(algebra: Algebra, { value, exact, grid, mode }: FloatRounding, span: Span): Lemma[] {
  const place = grid.lastPlaceAt(span.distanceFromZero);
  const end = Fraction.twoTo(place + grid.precision).min(grid.largest);
  if (span.distanceFromZero.sign === 0 || span.magnitude.compare(end) > 0 || span.width.sign === 0) return [];
  return implies(
    between(span, exact),
    equal(value, algebra.rounding(undefined, mode, exact.shifted(-place)).shifted(place)),
  );
}

/** Rounding takes no number past one that is on the grid. */
export const order = ({ value, exact }: Rounding, other: OnGrid): Lemma[] =>
  implies([...other.premises, atMost(exact, other.value)], [atMost(value, other.value)]);

/** A number on the grid rounds to itself. The premises are those under which the exact number is on it. */
export const exactness = ({ value, exact }: Rounding, premises: readonly Statement[]): Lemma[] =>
  implies(premises, equal(value, exact));

/** Rounding to nearest passes no nearer number of the grid. */
export function nearest({ value, exact, mode, grid }: Rounding, other: OnGrid): Lemma[] {
  if (!isNearest(mode)) return [];
  const premises = [...other.premises, ...(grid ? [atMost(value, grid.largest)] : []), below(other.value, value)];
  return implies(premises, [atMost(value.plus(other.value), exact.shifted(1))]);
}

/**
 * Rounding keeps the order of two numbers. It also commutes with a factor of `2^places` between them, where neither
 * overflows nor underflows; that is stated for a second number of this sign.
 */
export function monotonic(one: Rounding, other: Rounding, places = 0, sign = 1): Lemma[] {
  const { grid } = one;
  if (grid !== other.grid || one.mode !== other.mode || (places !== 0 && !grid)) return [];
  const premises = [atMost(one.exact, other.exact.shifted(places))];
  if (grid && places !== 0) {
    const isExactIfTiny = places > 0 && neverUnderflows({ ...other, grid });
    const low = isExactIfTiny ? ZERO : grid.leastNormal.shifted(Math.max(-places, 0));
    const high = grid.largest.shifted(-Math.max(places, 0));
    premises.push(...between({ low, high }, other.exact.signed(sign)));
  }
  return implies(premises, [atMost(one.value, other.value.shifted(places))]);
}

/** Two different floats lie at least a last place apart. Each is a quantity with a grid, its negation, or a power of two times that. */
export function gap(smaller: Polynomial, larger: Polynomial): Lemma[] {
  const grids = [smaller, larger].map((x) => x.shifted(-x.leading.exponent).asQuantity?.grid);
  if (!grids[0] || !grids[1]) return [];
  const precision = Math.max(grids[0].precision, grids[1].precision);
  const distance = larger.minus(smaller);
  const least = [
    larger.shifted(-precision),
    smaller.negated().shifted(-precision),
    Fraction.twoTo(finestPlaceOf(distance)),
  ];
  if (distance.degree === 0) return [];
  return implies(
    [below(smaller, larger)],
    least.map((each) => atMost(each, distance)),
  );
}
