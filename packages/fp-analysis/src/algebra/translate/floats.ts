// The meaning of each operation on floats, in real numbers. An infinity is a huge number (`infinityFor`), so only NaN and
// the sign of a zero need formulas of their own.
import { type Float, type FloatValue, literal, type ModeName, type Term } from '@anysmt/smt-core';
import { make, modeNames, type Operator } from '@anysmt/smt-core/backend';
import type { Algebra } from '../algebra.js';
import { ZERO } from '../fraction.js';
import { type Grid, isNearest } from '../grid.js';
import { atMost, below, equal, FALSE, type Literal, type Logic, TRUE } from '../logic.js';
import { Polynomial } from '../polynomial.js';

/** A float term. While it is NaN, its value is still some float of its format, and neither that nor its sign means anything. */
export interface FloatParts {
  readonly value: Polynomial;
  readonly nan: Literal;
  /** Its sign bit. */
  readonly negative: Literal;
}

/** For each rounding mode, whether a term is that one. */
export type ModeParts = Readonly<Record<ModeName, Literal>>;

/** The operations on the floats of one format. */
export class Floats {
  readonly #grid: Grid;
  readonly #logic: Logic;

  constructor(
    private readonly algebra: Algebra,
    private readonly format: Float,
  ) {
    this.#grid = algebra.gridOf(format);
    this.#logic = algebra.logic;
  }

