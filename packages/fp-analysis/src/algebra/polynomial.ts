import { Fraction, gcd, ONE, ZERO } from './fraction.js';
import type { Quantity } from './quantity.js';

let serials = 0;

/** A product of quantities. Equal ones are the same object. */
export class Monomial {
  static readonly UNIT = new Monomial([]);
  readonly id = serials++;
  readonly #multiples = new WeakMap<Quantity, Monomial>();

  /** The factors are in the order of their ids. */
  private constructor(readonly factors: readonly Quantity[]) {}

  static of(factors: readonly Quantity[]): Monomial {
    let monomial = Monomial.UNIT;
    for (const factor of factors.toSorted((a, b) => a.id - b.id)) {
      const multiple = monomial.#multiples.get(factor) ?? new Monomial([...monomial.factors, factor]);
      monomial.#multiples.set(factor, multiple);
      monomial = multiple;
    }
    return monomial;
  }

  get degree(): number {
    return this.factors.length;
  }

  times(other: Monomial): Monomial {
    if (this.degree === 0 || other.degree === 0) return this.degree === 0 ? other : this;
    return Monomial.of([...this.factors, ...other.factors]);
  }
}

export type Summand = readonly [monomial: Monomial, coefficient: Fraction];

/** A polynomial in quantities, with exact coefficients. */
export class Polynomial {
  static readonly ZERO = new Polynomial([]);
  static readonly ONE = Polynomial.constant(ONE);
  #key: string | undefined;

  /** The summands are in the order of their monomials' ids, so the constant comes first. None is zero. */
  private constructor(readonly summands: readonly Summand[]) {}

  static constant(value: Fraction): Polynomial {
    return value.sign === 0 ? Polynomial.ZERO : new Polynomial([[Monomial.UNIT, value.reduced()]]);
  }

  static of(monomial: Monomial): Polynomial {
    return new Polynomial([[monomial, ONE]]);
  }

  static sum(summands: Iterable<Summand>): Polynomial {
    const totals = new Map<Monomial, Fraction>();
    for (const [monomial, coefficient] of summands)
      totals.set(monomial, (totals.get(monomial)?.plus(coefficient) ?? coefficient).reduced());
    return new Polynomial([...totals].filter(([, total]) => total.sign !== 0).sort(([a], [b]) => a.id - b.id));
  }

  /** Equal for equal polynomials. */
  get key(): string {
    this.#key ??= this.summands.map(([{ id }, { key }]) => `${id}:${key}`).join();
    return this.#key;
  }

  get degree(): number {
    return this.summands.reduce((most, [{ degree }]) => Math.max(most, degree), 0);
  }

  get constantTerm(): Fraction {
    return this.summands[0]?.[0] === Monomial.UNIT ? this.summands[0][1] : ZERO;
  }

  /** Its value, if it has no quantity. */
  get asConstant(): Fraction | undefined {
    return this.degree === 0 ? this.constantTerm : undefined;
  }

  /** The quantity that it is, or is the negation of. */
  get asQuantity(): Quantity | undefined {
    const [monomial, coefficient] = this.summands[0] ?? [];
    const isPlain = this.summands.length === 1 && coefficient.isPowerOfTwo && coefficient.exponent === 0;
    return isPlain && monomial.degree === 1 ? monomial.factors[0] : undefined;
  }

  /** The coefficient of its last monomial. Its sign tells a polynomial from its negation. */
  get leading(): Fraction {
    return this.summands.at(-1)?.[1] ?? ZERO;
  }

  get quantities(): Quantity[] {
    return this.summands.flatMap(([{ factors }]) => factors);
  }

  /** Whether its value is an integer because all that it is made of are. */
  get isWhole(): boolean {
    return this.summands.every(([{ factors }, { isWhole }]) => isWhole && factors.every((factor) => factor.isWhole));
  }

  plus(other: Polynomial | Fraction): Polynomial {
    const summands: readonly Summand[] = other instanceof Fraction ? [[Monomial.UNIT, other]] : other.summands;
    return Polynomial.sum([...this.summands, ...summands]);
  }

  minus(other: Polynomial | Fraction): Polynomial {
    return this.plus(other.negated());
  }

  times(other: Polynomial | Fraction): Polynomial {
    if (other instanceof Fraction)
      return other.sign === 0 ? Polynomial.ZERO : this.#mapped((coefficient) => coefficient.times(other).reduced());
    return Polynomial.sum(this.summands.flatMap(([m, c]) => other.summands.map(([n, d]) => [m.times(n), c.times(d)])));
  }

  /** This polynomial times `2^places`. */
  shifted(places: number): Polynomial {
    return places === 0 ? this : this.#mapped((coefficient) => coefficient.shifted(places));
  }

  negated(): Polynomial {
    return this.#mapped((coefficient) => coefficient.negated());
  }

  /** This polynomial, or its negation if the sign is negative. */
  signed(sign: number): Polynomial {
    return sign < 0 ? this.negated() : this;
  }

  /**
   * It is `scale × form + constantTerm`, where the form's coefficients are integers without a common divisor and its
   * leading one is positive. It must have a quantity.
   */
  normalised(): { form: Polynomial; scale: Fraction } {
    const varying = new Polynomial(this.summands.filter(([{ degree }]) => degree > 0));
    let [divisor, place, multiple] = [0n, Infinity, 1n];
    for (const [, { numerator, exponent, denominator }] of varying.summands) {
      divisor = gcd(divisor, numerator);
      place = Math.min(place, exponent);
      multiple *= denominator / gcd(multiple, denominator);
    }
    const scale = Fraction.of(divisor, place, multiple).signed(varying.leading.sign);
    return { form: varying.times(ONE.over(scale)), scale };
  }

  valueAt(numberOf: (monomial: Monomial) => Fraction): Fraction {
    let total = ZERO;
    for (const [monomial, coefficient] of this.summands)
      total = total.plus(monomial.degree === 0 ? coefficient : coefficient.times(numberOf(monomial)));
    return total;
  }

  #mapped(change: (coefficient: Fraction) => Fraction): Polynomial {
    return new Polynomial(this.summands.map(([monomial, coefficient]) => [monomial, change(coefficient)]));
  }
}
