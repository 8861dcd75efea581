import { type Algebraic, Rational } from '@anysmt/smt-core';
import { encodeValue } from '@anysmt/smt-core/backend';
import { realRoots } from '@anysmt/smt-core/internal';
import { Owned } from '../ast.js';
import { ensure } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { spellDecimal, spellRoot } from '../literals.js';
import { type Missing, missing } from '../missing.js';
import { Part } from '../part.js';

const ONE = new Rational(1n);

/** An exact real number: a fraction, or a root of a polynomial. */
export class RCFNum<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'RCFNum';
  /** @internal */
  readonly number: Rational;

  /** @internal */
  constructor(kernel: Kernel, number: Rational) {
    super(kernel);
    this.number = number;
  }

  add(other: RCFNum<Name>): RCFNum<Name> {
    return this.#of(this.number.add(other.number));
  }

  sub(other: RCFNum<Name>): RCFNum<Name> {
    return this.#of(this.number.sub(other.number));
  }

  mul(other: RCFNum<Name>): RCFNum<Name> {
    return this.#of(this.number.mul(other.number));
  }

  div(other: RCFNum<Name>): RCFNum<Name> {
    return this.#of(this.number.div(other.number));
  }

  neg(): RCFNum<Name> {
    return this.#of(this.number.neg());
  }

  inv(): RCFNum<Name> {
    return this.#of(ONE.div(this.number));
  }

  power(exponent: number): RCFNum<Name> {
    ensure(Number.isInteger(exponent) && exponent >= 0, `an exponent must be a whole number, but got ${exponent}`);
    if (exponent === 0) return this.#of(ONE);
    const half = this.power(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  lt(other: RCFNum<Name>): boolean {
    return this.number.compare(other.number) < 0;
  }

  le(other: RCFNum<Name>): boolean {
    return !this.gt(other);
  }

  gt(other: RCFNum<Name>): boolean {
    return other.lt(this);
  }

  ge(other: RCFNum<Name>): boolean {
    return !this.lt(other);
  }

  eq(other: RCFNum<Name>): boolean {
    return this.number.compare(other.number) === 0;
  }

  neq(other: RCFNum<Name>): boolean {
    return !this.eq(other);
  }

  isRational(): boolean {
    return this.number.isRational;
  }

  /** As in Z3, a fraction does not count. */
  isAlgebraic(): boolean {
    return !this.number.isRational;
  }

  isInfinitesimal(): boolean {
    return false;
  }

  isTranscendental(): boolean {
    return false;
  }

  override toString(_compact?: boolean): string {
    const { number } = this;
    return number.isRational ? String(number) : spellRoot(number as Algebraic, (encodeValue(number) as number[])[1]);
  }

  toDecimal(places: number): string {
    return spellDecimal(this.number, places);
  }

  #of(number: Rational): RCFNum<Name> {
    return new RCFNum(this.kernel, number);
  }
}

/** `context.RCFNum` */
export interface RCFNumCreation<out Name extends string = 'main'> {
  (value: number | string): RCFNum<Name>;
  /** The real roots, from the least, of the polynomial with these fractions as coefficients, the constant first. */
  roots(coefficients: RCFNum<Name>[]): RCFNum<Name>[];
  readonly pi: Missing;
  readonly e: Missing;
  readonly infinitesimal: Missing;
}

export class RealNumbers<out Name extends string> extends Part {
  readonly RCFNum: RCFNumCreation<Name> = Object.assign(
    (value: number | string) => new RCFNum<Name>(this.kernel, Rational.from(String(value))),
    {
      roots: (coefficients: RCFNum<Name>[]) =>
        realRoots(coefficients.map(({ number }) => number)).map((root) => new RCFNum<Name>(this.kernel, root)),
      pi: missing('RCFNum.pi'),
      e: missing('RCFNum.e'),
      infinitesimal: missing('RCFNum.infinitesimal'),
    },
  );
}
