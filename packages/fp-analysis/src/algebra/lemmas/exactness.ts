// When a number is a float, so that rounding leaves it as it is. It is one if it is a multiple of a power of two, its
// last place, and at most 2^precision times as large. So this finds lower bounds on the last place of a polynomial:
// - that of a float is more than its magnitude times 2^-precision, and that of an integer is at least 1;
// - that of a sum is at least the least of its summands', and that of a product is the product of its factors';
// - rounding, a remainder and a choice give a multiple of whatever their operands are multiples of.
// Small integers, scaling by powers of two, Sterbenz's lemma and the exactness of a sum's error are all cases of this.
import { holdsAllOf } from '../../format.js';
import { Fraction, ONE, ZERO } from '../fraction.js';
import { type Grid, isNearest } from '../grid.js';
import { atMost, below, between, equal, type Statement } from '../logic.js';
import { Polynomial } from '../polynomial.js';
import type { Quantity } from '../quantity.js';
import { Span } from '../span.js';
import type { OnGrid, Rounding } from './rounding.js';

/** Values of polynomials. They choose among the ways to state a lemma, each of which is right whatever they are. */
export interface Guide {
  at(x: Polynomial): Fraction;
  /** The quantities that are integers, in case a float equals one. */
  readonly wholes: readonly Quantity[];
}

/** How far to look for the last place of a quantity: at itself, also at its operands, or also at the binade that it is in. */
export const DEPTHS = ['itself', 'operands', 'binade'] as const;

export type Depth = (typeof DEPTHS)[number];

/** Given the premises, a number is a multiple of a power of two that is at least the least magnitude among `bounds`. */
interface LastPlace {
  readonly bounds: readonly Polynomial[];
  readonly premises: readonly Statement[];
}

/** More bounds would make a lemma too long to be of use. */
const MOST_BOUNDS = 8;

/** The exponent of a power of two that a polynomial is always a multiple of. */
export function finestPlaceOf({ summands }: Polynomial): number {
  const ofQuantity = ({ isWhole, grid }: Quantity) => Math.max(isWhole ? 0 : -Infinity, grid?.finestPlace ?? -Infinity);
  const places = summands.map(([{ factors }, { exponent, denominator }]) =>
    denominator === 1n ? factors.reduce((place, factor) => place + ofQuantity(factor), exponent) : -Infinity,
  );
  return Math.min(...places);
}

function leastOf(parts: readonly (LastPlace | undefined)[]): LastPlace | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const bounds = new Map(parts.flatMap((part) => part.bounds.map((bound) => [bound.key, bound])));
  const premises = [...new Set(parts.flatMap((part) => part.premises))];
  return bounds.size <= MOST_BOUNDS ? { bounds: [...bounds.values()], premises } : undefined;
}

class LastPlaces {
  readonly #known = new Map<Quantity, LastPlace | undefined>();

  constructor(
    private readonly guide: Guide,
    private readonly depth: Depth,
  ) {}

  of({ summands }: Polynomial): LastPlace | undefined {
    return leastOf(
      summands.map(([{ factors }, { exponent, denominator }]) => {
        if (denominator !== 1n) return undefined;
        let product: LastPlace = { bounds: [Polynomial.constant(Fraction.twoTo(exponent))], premises: [] };
        for (const factor of factors) {
          const next = this.#ofQuantity(factor);
          if (!next) return undefined;
          const bounds = product.bounds.flatMap((bound) => next.bounds.map((other) => bound.times(other)));
          product = { bounds, premises: [...product.premises, ...next.premises] };
        }
        return product;
      }),
    );
  }

  #ofQuantity(quantity: Quantity): LastPlace | undefined {
    if (!this.#known.has(quantity)) {
      const score = ({ bounds }: LastPlace) => Math.min(...bounds.map((bound) => this.guide.at(bound).logarithm));
      const ways = this.#waysFor(quantity).filter((way) => way !== undefined);
      this.#known.set(quantity, ways.length > 0 ? ways.reduce((a, b) => (score(b) > score(a) ? b : a)) : undefined);
    }
    return this.#known.get(quantity);
  }

  #waysFor(quantity: Quantity): (LastPlace | undefined)[] {
    const { value, grid, isWhole } = quantity;
    const asWhole = isWhole ? { bounds: [Polynomial.ONE], premises: [] } : undefined;
    const asFloat = grid && { bounds: [value.shifted(-grid.precision)], premises: [] };
    if (this.depth === 'itself') return [asWhole ?? asFloat];
    const guided = this.guide.at(value);
    // Zero is a multiple of everything.
    if (guided.sign === 0) return [{ bounds: [], premises: equal(value, ZERO) }];
    const twin = this.guide.wholes.find((other) => other.isWhole && this.guide.at(other.value).compare(guided) === 0);
    const asTwin = twin && { bounds: [Polynomial.ONE], premises: equal(value, twin.value) };
    const ways = [asWhole, asFloat, this.#byOperands(quantity), asTwin];
    if (this.depth === 'operands' || !grid) return ways;
    const premises = [atMost(Fraction.twoTo(guided.leadingPlace), value.signed(guided.sign))];
    return [...ways, { bounds: [Polynomial.constant(Fraction.twoTo(grid.lastPlaceAt(guided)))], premises }];
  }

  #byOperands({ definition }: Quantity): LastPlace | undefined {
    if (definition.kind !== 'rounding' && definition.kind !== 'remainder' && definition.kind !== 'choice')
      return undefined;
    const parts = definition.operands.map((operand) => this.of(operand));
    if (definition.kind !== 'rounding' || !definition.grid) return leastOf(parts);
    const premises = between(Span.around(definition.grid.largest), definition.operands[0]);
    return leastOf([...parts, { bounds: [], premises }]);
  }
}

/** Whether one polynomial is the other times a factor whose magnitude is at least 1. */
function isMultiple(large: Polynomial, small: Polynomial): boolean {
  const factor = large.leading.over(small.leading);
  return factor.abs().compare(ONE) >= 0 && small.times(factor).key === large.key;
}

function premisesOnFloats(grid: Grid, x: Polynomial, guide: Guide, depth: Depth): Statement[] | undefined {
  const place = new LastPlaces(guide, depth).of(x);
  if (!place) return undefined;
  const premises = [...place.premises, ...between(Span.around(grid.largest), x)];
  for (const bound of place.bounds) {
    const size = bound.signed(guide.at(bound).sign);
    const most = size.shifted(grid.precision);
    if (!isMultiple(most, x)) premises.push(...between({ low: most.negated(), high: most }, x));
    // A power of two that is more than half of the least float is at least that float.
    if (finestPlaceOf(x) < grid.finestPlace) premises.push(below(Fraction.twoTo(grid.finestPlace - 1), size));
  }
  return premises;
}

/** Premises under which a number that is no constant is on a rounding's grid, so that it would round to itself. */
export function onGrid(
  { grid, mode }: Rounding,
  x: Polynomial,
  guide: Guide,
  depth: Depth = 'itself',
): OnGrid | undefined {
  if (!grid) return x.isWhole ? { value: x, premises: [] } : undefined;
  const own = x.asQuantity?.grid;
  // Only rounding to nearest keeps the number that stands for infinity.
  if (own && holdsAllOf(grid.format, own.format))
    return { value: x, premises: isNearest(mode) ? [] : between(Span.around(grid.largest), x) };
  const premises = x.degree > 0 ? premisesOnFloats(grid, x, guide, depth) : undefined;
  return premises && { value: x, premises };
}
