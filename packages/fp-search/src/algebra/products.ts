// Finds the lemmas on products that a candidate violates. The simplex takes each monomial for an unknown of its own, and
// these lemmas tie it to its factors, as in incremental linearisation (Cimatti et al., 2018).
import {
  type Algebra,
  atMost,
  Fraction,
  type Inequality,
  type Lemma,
  Monomial,
  operandsOf,
  Polynomial,
  type Quantity,
  sumOfProducts,
  ZERO,
} from '@anysmt/fp-analysis/algebra';
import { type Candidate, signOf } from './candidate.js';

/** A cut with longer numbers would slow every later check. This counts in multiples of the precision. */
const LONGEST_COEFFICIENT = 10;
/** Two numbers whose logarithms differ by less than this are hardly near by chance. */
const NEAR = 1e-5;
/** No monomials are added beyond these. */
const MOST = { monomials: 80, degree: 4 };

interface Product {
  readonly left: Polynomial;
  readonly right: Polynomial;
  readonly whole: Polynomial;
}

const productOf = (left: Polynomial, right: Polynomial): Product => ({ left, right, whole: left.times(right) });

/** The ways to write a monomial as a product of two, in both orders. */
export function splitsOf({ factors }: Monomial): [Monomial, Monomial][] {
  const splits = new Map<Monomial, Monomial>();
  for (let chosen = 1; chosen < 2 ** factors.length - 1; chosen++) {
    const [left, right] = [1, 0].map((side) => Monomial.of(factors.filter((_, i) => ((chosen >> i) & 1) === side)));
    splits.set(left, right);
  }
  return [...splits];
}

export class ProductLemmas {
  /** Each product in both orders. */
  readonly #products: Product[] = [];
  readonly #monomials = new Set<Monomial>();
  #fromDefinitions = 0;

  constructor(private readonly algebra: Algebra) {}

  /** The monomials that it ties to their factors. */
  get monomials(): ReadonlySet<Monomial> {
    return this.#monomials;
  }

  /** Takes on a monomial and its divisors, and tells whether it is new. */
  include(monomial: Monomial): boolean {
    if (this.#monomials.has(monomial) || monomial.degree === 0) return false;
    this.#monomials.add(monomial);
    this.algebra.logic.monomials.add(monomial);
    for (const [left, right] of monomial.degree <= 2 * MOST.degree ? splitsOf(monomial) : []) {
      this.include(left);
      this.#products.push(productOf(Polynomial.of(left), Polynomial.of(right)));
    }
    return true;
  }

  /** Takes on all that the clauses have, or only what is made of some quantities. */
  includeAll(isWanted: (monomial: Monomial) => boolean = () => true): void {
    for (const monomial of this.algebra.logic.monomials) if (isWanted(monomial)) this.include(monomial);
    for (const [left, right] of this.algebra.products.slice(this.#fromDefinitions)) {
      if (right.summands.length > 1) this.#products.push(productOf(left, right), productOf(right, left));
      this.#fromDefinitions++;
    }
  }

  /** The sign of a product follows from those of its factors. */
  signs(candidate: Candidate): Lemma[] {
    return this.#wrong(candidate).flatMap(({ left, right }) => {
      const isZero = candidate.at(left).sign === 0;
      const weak = [left, ...(isZero ? [left.negated()] : [])].flatMap((x) =>
        candidate.violated(sumOfProducts([isZero ? atMost(ZERO, x) : signOf(candidate, x), signOf(candidate, right)])),
      );
      if (weak.length > 0) return weak;
      return candidate.violated(sumOfProducts([signOf(candidate, left, true), signOf(candidate, right, true)]));
    });
  }

