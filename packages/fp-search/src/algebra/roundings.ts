// Finds the lemmas on rounding that a candidate violates.
import {
  type Algebra,
  absoluteError,
  atMost,
  below,
  type Depth,
  enclosure,
  exactness,
  type FloatRounding,
  type Fraction,
  gap,
  type Inequality,
  type Lemma,
  monotonic,
  nearest,
  neverUnderflows,
  ONE,
  onGrid,
  operandsOf,
  order,
  Polynomial,
  type Quantity,
  type Rounding,
  relativeError,
  roundingsOf,
  roundTo,
  Span,
  threshold,
  ZERO,
} from '@anysmt/fp-analysis/algebra';
import type { Candidate } from './candidate.js';

const ON_EVERY_GRID = { value: Polynomial.ZERO, premises: [] };

const toFloats = (rounding: Rounding): rounding is FloatRounding => rounding.grid !== undefined;

/** The exponent of the power of two that a factor is, or nearly is. */
function nearPowerOfTwo({ logarithm }: Fraction): number[] {
  return Math.abs(logarithm - Math.round(logarithm)) < 1e-6 ? [Math.round(logarithm) + 0] : [];
}

export class RoundingLemmas {
  /** Each rounding, and then its mirror image. */
  readonly #roundings: readonly Rounding[];
  /** The quantities that are floats or integers. */
  readonly #discrete: readonly Quantity[];
  /** The exponents of the factors by which two numbers may usefully differ: 1, 2, and the query's own powers of two. */
  readonly scalings: ReadonlySet<number>;

