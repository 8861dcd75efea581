// Bounds how far a polynomial is from its ideal value while its leaves lie in a box. As in FPTaylor (Solovyev et al.,
// "Rigorous Estimation of Floating-Point Round-off Errors with Symbolic Taylor Expansions", 2015), the distance is the sum
// of each rounding's error times the slope of the result in it. Unlike there, a slope is a span that holds every secant
// between the ideal and the rounded computation, so there is no remainder of higher order. One pass up the steps gives each
// a span that holds both its values, and one pass down gives the slopes.
import { Fraction, ONE, ZERO } from '../fraction.js';
import type { Grid } from '../grid.js';
import { finestPlaceOf } from '../lemmas/exactness.js';
import type { Polynomial } from '../polynomial.js';
import { imageOf, type Quantity, spanOfMonomial } from '../quantity.js';
import { Span } from '../span.js';
import type { Ideals, Step } from './ideal.js';

/** The ends of spans are rounded outwards to this many bits. */
const BITS = 60;
/** A bound is rounded up to this many, since long numbers slow its users. */
const BITS_OF_BOUND = 12;

export type Box = ReadonlyMap<Quantity, Span>;

/** A bound, or else the step that may overflow, or whose slope has no bound. */
export type Outcome =
  { readonly bound: Fraction } | { readonly bound?: undefined; readonly obstacle: Quantity | undefined };

/** The steps below a polynomial, and what is known of them on every box. */
export class Computation {
  /** The steps whose value may differ from the ideal one. */
  readonly #inexact = new Set<Quantity>();
  /** The roundings whose operand is ideally a constant. Its span is far smaller than interval arithmetic can see. */
  readonly #cancelled = new Map<Quantity, Fraction>();

  constructor(
    readonly steps: readonly Step[],
    readonly ideals: Ideals,
  ) {
    for (const { quantity, operands } of steps) {
      const isRounding = quantity.definition.kind === 'rounding';
      if (isRounding || operands.some((operand) => this.isInexact(operand))) this.#inexact.add(quantity);
      const ideal = isRounding ? ideals.of(operands[0]) : undefined;
      if (ideal?.top.asConstant && ideal.bottom.asConstant)
        this.#cancelled.set(quantity, ideal.top.asConstant.over(ideal.bottom.asConstant));
    }
  }

