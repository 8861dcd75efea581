// What is known of a product, a quotient, a root or a residue without computing it.
//
// Each lemma holds of the exact result for all operands, so asserting any of them excludes no model. The last of each
// list holds of nothing else. The tests try both on all narrow operands, and on corners of wide ones.
import {
  and,
  type Bit,
  type Bits,
  bit,
  concat,
  equal,
  highBits,
  isZero,
  less,
  minus,
  not,
  ONE,
  or,
  plus,
  resize,
  resizeFraction,
  times,
  widthOf,
  withoutTopBit,
  zeros,
} from '../circuit/bits.js';
import type { Ranged } from '../circuit/ranged.js';
import { exactly } from '../circuit/significands.js';

/** A lemma, with the number of the operands' leading bits that it takes into account. */
export interface Lemma {
  readonly precision: number;
  readonly formula: () => Bit;
}

/** Tuned on the tuning half of the verifiers' families and on the speed set. */
const PRECISIONS = [4, 8, 14, 24];

const implies = (premise: Bit, conclusion: Bit) => or(not(premise), conclusion);
const isOne = (x: Bits) => isZero(withoutTopBit(x));
const atMost = (x: Bits, y: Bits) => not(less(y, x));

/**
 * Holds if `x × y ≤ whole < (x + 1) × (y + 1)`. With X and Y the leading bits of the factors, those of the whole then lie
 * from X × Y to just below (X + 1) × (Y + 1).
 */
function nearProduct(x: Bits, y: Bits, whole: Bits, precision: number): Bit {
  const [a, b] = [x, y].map((factor) => resizeFraction(factor, precision));
  const slack = plus(resize(a, 2 * precision), resize(b, 2 * precision));
  return atMost(minus(resizeFraction(whole, 2 * precision), times(a, b)), slack);
}

/** The lemmas from coarse to exact. A precision near that of the operands would cost as much as the exact circuit. */
function graded(width: number, first: () => Bit, near: (precision: number) => Bit, exact: () => Bit): Lemma[] {
  const partial = PRECISIONS.filter((precision) => 1.5 * precision <= width);
  return [
    { precision: 0, formula: first },
    ...partial.map((precision) => ({ precision, formula: () => near(precision) })),
    { precision: Infinity, formula: exact },
  ];
}

/** Holds if `product ≤ whole < product + step`, and the last of the digits tells whether anything is left over. */
function leavesRest(whole: Bits, product: Bits, step: Bits, digits: Bits): Bit {
  const rest = minus(whole, product);
  return and(atMost(product, whole), less(rest, resize(step, widthOf(rest))), equal(bit(digits, 0), not(isZero(rest))));
}

export function productLemmas(x: Bits, y: Bits, product: Bits): Lemma[] {
  // The other factor lies in [1, 2).
  const between = (factor: Bits, other: Bits) => {
    const least = resizeFraction(concat(zeros(1), factor), widthOf(product));
    return and(
      atMost(concat(zeros(1), factor), highBits(product, widthOf(factor) + 1)),
      less(highBits(product, widthOf(factor)), factor),
      implies(isOne(other), equal(product, least)),
    );
  };
  return graded(
    Math.max(widthOf(x), widthOf(y)),
    () => and(between(x, y), between(y, x)),
    (precision) => nearProduct(x, y, product, precision),
    () => equal(product, exactly.product(x, y)),
  );
}

export function quotientLemmas(dividend: Bits, divisor: Bits, digits: Bits, byRelation = false): Lemma[] {
  const width = widthOf(divisor);
  const [quotient, scaled] = [concat(ONE, highBits(digits, width)), highBits(dividend, width + 1)];
  const undivided = concat(scaled, zeros(2));
  const withSticky = concat(zeros(1), ONE, digits);
  return graded(
    width,
    () =>
      and(
        atMost(withSticky, undivided),
        implies(isOne(divisor), equal(withSticky, undivided)),
        equal(isZero(digits), equal(scaled, resize(divisor, width + 1))),
      ),
    (precision) => nearProduct(quotient, divisor, dividend, precision),
    () =>
      byRelation
        ? leavesRest(dividend, times(quotient, divisor), divisor, digits)
        : equal(digits, exactly.quotient(dividend, divisor)),
  );
}

export function rootLemmas(radicand: Bits, digits: Bits, byRelation = false): Lemma[] {
  const width = widthOf(digits);
  const root = concat(ONE, highBits(digits, width - 1));
  const one = resizeFraction(concat(zeros(1), ONE), widthOf(radicand));
  return graded(
    width - 1,
    () =>
      and(equal(isZero(digits), equal(radicand, one)), atMost(concat(zeros(1), root), highBits(radicand, width + 1))),
    (precision) => nearProduct(root, root, radicand, precision),
    // The next square is 2 × root + 1 further.
    () =>
      byRelation
        ? leavesRest(radicand, times(root, root), concat(root, ONE), digits)
        : equal(digits, exactly.root(radicand)),
  );
}

export function residueLemmas(x: Bits, power: Ranged, modulus: Bits, residue: Bits): Lemma[] {
  return [
    { precision: 0, formula: () => less(residue, modulus) },
    { precision: Infinity, formula: () => equal(residue, exactly.residue(x, power, modulus)) },
  ];
}
