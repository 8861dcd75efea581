import type { Float, ModeName, Term } from '@anysmt/smt-core';
import { holdsAllOf } from '../format.js';
import { Fraction, ONE, ZERO } from './fraction.js';
import { Grid, infinityFor, isNearest, mirrored } from './grid.js';
import { atMost, below, between, equal, FALSE, implies, type Lemma, type Literal, Logic, TRUE } from './logic.js';
import { Monomial, Polynomial } from './polynomial.js';
import { type Definition, imageOf, type Quantity, roundTo, spanOfPolynomial, type Traits } from './quantity.js';
import { Span } from './span.js';

const HALF = Fraction.twoTo(-1);
const SIGNS = [1, -1];

/** Enough for the product of two vectors of 128 bits to be bounded exactly. */
const BITS_OF_SPANS = 260;

/** A longer polynomial gets a quantity of its own even where it is exact, so that its products stay short. */
const MOST_SUMMANDS = 16;

/** How far an integer can lie from the number that is rounded to it. */
function nearWhole(whole: Polynomial, exact: Polynomial, mode: ModeName): Lemma[] {
  if (isNearest(mode)) return implies([], between(Span.around(HALF), whole.minus(exact)));
  return SIGNS.flatMap((sign) => {
    const [rounded, number] = [whole.signed(sign), exact.signed(sign)];
    const goesDown = [atMost(rounded, number), below(number, rounded.plus(ONE))];
    if (mode === 'RTZ') return implies([atMost(ZERO, number)], goesDown);
    return mode === (sign > 0 ? 'RTN' : 'RTP') ? implies([], goesDown) : [];
  });
}

/** What follows for a remainder from how its quotient is rounded, stated without the product. */
function remainderBounds(rest: Polynomial, x: Polynomial, y: Polynomial, mode: 'RNE' | 'RTZ' | 'RTN'): Lemma[] {
  return SIGNS.flatMap((sign) => {
    const [own, dividend, divisor] = [rest.signed(sign), x.signed(sign), y.signed(sign)];
    const isPositive = [below(ZERO, divisor)];
    if (mode === 'RTN') return implies(isPositive, [atMost(ZERO, own), below(own, divisor)]);
    const isTruncated = mode === 'RTZ';
    const most = isTruncated ? divisor : divisor.times(HALF);
    return [
      ...implies(isPositive, [atMost(rest, most, isTruncated), atMost(rest.negated(), most, isTruncated)]),
      ...implies(
        [atMost(ZERO, dividend)],
        between({ low: isTruncated ? ZERO : dividend.negated(), high: dividend }, own),
      ),
    ];
  });
}

/** Takes a sign out of a polynomial, and from a single summand also a power of two that is a multiple of `step` places. */
function withoutFactor(x: Polynomial, step = 1): [rest: Polynomial, sign: number, places: number] {
  const { sign, exponent } = x.leading;
  const places = x.summands.length === 1 ? exponent - (exponent % step) : 0;
  return [x.signed(sign).shifted(-places), sign, places];
}

/**
 * Real quantities and the clauses about them. A quantity is made once for its definition, after signs have been taken out
 * of its operands. So terms that are equal by commutativity or by symmetry get the same polynomial.
 */
export class Algebra {
  readonly logic = new Logic();
  readonly quantities: Quantity[] = [];
  /** The factors of the products that definitions speak of, where those are not just a monomial. */
  readonly products: (readonly [Polynomial, Polynomial])[] = [];
  readonly #infinity: Fraction;
  readonly #grids = new Map<Float, Grid>();
  readonly #made = new Map<string | Term, Quantity>();

  /** No other formats may be used. */
  constructor(readonly formats: readonly Float[]) {
    this.#infinity = infinityFor(formats);
  }