  isInexact({ summands }: Polynomial): boolean {
    return summands.some(
      ([{ factors }, coefficient]) =>
        this.ideals.meant(coefficient) !== coefficient || factors.some((factor) => this.#inexact.has(factor)),
    );
  }

  boundOn(box: Box, result: Polynomial): Outcome {
    const pass = new Pass(this, this.#inexact, box);
    for (const [position, step] of this.steps.entries()) {
      const constant = this.#cancelled.get(step.quantity);
      const bound = constant && pass.distanceOf(step.operands[0], position).bound;
      const known = constant && bound && Span.around(bound).plus(new Span(constant));
      if (!pass.enclose(step, known)) return { obstacle: step.quantity };
    }
    return pass.distanceOf(result, this.steps.length);
  }
}

class Pass {
  readonly #spans: Map<Quantity, Span | undefined>;
  /** For each rounding, the most by which it moves its operand. */
  readonly #errors = new Map<Quantity, Fraction>();
  readonly #spanOfQuantity = (quantity: Quantity) => this.#spans.get(quantity);

  constructor(
    private readonly computation: Computation,
    private readonly inexact: ReadonlySet<Quantity>,
    box: Box,
  ) {
    this.#spans = new Map(box);
  }

  /** Gives a step its span, and tells whether it is no obstacle. One that is exact may go without a span. */
  enclose({ quantity, operands }: Step, known: Span | undefined): boolean {
    const { definition } = quantity;
    const spans = known ? [known] : operands.map((operand) => this.#spanOf(operand));
    const [x, y] = spans;
    const image = definition.kind === 'choice' ? x : imageOf(definition, spans, BITS);
    this.#spans.set(quantity, image);
    if (!this.inexact.has(quantity)) return true;
    if (definition.kind === 'quotient') return x !== undefined && y?.reciprocal() !== undefined;
    if (definition.kind === 'root') return x !== undefined && x.low.sign > 0;
    if (definition.kind !== 'rounding') return true;
    const grid = definition.grid as Grid;
    if (!x || !image || x.magnitude.compare(grid.largest) > 0) return false;
    const errorAt = (magnitude: Fraction) => grid.errorUpTo(magnitude, definition.mode);
    const error = this.#fitsIn(grid, operands[0], x)
      ? ZERO
      : errorAt(this.#isScaled(grid, operands[0]) ? ZERO : x.magnitude);
    this.#errors.set(quantity, error);
    this.#spans.set(quantity, image.hull(x));
    return true;
  }

  /** How far a polynomial over the first so many steps is from its ideal value. */
  distanceOf(result: Polynomial, count: number): Outcome {
    const slopes = new Map<Quantity, Span>();
    let [fromRoundings, fromCoefficients] = [ZERO, new Span(ZERO)];
    const passOn = ({ summands }: Polynomial, slope: Span): boolean =>
      summands.every(([{ factors }, coefficient]) => {
        const meant = this.computation.ideals.meant(coefficient);
        if (meant !== coefficient) {
          const span = spanOfMonomial({ factors }, this.#spanOfQuantity);
          if (!span) return false;
          fromCoefficients = fromCoefficients.plus(slope.times(span).scaled(coefficient.minus(meant))).widened(BITS);
        }
        return factors.every((factor, position) => {
          if (!this.inexact.has(factor)) return true;
          // The other factors are ideal on one side of this one and rounded on the other, so equal ones make no square.
          const others = factors.toSpliced(position, 1).map(this.#spanOfQuantity);
          if (!others.every((span) => span !== undefined)) return false;
          const own = others.reduce((product, span) => product.times(span), slope.scaled(meant));
          slopes.set(factor, (slopes.get(factor)?.plus(own) ?? own).widened(BITS));
          return true;
        });
      });

    if (!passOn(result, new Span(ONE))) return { obstacle: undefined };
    for (let position = count - 1; position >= 0; position--) {
      const step = this.computation.steps[position];
      const slope = slopes.get(step.quantity);
      if (!slope) continue;
      fromRoundings = fromRoundings.plus(slope.magnitude.times(this.#errors.get(step.quantity) ?? ZERO));
      const isBounded = this.#secantsOf(step, slope).every((secant, i) => passOn(step.operands[i], secant));
      if (!isBounded) return { obstacle: step.quantity };
    }
    return { bound: fromRoundings.plus(fromCoefficients.magnitude).toBits(BITS_OF_BOUND, 'RTP') };
  }

  /** The slopes of the result in the operands of a step, from its slope in the step. */
  #secantsOf({ quantity, operands }: Step, slope: Span): Span[] {
    const own = this.#spans.get(quantity) as Span;
    const over = (span: Span) => slope.times(span.reciprocal() as Span).widened(BITS);
    // With capitals for the rounded values, A/B - a/b = (A - a)/B - (B - b)(a/b)/B, and √A - √a = (A - a)/(√A + √a).
    if (quantity.definition.kind === 'root') return [over(own.plus(own))];
    if (quantity.definition.kind !== 'quotient') return [slope];
    const inDividend = over(this.#spanOf(operands[1]) as Span);
    return [inDividend, inDividend.times(own).scaled(ONE.negated())];
  }

  #spanOf({ summands }: Polynomial): Span | undefined {
    let sum = new Span(ZERO);
    for (const [monomial, coefficient] of summands) {
      const span = spanOfMonomial(monomial, this.#spanOfQuantity);
      if (!span) return undefined;
      const meant = this.computation.ideals.meant(coefficient);
      sum = sum.plus(meant === coefficient ? span.scaled(meant) : span.scaled(meant).hull(span.scaled(coefficient)));
    }
    return sum.widened(BITS);
  }

  /** Whether it is a float times a power of two, which is rounded only where it underflows. */
  #isScaled(grid: Grid, x: Polynomial): boolean {
    const own = x.shifted(-x.leading.exponent).asQuantity?.grid;
    return own !== undefined && own.precision <= grid.precision;
  }

  /** Whether all its values in a span are floats, by the last places that its factors have in theirs. */
  #fitsIn(grid: Grid, { summands }: Polynomial, span: Span): boolean {
    const lastPlaceOf = (factor: Quantity) => {
      const least = this.#spans.get(factor)?.distanceFromZero ?? ZERO;
      return Math.max(finestPlaceOf(factor.value), factor.grid?.lastPlaceAt(least) ?? -Infinity);
    };
    const places = summands.map(([{ factors }, { exponent, denominator }]) =>
      denominator === 1n ? factors.reduce((place, factor) => place + lastPlaceOf(factor), exponent) : -Infinity,
    );
    const place = Math.min(...places);
    return place >= grid.finestPlace && span.magnitude.compare(Fraction.twoTo(place + grid.precision)) <= 0;
  }
}