  /**
   * A product grows with the magnitudes of its factors. With `scalings`, only products are compared that share a factor or
   * whose factors are nearly equal, up to one of those powers of two.
   */
  order(candidate: Candidate, scalings?: ReadonlySet<number>): Lemma[] {
    const { at } = candidate;
    const scalingBetween = (x: Polynomial, y: Polynomial) => {
      const ratio = at(x).logarithm - at(y).logarithm;
      const places = Math.round(ratio) + 0;
      return Math.abs(ratio - places) < NEAR && scalings?.has(places) ? places : undefined;
    };
    const wrong = this.#wrong(candidate);
    const units = wrong.map(({ right }) => productOf(Polynomial.ONE, right));
    const lemmas: Lemma[] = [];
    for (const [position, one] of wrong.entries()) {
      for (const other of [units[position], ...this.#products]) {
        if (one.whole.key === other.whole.key) continue;
        const [first, second] = [scalingBetween(one.left, other.left), scalingBetween(one.right, other.right)];
        const sharesFactor = one.right.key === other.right.key;
        if (scalings && !sharesFactor && (first === undefined || second === undefined)) continue;
        const scaled = { left: other.left.shifted(first ?? 0), right: other.right.shifted(second ?? 0) };
        const isNear = first !== undefined && second !== undefined;
        const found = (sharesFactor ? withCommonFactor : byMagnitudes)(candidate, one, scaled);
        // A premise that relates two factors by chance would only split the case in two.
        const isImplied = ({ premises }: Lemma) =>
          (premises as Inequality[]).every((premise, i) => i % 2 === 1 || candidate.implies(premise));
        lemmas.push(...(isNear ? found : found.filter(isImplied)));
      }
    }
    return lemmas;
  }

  /**
   * Multiplies an inequality that the case implies by a factor that is not negative. The products with one factor, divided
   * by it, should be values that their other factors can have. If the simplex refutes those values, its reason is that
   * inequality. With a factor's distance from its bounds as the multiplier, this gives McCormick's envelopes and more.
   */
  cuts(candidate: Candidate, kind: 'homogeneous' | 'bySigns' | 'byBounds'): Lemma[] {
    const factors = new Map(this.#wrong(candidate).map(({ left }) => [left.key, left]));
    return [...factors].flatMap(([key, factor]) => {
      const cofactors = this.#products.filter(({ left }) => left.key === key).map(({ right }) => right);
      if (kind !== 'byBounds') return cutBy(candidate, signOf(candidate, factor), cofactors, kind === 'homogeneous');
      const distances = [factor, factor.negated()].flatMap((x) => {
        const most = candidate.upperBound(x);
        return most ? [atMost(x, most)] : [];
      });
      return distances.flatMap((multiplier) => cutBy(candidate, multiplier, cofactors));
    });
  }

  /** Takes on the monomials that cuts need to see through roundings and choices and to compare roots, and tells how many. */
  extend({ at }: Candidate): number {
    const { quantities } = this.algebra;
    const roots = quantities.filter(({ definition }) => definition.kind === 'root');
    const mixed = roots.flatMap((root) => {
      const isNear = ({ value }: Quantity) => Math.abs(at(value).logarithm - at(root.value).logarithm) < NEAR;
      const near = quantities.filter(
        (other) => isNear(other) && this.#products.some(({ left }) => left.asQuantity === other),
      );
      return near.flatMap((other) => [Monomial.of([root, other]), Monomial.of([other, other])]);
    });
    const unfolded = this.#products.flatMap(({ left, right }) => {
      const quantity = left.asQuantity;
      const isUnfolded = quantity?.definition.kind === 'rounding' || quantity?.definition.kind === 'choice';
      const operands = quantity && isUnfolded ? operandsOf(quantity) : [];
      return operands.flatMap((operand) => operand.times(right).summands.map(([monomial]) => monomial));
    });
    const fits = ({ degree }: Monomial) => degree <= MOST.degree && this.#monomials.size < MOST.monomials;
    return [...mixed, ...unfolded].filter((monomial) => fits(monomial) && this.include(monomial)).length;
  }