  constructor({ quantities }: Algebra) {
    this.#roundings = quantities.flatMap(roundingsOf);
    this.#discrete = quantities.filter(({ grid, isWhole }) => grid || isWhole);
    const own = this.#roundings.flatMap(({ exact }) =>
      exact.summands.flatMap(([{ degree }, factor]) => (degree > 0 ? nearPowerOfTwo(factor) : [])),
    );
    const simple = [...new Set([0, ...own, ...own.map((places) => -places)])];
    this.scalings = new Set([1, -1, ...simple.flatMap((places) => simple.map((more) => places + more))]);
  }

  /** The bounds on each error for the sign and the size that its number has, whether they are violated or not. */
  errors({ at }: Candidate): Lemma[] {
    return this.#roundings.filter(toFloats).flatMap((rounding) => {
      const { grid } = rounding;
      const exact = at(rounding.exact);
      const overflows = exact.max(at(rounding.value)).compare(grid.largest) > 0;
      const lemmas = overflows ? [grid.largest, grid.infinity].flatMap((end) => threshold(rounding, end)) : [];
      if (exact.sign <= 0) lemmas.push(...order(rounding, ON_EVERY_GRID));
      if (exact.sign < 0 || exact.compare(grid.largest) > 0) return lemmas;
      const isTiny = exact.compare(grid.leastNormal) < 0 && !neverUnderflows(rounding);
      return lemmas.concat(
        isTiny ? absoluteError(rounding, new Span(ZERO, grid.leastNormal)) : relativeError(rounding),
      );
    });
  }

  /** Carries a bound from a result to its exact number or back. Without `isDeep`, only the bounds that are asserted as such. */
  bounds(candidate: Candidate, isDeep: boolean): Lemma[] {
    const upperBound = (x: Polynomial) => (isDeep ? candidate.upperBound(x) : candidate.assertedBound(x));
    return this.#tooHigh(candidate).flatMap((rounding) => {
      const { grid, mode, exact, value } = rounding;
      const after = (x: Fraction) => {
        const rounded = roundTo(grid, x, mode);
        return grid ? grid.leastFrom({ value: rounded, isStrict: true }) : rounded.plus(ONE);
      };
      const most = upperBound(exact);
      const constants = [most && after(most), upperBound(value.negated())?.negated()];
      return constants.flatMap((least) => (least ? candidate.violated(threshold(rounding, least)) : []));
    });
  }

  /** For the quotients and roots that lie outside the image of their operands' bounds. */
  enclosures(candidate: Candidate): Lemma[] {
    return candidate.algebra.quantities
      .filter(({ definition }) => definition.kind === 'quotient' || definition.kind === 'root')
      .flatMap((quantity) => candidate.violated(enclosure(quantity, candidate.spanOf, 2 * candidate.precision)));
  }

  /** For the numbers that are floats already, as far as this depth shows. */
  exactness(candidate: Candidate, depth: Depth): Lemma[] {
    const { at } = candidate;
    return this.#roundings.filter(toFloats).flatMap((rounding) => {
      if (at(rounding.value).compare(at(rounding.exact)) <= 0) return [];
      const premises = onGrid(rounding, rounding.exact, candidate, depth)?.premises;
      return premises?.every(candidate.holds) ? exactness(rounding, premises) : [];
    });
  }

  /** For each result that has passed a float, or the result of a greater number. */
  order(candidate: Candidate): Lemma[] {
    const { at } = candidate;
    return this.#roundings.flatMap((rounding) => {
      const value = at(rounding.value);
      const passed = this.#floatsBelow(candidate, rounding).flatMap((other) => order(rounding, other));
      const overtaken = this.#roundings.flatMap((other) => {
        if (other.grid !== rounding.grid || other.mode !== rounding.mode || other === rounding) return [];
        const places = this.#scalingBetween(at(rounding.exact), at(other.exact), rounding);
        const isOut = (k: number) =>
          value.compare(at(other.value).shifted(k)) > 0 && at(rounding.exact).compare(at(other.exact).shifted(k)) <= 0;
        // The mirror images give the same lemma once more, which is dropped when it is stated.
        return places !== undefined && isOut(places) ? monotonic(rounding, other, places, at(other.exact).sign) : [];
      });
      return candidate.violated([...passed, ...overtaken]);
    });
  }

  /** For each result that is not the nearest float, and for floats or integers that lie too close together. */
  distances(candidate: Candidate): Lemma[] {
    const { at } = candidate;
    const lemmas = this.#roundings.flatMap((rounding) =>
      this.#floatsBelow(candidate, rounding).flatMap((other) => nearest(rounding, other)),
    );
    const floats = this.#discrete.filter(({ grid }) => grid);
    for (const [position, { value, grid }] of floats.entries()) {
      for (const other of floats.slice(0, position)) {
        const places = this.#scalingBetween(at(value), at(other.value), { grid });
        if (places === undefined) continue;
        const scaled = other.value.shifted(places).signed(at(value).sign * at(other.value).sign);
        lemmas.push(...(at(value).compare(at(scaled)) < 0 ? gap(value, scaled) : gap(scaled, value)));
      }
    }
    return candidate.violated(lemmas);
  }

  /** For each result that the case puts above a float, how far above it then is, and its exact number too. */
  impliedDistances(candidate: Candidate): Lemma[] {
    const { at } = candidate;
    return this.#roundings.filter(toFloats).flatMap((rounding) =>
      this.#discrete.flatMap(({ value, grid }) => {
        const { sign } = at(rounding.value);
        const other = grid && onGrid(rounding, value.signed(sign * at(value).sign), candidate);
        if (!other || !candidate.holds(below(other.value, rounding.value))) return [];
        const farAbove = other.value.plus(other.value.signed(sign).shifted(3 - rounding.grid.precision));
        if (
          !candidate.implies(below(other.value, rounding.value)) ||
          candidate.implies(atMost(farAbove, rounding.value))
        )
          return [];
        return [...gap(other.value, rounding.value), ...nearest(rounding, other)];
      }),
    );
  }

  /** A comparison that would take a float out of the gap between the largest and infinity. */
  outOfGaps({ at }: Candidate): Inequality | undefined {
    for (const { value, grid } of this.#discrete) {
      const size = at(value).abs();
      const isInGap = (low: Fraction, high: Fraction) => low.compare(size) < 0 && size.compare(high) < 0;
      if (grid && isInGap(grid.largest, grid.infinity)) return atMost(value.signed(at(value).sign), grid.largest);
    }
    return undefined;
  }

  /** The integers that have a fraction at the candidate: `all`, and the `small` ones along with small sums and differences. */
  brokenIntegers({ at }: Candidate): { readonly small: Polynomial[]; readonly all: Polynomial[] } {
    const wholes = this.#discrete.filter(({ isWhole }) => isWhole).map(({ value }) => value);
    const isBroken = (x: Polynomial) => at(x).toPlace(0, 'RTN').compare(at(x)) !== 0;
    const differences = wholes.flatMap((x, position) =>
      wholes.slice(0, position).flatMap((y) => [x.minus(y), x.plus(y)]),
    );
    const isSmall = (x: Polynomial) => at(x).abs().compare(ONE.shifted(1)) < 0;
    return {
      small: [...wholes, ...differences].filter((x) => isSmall(x) && isBroken(x)),
      all: wholes.filter(isBroken),
    };
  }

  /** The roundings whose result is above what their exact number rounds to. */
  #tooHigh({ at }: Candidate): Rounding[] {
    return this.#roundings.filter(
      ({ value, exact, grid, mode }) => at(value).compare(roundTo(grid, at(exact), mode)) > 0,
    );
  }

  /** The floats and integers, also scaled, that lie just below a result which has been rounded up. */
  #floatsBelow(candidate: Candidate, rounding: Rounding) {
    const { at } = candidate;
    const value = at(rounding.value);
    if (value.compare(at(rounding.exact)) <= 0) return [];
    return this.#discrete.flatMap((quantity) => {
      const own = at(quantity.value);
      const places = this.#scalingBetween(value.sign === 0 ? at(rounding.exact) : value, own, rounding);
      if (places === undefined || operandsOf(quantity)[0] === rounding.exact) return [];
      return [1, -1]
        .filter((sign) => own.signed(sign).shifted(places).compare(value) < 0 && sign * own.sign * value.sign >= 0)
        .flatMap((sign) => onGrid(rounding, quantity.value.signed(sign).shifted(places), candidate) ?? []);
    });
  }

  /** The power of two by which one magnitude is within a few last places of another, if there is one. */
  #scalingBetween(x: Fraction, y: Fraction, { grid }: Pick<Rounding, 'grid'>): number | undefined {
    if (!grid) return x.abs().minus(y.abs()).abs().compare(ONE.shifted(1)) <= 0 ? 0 : undefined;
    const [own, other] = [x.logarithm, y.logarithm];
    if (Math.max(own, other) <= grid.leastNormal.exponent + 1) return 0;
    const places = Math.round(own - other);
    const isNear = Math.abs(own - other - places) < 2 ** (3 - grid.precision) + 1e-9;
    return isNear && this.scalings.has(places) ? places + 0 : undefined;
  }
}
