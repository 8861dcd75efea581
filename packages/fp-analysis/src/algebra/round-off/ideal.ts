// The ideal value of a polynomial is what it would be if nothing were rounded. It is a quotient of two polynomials, so all
// that two expressions share cancels exactly.
import type { Algebra } from '../algebra.js';
import { Fraction, ONE, ZERO } from '../fraction.js';
import { Monomial, Polynomial } from '../polynomial.js';
import { operandsOf, type Quantity } from '../quantity.js';

/** A longer polynomial takes too long to multiply. */
const MOST_SUMMANDS = 300;

export interface Ratio {
  readonly top: Polynomial;
  readonly bottom: Polynomial;
}

/** A quantity that is looked into, with the operands that it depends on: for a choice, just the branch that is taken. */
export interface Step {
  readonly quantity: Quantity;
  readonly operands: readonly Polynomial[];
}

/** The number that a coefficient would ideally be. */
export type Meant = (coefficient: Fraction) => Fraction;

const whole = (top: Polynomial): Ratio => ({ top, bottom: Polynomial.ONE });
const product = (x: Ratio, y: Ratio): Ratio => ({ top: x.top.times(y.top), bottom: x.bottom.times(y.bottom) });

function sum(x: Ratio, y: Ratio): Ratio {
  if (x.bottom.key === y.bottom.key) return { top: x.top.plus(y.top), bottom: x.bottom };
  return { top: x.top.times(y.bottom).plus(y.top.times(x.bottom)), bottom: x.bottom.times(y.bottom) };
}

function quotient(x: Ratio, y: Ratio): Ratio | undefined {
  const { top, bottom } = product(x, { top: y.bottom, bottom: y.top });
  if (bottom.summands.length === 0) return undefined;
  const scale = ONE.over(bottom.leading);
  return { top: top.times(scale), bottom: bottom.times(scale) };
}

const isShort = ({ top, bottom }: Ratio) => top.summands.length + bottom.summands.length <= MOST_SUMMANDS;

/** The ideal values of some steps, in order. They are right where no ideal divisor is zero and no ideal radicand is negative. */
export class Ideals {
  readonly #ofSteps = new Map<Quantity, Ratio | undefined>();
  readonly #roots = new Set<Quantity>();

  constructor(
    private readonly algebra: Algebra,
    steps: readonly Step[],
    readonly meant: Meant,
    private readonly isNeverNegative: (leaf: Quantity) => boolean,
  ) {
    for (const step of steps) this.#ofSteps.set(step.quantity, this.#ofStep(step));
  }

  /** Nothing if it is too long. */
  of({ summands }: Polynomial): Ratio | undefined {
    let total = whole(Polynomial.ZERO);
    for (const [{ factors }, coefficient] of summands) {
      let summand = whole(Polynomial.constant(this.meant(coefficient)));
      for (const factor of factors) {
        const ideal = this.#ofSteps.has(factor) ? this.#ofSteps.get(factor) : whole(factor.value);
        if (!ideal || !isShort(summand)) return undefined;
        summand = product(summand, ideal);
      }
      if (!isShort(summand) || !isShort(total)) return undefined;
      total = sum(total, summand);
    }
    const [top, bottom] = [total.top, total.bottom].map((x) => this.#withoutSquares(x));
    if (bottom.summands.length === 0) return undefined;
    const ratio = top.summands.length > 0 ? top.leading.over(bottom.leading) : ZERO;
    if (bottom.times(ratio).key === top.key) return whole(Polynomial.constant(ratio));
    return isShort({ top, bottom }) ? { top, bottom } : undefined;
  }

  #ofStep({ quantity, operands }: Step): Ratio | undefined {
    const [x, y] = operands.map((operand) => this.of(operand));
    const { kind } = quantity.definition;
    if (kind === 'quotient') return x && y && quotient(x, y);
    if (kind !== 'root' || !x) return x;
    const isPlain = ({ summands }: Polynomial) =>
      summands.length === 1 && summands[0][1].sign > 0 && summands[0][0].factors.every(this.isNeverNegative);
    if (isPlain(x.top) && isPlain(x.bottom)) return quotient(this.#rootOfEach(x.top), this.#rootOfEach(x.bottom));
    return whole(this.#root(this.algebra.quotient(x.top, x.bottom)));
  }

  #rootOfEach({ summands: [[{ factors }, coefficient]] }: Polynomial): Ratio {
    const scale = coefficient.compare(ONE) === 0 ? Polynomial.ONE : this.#root(Polynomial.constant(coefficient));
    return whole(factors.reduce((product, { value }) => product.times(this.#root(value)), scale));
  }

  #root(radicand: Polynomial): Polynomial {
    const root = this.algebra.root(radicand);
    for (const quantity of root.quantities) this.#roots.add(quantity);
    return root;
  }

  /** Puts its radicand for the square of each root. */
  #withoutSquares(x: Polynomial): Polynomial {
    const isSquared = (factor: Quantity, i: number, factors: readonly Quantity[]) =>
      this.#roots.has(factor) && factors[i + 1] === factor;
    for (let rest = x; ; ) {
      if (!rest.summands.some(([{ factors }]) => factors.some(isSquared))) return rest;
      rest = Polynomial.sum(
        rest.summands.flatMap(([monomial, coefficient]) => {
          const { factors } = monomial;
          const position = factors.findIndex(isSquared);
          if (position < 0) return [[monomial, coefficient] as const];
          const others = Polynomial.of(Monomial.of(factors.toSpliced(position, 2))).times(coefficient);
          return others.times(operandsOf(factors[position])[0]).summands;
        }),
      );
    }
  }
}

/** The first convergent of a positive number's continued fraction that is within a distance of it. */
function simplestNear(x: Fraction, distance: Fraction): Fraction {
  let [top, bottom, lastTop, lastBottom] = [1n, 0n, 0n, 1n];
  for (let rest = x; ; ) {
    const whole = rest.floor();
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    const convergent = Fraction.of(top).over(Fraction.of(bottom));
    if (convergent.minus(x).abs().compare(distance) <= 0) return convergent;
    rest = ONE.over(rest.minus(Fraction.of(whole)));
  }
}

/** A fraction that is this many bits shorter than a float is not near one by chance. */
const SAVED_BITS = 8;

/**
 * Guesses which numbers some coefficients of so many bits were rounded from, such as 1/10, so that 0.1 in two formats
 * and as a real are ideally the same. A wrong guess costs a little tightness, since the difference counts as an error.
 */
export function meantBy(coefficients: readonly Fraction[], precision: number): Meant {
  const sizes = coefficients.map((coefficient) => coefficient.abs()).sort((a, b) => b.size - a.size);
  const guesses = new Map<string, Fraction>();
  for (const size of sizes) {
    if (guesses.has(size.key) || Math.abs(size.leadingPlace) > precision) continue;
    const distance = size.shifted(2 - precision);
    const simplest = simplestNear(size, distance);
    const longest = sizes.find((other) => other.minus(size).abs().compare(distance) <= 0) as Fraction;
    guesses.set(size.key, simplest.size <= precision - SAVED_BITS ? simplest : longest);
  }
  return (coefficient) => {
    const guess = guesses.get(coefficient.abs().key)?.signed(coefficient.sign);
    return guess && guess.key !== coefficient.key ? guess : coefficient;
  };
}