  /** A comparison that halves a factor of the product which is farthest off. */
  split(candidate: Candidate): Inequality | undefined {
    const { at } = candidate;
    let best: { half: Inequality; score: number } | undefined;
    for (const { left, right, whole } of this.#wrong(candidate)) {
      const span = left.degree === 1 ? candidate.spanOf(left) : undefined;
      if (!span || span.width.sign === 0) continue;
      // Halving does little for a candidate at an end, where the envelopes are exact already.
      if (
        at(left)
          .minus(span.middle)
          .abs()
          .shifted(1)
          .compare(span.width.minus(span.width.shifted(-6))) > 0
      )
        continue;
      const middle = span.middle.toPlace(span.width.leadingPlace - 4, 'RTN');
      const error = at(whole).minus(at(left).times(at(right))).logarithm;
      const score = error + span.width.logarithm - span.magnitude.logarithm;
      const half = at(left).compare(middle) <= 0 ? atMost(left, middle) : atMost(middle, left, true);
      if (!best || score > best.score) best = { half, score };
    }
    return best?.half;
  }

  #wrong({ at }: Candidate): Product[] {
    return this.#products.filter(({ left, right, whole }) => at(left).times(at(right)).compare(at(whole)) !== 0);
  }
}

type Factors = Omit<Product, 'whole'>;

/** The lemma with weak premises if that is violated, and otherwise the one whose premises are as strict as they can be. */
function weakestOf(candidate: Candidate, pairs: readonly (readonly [Inequality, Inequality])[]): Lemma[] {
  const weak = candidate.violated(sumOfProducts(...pairs));
  if (weak.length > 0) return weak;
  const strict = ({ excess }: Inequality) => ({ excess, isStrict: candidate.at(excess).sign > 0 });
  return candidate.violated(sumOfProducts(...pairs.map(([x, y]) => [strict(x), strict(y)] as const)));
}

function withCommonFactor(candidate: Candidate, one: Factors, other: Factors): Lemma[] {
  const { at } = candidate;
  const difference = one.left.minus(other.left.signed(at(one.left).sign * at(other.left).sign));
  const sides =
    at(difference).sign === 0 ? [difference, difference.negated()] : [difference.signed(at(difference).sign)];
  return sides.flatMap((side) => weakestOf(candidate, [[atMost(ZERO, side), signOf(candidate, one.right)]]));
}

/** With a ≤ c and b ≤ d, all not negative, `cd - ab = (c - a)b + (d - b)c`. */
function byMagnitudes(candidate: Candidate, one: Factors, other: Factors): Lemma[] {
  const sizes = [one, other].map(({ left, right }) => [left, right].map((x) => x.signed(candidate.at(x).sign)));
  return [sizes, sizes.toReversed()].flatMap(([[a, b], [c, d]]) => {
    if (!candidate.holds(atMost(a, c)) || !candidate.holds(atMost(b, d))) return [];
    return weakestOf(candidate, [
      [atMost(a, c), atMost(ZERO, b)],
      [atMost(b, d), atMost(ZERO, c)],
    ]);
  });
}

function cutBy(
  candidate: Candidate,
  multiplier: Inequality,
  cofactors: readonly Polynomial[],
  isHomogeneous = false,
): Lemma[] {
  const { at, precision } = candidate;
  const size = at(multiplier.excess);
  if (isHomogeneous && cofactors.length < 2) return [];
  // Where the multiplier is zero, the values lie far out in the direction in which the products are off.
  const divisor = size.sign > 0 ? size : Fraction.twoTo(-4 * precision);
  const values = cofactors.map((x) => {
    const error = at(multiplier.excess.times(x)).minus(size.times(at(x)));
    return [x, at(x).plus(error.over(divisor))] as const;
  });
  // Short numbers are far quicker to try, and the cut is then checked at the candidate itself.
  const implied = candidate.refuteValues(
    values.map(([x, value]) => [x, value.toBits(3 * precision, 'RNE')]),
    isHomogeneous,
  );
  if (!implied || implied.excess.degree === 0) return [];
  const { form } = implied.excess.normalised();
  const isShort = form.summands.every(([, { size }]) => size <= LONGEST_COEFFICIENT * precision);
  return isShort ? weakestOf(candidate, [[implied, multiplier]]) : [];
}