  literal(float: FloatValue): FloatParts {
    const value = float.isNaN() ? Polynomial.ZERO : Polynomial.constant(this.#grid.numberOf(float));
    return { value, nan: float.isNaN() ? TRUE : FALSE, negative: float.negative ? TRUE : FALSE };
  }

  input(term: Term): FloatParts {
    const value = this.algebra.input(term, { grid: this.#grid });
    const test = (op: Operator) => this.#logic.formula(make(op, [term]));
    return { value, nan: test('fp.isNaN'), negative: this.#signOf(value, test('fp.isNegative')) };
  }

  isZero({ value }: FloatParts): Literal {
    return this.#logic.and(...equal(value, ZERO));
  }

  isInfinite({ value }: FloatParts): Literal {
    return this.#logic.or(...[value, value.negated()].map((side) => below(this.#grid.largest, side)));
  }

  /** Whether it is zero or subnormal. */
  isTiny({ value }: FloatParts): Literal {
    return this.#logic.and(...[value, value.negated()].map((side) => below(side, this.#grid.leastNormal)));
  }

  /** SMT-LIB's `=`. */
  isSame(x: FloatParts, y: FloatParts): Literal {
    const logic = this.#logic;
    const hasSameSign = logic.or(-this.isZero(x), -logic.xor(x.negative, y.negative));
    return logic.ite(x.nan, y.nan, logic.and(-y.nan, ...equal(x.value, y.value), hasSameSign));
  }

  negated(x: FloatParts): FloatParts {
    return { value: x.value.negated(), nan: x.nan, negative: -x.negative };
  }

  magnitude(x: FloatParts): FloatParts {
    return { value: this.algebra.magnitude(x.value, this.#grid), nan: x.nan, negative: FALSE };
  }

  choice(condition: Literal, x: FloatParts, y: FloatParts): FloatParts {
    return {
      value: this.algebra.choice(condition, x.value, y.value, this.#grid),
      nan: this.#logic.ite(condition, x.nan, y.nan),
      negative: this.#logic.ite(condition, x.negative, y.negative),
    };
  }

  extremum(op: 'fp.min' | 'fp.max', x: FloatParts, y: FloatParts): FloatParts {
    const logic = this.#logic;
    const wins = op === 'fp.min' ? below(x.value, y.value) : below(y.value, x.value);
    const { value, negative } = this.choice(logic.and(-x.nan, logic.or(y.nan, wins)), x, y);
    const signOfZeros = (first: number) =>
      logic.formula(make('fp.isNegative', [make(op, [literal(this.format, first), literal(this.format, -first)])]));
    const isOpen = logic.and(-x.nan, -y.nan, this.isZero(x), this.isZero(y), logic.xor(x.negative, y.negative));
    const open = logic.ite(x.negative, signOfZeros(-0), signOfZeros(0));
    return { value, nan: logic.and(x.nan, y.nan), negative: logic.ite(isOpen, open, negative) };
  }

  sum(mode: ModeParts, x: FloatParts, y: FloatParts): FloatParts {
    return this.#sum(mode, x, this.#infinities(x), y);
  }

  product(mode: ModeParts, x: FloatParts, y: FloatParts): FloatParts {
    const exact = this.#exactProduct(x, y);
    return {
      ...exact,
      value: this.#rounded(mode, exact.value, this.#logic.or(this.isInfinite(x), this.isInfinite(y))),
    };
  }

  fusedSum(mode: ModeParts, x: FloatParts, y: FloatParts, z: FloatParts): FloatParts {
    const product = this.#exactProduct(x, y);
    const isInfinite = this.#logic.or(this.isInfinite(x), this.isInfinite(y));
    const infinities = [-product.negative, product.negative].map((sign) => this.#logic.and(isInfinite, sign));
    return this.#sum(mode, product, infinities, z);
  }

  quotient(mode: ModeParts, x: FloatParts, y: FloatParts): FloatParts {
    const { algebra } = this;
    const logic = this.#logic;
    const negative = logic.xor(x.negative, y.negative);
    const infinities = [this.isInfinite(x), this.isInfinite(y)];
    const rounded = this.#rounded(mode, algebra.quotient(x.value, y.value), logic.or(...infinities));
    const infinity = Polynomial.constant(this.#grid.infinity);
    const isPole = this.isZero(y);
    const pole = isPole === FALSE ? rounded : algebra.choice(negative, infinity.negated(), infinity, this.#grid);
    const nan = logic.or(x.nan, y.nan, logic.and(...infinities), logic.and(this.isZero(x), isPole));
    return { value: algebra.choice(isPole, pole, rounded, this.#grid), nan, negative };
  }

  root(mode: ModeParts, x: FloatParts): FloatParts {
    const value = this.#rounded(mode, this.algebra.root(x.value), this.isInfinite(x));
    return { value, nan: this.#logic.or(x.nan, below(x.value, ZERO)), negative: x.negative };
  }

  remainder(x: FloatParts, y: FloatParts): FloatParts {
    const value = this.algebra.division(x.value, y.value, 'RNE', this.#grid).rest;
    const nan = this.#logic.or(x.nan, y.nan, this.isInfinite(x), this.isZero(y));
    return { value, nan, negative: this.#signOf(value, x.negative) };
  }

  /** The integer that a float rounds to, which may be too large for the format. */
  whole(mode: ModeParts, x: FloatParts): Polynomial {
    return this.#byMode(mode, (name) => this.algebra.rounding(undefined, name, x.value));
  }

  roundedToIntegral(mode: ModeParts, x: FloatParts): FloatParts {
    const inMode = (name: ModeName) =>
      this.#roundedIn(name, this.algebra.rounding(undefined, name, x.value), this.isInfinite(x));
    return { ...x, value: this.#byMode(mode, inMode, this.#grid) };
  }

  /** A float of another format, with whether it is infinite there. */
  converted(mode: ModeParts, x: FloatParts, isInfinite: Literal): FloatParts {
    return { ...x, value: this.#rounded(mode, x.value, isInfinite) };
  }

  fromNumber(mode: ModeParts, number: Polynomial): FloatParts {
    const negative = this.#logic.literalOf(below(number, ZERO));
    return { value: this.#rounded(mode, number, FALSE), nan: FALSE, negative };
  }

  #signOf(value: Polynomial, ofZero: Literal): Literal {
    return this.#logic.or(below(value, ZERO), this.#logic.and(atMost(value, ZERO), ofZero));
  }

  /** Whether it is the positive infinity, and whether it is the negative one. */
  #infinities({ value }: FloatParts): Literal[] {
    return [value, value.negated()].map((side) => this.#logic.literalOf(below(this.#grid.largest, side)));
  }

  #exactProduct(x: FloatParts, y: FloatParts): FloatParts {
    const logic = this.#logic;
    const isInvalid = (one: FloatParts, other: FloatParts) => logic.and(this.isInfinite(one), this.isZero(other));
    const nan = logic.or(x.nan, y.nan, isInvalid(x, y), isInvalid(y, x));
    return { value: x.value.times(y.value), nan, negative: logic.xor(x.negative, y.negative) };
  }

  #sum(mode: ModeParts, x: FloatParts, [isTop, isBottom]: readonly Literal[], y: FloatParts): FloatParts {
    const logic = this.#logic;
    const [isOtherTop, isOtherBottom] = this.#infinities(y);
    const exact = x.value.plus(y.value);
    const ofZero = logic.ite(mode.RTN, logic.or(x.negative, y.negative), logic.and(x.negative, y.negative));
    return {
      value: this.#rounded(mode, exact, logic.or(isTop, isBottom, isOtherTop, isOtherBottom)),
      nan: logic.or(x.nan, y.nan, logic.and(isTop, isOtherBottom), logic.and(isBottom, isOtherTop)),
      negative: this.#signOf(exact, ofZero),
    };
  }

  #byMode(mode: ModeParts, valueIn: (name: ModeName) => Polynomial, grid?: Grid): Polynomial {
    const [first, ...others] = modeNames.filter((name) => mode[name] !== FALSE);
    return others.reduce((rest, name) => this.algebra.choice(mode[name], valueIn(name), rest, grid), valueIn(first));
  }

  #rounded(mode: ModeParts, exact: Polynomial, hasInfinity: Literal): Polynomial {
    return this.#byMode(mode, (name) => this.#roundedIn(name, exact, hasInfinity), this.#grid);
  }

  /** An operation on an infinity has one result in all modes, and only rounding to nearest gives that from the huge number. */
  #roundedIn(mode: ModeName, exact: Polynomial, hasInfinity: Literal): Polynomial {
    const inMode = (name: ModeName) => this.algebra.rounding(this.#grid, name, exact);
    if (isNearest(mode) || hasInfinity === FALSE) return inMode(mode);
    return this.algebra.choice(hasInfinity, inMode('RNE'), inMode(mode), this.#grid);
  }
}