  gridOf(format: Float): Grid {
    if (!this.#grids.has(format)) this.#grids.set(format, new Grid(format, this.#infinity));
    return this.#grids.get(format) as Grid;
  }

  /** Where a polynomial lies whatever the inputs are, if that is known. */
  spanOf(x: Polynomial): Span | undefined {
    return spanOfPolynomial(x, ({ span }) => span);
  }

  input(term: Term, traits: Traits, isSigned = false): Polynomial {
    return (this.#made.get(term) ?? this.#add(term, { kind: 'input', term, isSigned }, traits)).value;
  }

  /** The quantity of a term that is not looked into, if it has one. */
  inputOf(term: Term): Quantity | undefined {
    return this.#made.get(term);
  }

  /** Rounds to a float or, without a grid, to an integer. A float of the grid stays as it is, even an infinite one. */
  rounding(grid: Grid | undefined, mode: ModeName, exact: Polynomial): Polynomial {
    const { asConstant, asQuantity, isWhole } = exact;
    if (asConstant) return Polynomial.constant(roundTo(grid, asConstant, mode));
    if (grid ? this.#isPlainlyOn(grid, exact) : isWhole) return exact;
    if (exact.leading.sign < 0) return this.rounding(grid, mirrored(mode), exact.negated()).negated();
    // An even integer can be added after rounding, unless that depends on the sign.
    const offset = !grid && mode !== 'RTZ' && mode !== 'RNA' ? exact.constantTerm.toPlace(1, 'RTZ') : ZERO;
    if (offset.sign !== 0) return this.rounding(grid, mode, exact.minus(offset)).plus(offset);
    // The integer beside a float is a float too, unless the format is so tiny that it overflows.
    const kept = asQuantity?.grid?.largest.isWhole ? asQuantity.grid : undefined;
    const traits = grid ? { grid, isWhole: isWhole && grid.largest.isWhole } : { grid: kept, isWhole: true };
    const definition = { kind: 'rounding', operands: [exact], grid, mode } as const;
    return this.#define(`${grid?.format} ${mode}`, definition, traits, (rounded) =>
      grid ? [] : nearWhole(rounded, exact, mode),
    );
  }

  quotient(dividend: Polynomial, divisor: Polynomial): Polynomial {
    const { asConstant } = divisor;
    if (asConstant?.sign === 0 || dividend.summands.length === 0) return Polynomial.ZERO;
    if (asConstant) return dividend.times(ONE.over(asConstant));
    const [[x, sign, places], [y, otherSign, otherPlaces]] = [withoutFactor(dividend), withoutFactor(divisor)];
    const quotient = this.#define('', { kind: 'quotient', operands: [x, y] }, {}, (own) => {
      this.products.push([own, y]);
      return [
        ...SIGNS.flatMap((side) => implies([below(ZERO, y.signed(side))], equal(own.times(y), x))),
        ...implies(equal(y, ZERO), equal(own, ZERO)),
      ];
    });
    return quotient.signed(sign * otherSign).shifted(places - otherPlaces);
  }

  root(radicand: Polynomial): Polynomial {
    const [low, high] = radicand.asConstant?.max(ZERO).rootBounds(BITS_OF_SPANS) ?? [];
    if (low && low === high) return Polynomial.constant(low);
    const [rest, sign, places] = withoutFactor(radicand, 2);
    const x = rest.signed(sign);
    const root = this.#define('', { kind: 'root', operands: [x] }, {}, (own) => [
      ...implies([], [atMost(ZERO, own)]),
      ...implies([atMost(ZERO, x)], equal(own.times(own), x)),
      ...implies([atMost(x, ZERO)], [atMost(own, ZERO)]),
    ]);
    return root.shifted(places / 2);
  }

  /** The quotient as it is rounded to an integer, and what remains. The grid is given if that is a float of it. */
  division(
    x: Polynomial,
    y: Polynomial,
    mode: 'RNE' | 'RTZ' | 'RTN',
    grid?: Grid,
  ): Record<'times' | 'rest', Polynomial> {
    if (mode !== 'RTN' && (x.leading.sign < 0 || y.leading.sign < 0)) {
      const [sign, otherSign] = [x.leading.sign || 1, y.leading.sign || 1];
      const { times, rest } = this.division(x.signed(sign), y.signed(otherSign), mode, grid);
      return { times: times.signed(sign * otherSign), rest: rest.signed(sign) };
    }
    const times = this.rounding(undefined, mode, this.quotient(x, y));
    const exact = x.minus(times.times(y));
    if (exact.degree === 0) return { times, rest: exact };
    const isModulus = mode === 'RTN' && x.isWhole && y.isWhole && y.asConstant?.sign === 1;
    const span = isModulus ? new Span(ZERO, y.constantTerm.minus(ONE)) : undefined;
    const traits = { grid, isWhole: x.isWhole && y.isWhole, span };
    const rest = this.#define(mode, { kind: 'remainder', operands: [x, y], mode }, traits, (own) => {
      if (y.degree > 0) this.products.push([times, y]);
      return [...implies([], equal(own, exact)), ...remainderBounds(own, x, y, mode)];
    });
    return { times, rest };
  }

  /** The grid is given if both branches are floats of it. */
  choice(condition: Literal, x: Polynomial, y: Polynomial, grid?: Grid): Polynomial {
    if (condition === TRUE || x.key === y.key) return x;
    if (condition === FALSE) return y;
    if (condition < 0) return this.choice(-condition, y, x, grid);
    if ((x.leading.sign || y.leading.sign) < 0) return this.choice(condition, x.negated(), y.negated(), grid).negated();
    const traits = { grid, isWhole: x.isWhole && y.isWhole };
    return this.#define(`${condition}`, { kind: 'choice', operands: [x, y], condition }, traits, (own) => [
      ...implies([condition], equal(own, x)),
      ...implies([-condition], equal(own, y)),
    ]);
  }

  magnitude(x: Polynomial, grid?: Grid): Polynomial {
    const plain = x.signed(x.leading.sign);
    const size = this.choice(this.logic.literalOf(atMost(ZERO, plain)), plain, plain.negated(), grid);
    this.logic.state(implies([], [atMost(plain, size), atMost(plain.negated(), size), atMost(ZERO, size)]));
    return size;
  }

  #isPlainlyOn(grid: Grid, x: Polynomial): boolean {
    const own = x.asQuantity?.grid;
    if (own && holdsAllOf(grid.format, own.format)) return true;
    const magnitude = x.isWhole && x.summands.length <= MOST_SUMMANDS ? this.spanOf(x)?.magnitude : undefined;
    return magnitude !== undefined && magnitude.compare(Fraction.twoTo(grid.precision).min(grid.largest)) <= 0;
  }

  #define(
    detail: string,
    definition: Exclude<Definition, { kind: 'input' }>,
    traits: Traits,
    lemmasOf: (own: Polynomial) => Lemma[],
  ): Polynomial {
    const key = [definition.kind, detail, ...definition.operands.map((operand) => operand.key)].join(' ');
    const known = this.#made.get(key);
    if (known) return known.value;
    const spans = definition.operands.map((operand) => this.spanOf(operand));
    const span = traits.span ?? imageOf(definition, spans, BITS_OF_SPANS)?.widened(BITS_OF_SPANS);
    const { value } = this.#add(key, definition, { ...traits, span });
    for (const { summands } of definition.operands)
      for (const [monomial] of summands) if (monomial.degree > 0) this.logic.monomials.add(monomial);
    this.logic.state(lemmasOf(value));
    return value;
  }

  #add(key: string | Term, definition: Definition, { grid, isWhole, span }: Traits): Quantity {
    const quantity = { id: this.quantities.length, definition, isWhole } as {
      -readonly [K in keyof Quantity]: Quantity[K];
    };
    quantity.value = Polynomial.of(Monomial.of([quantity]));
    this.logic.monomials.add(quantity.value.summands[0][0]);
    const ends = grid && Span.around(grid.infinity);
    const known = span && ends ? new Span(span.low.max(ends.low), span.high.min(ends.high)) : (span ?? ends);
    // The span is stated before the quantity has it, since a comparison that it decides gets no variable.
    if (known) this.logic.state(implies([], between(known, quantity.value)));
    Object.assign(quantity, { grid, span: known });
    this.quantities.push(quantity);
    this.#made.set(key, quantity);
    return quantity;
  }
}
