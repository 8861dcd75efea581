import { Int, Rational, Real, simplify, type Term } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { type BuiltIn, builtIn } from '@anysmt/smtlib/internal';
import { ensure } from '../errors.js';
import { Expr } from '../expr.js';
import { negationHead, operatorHead } from '../heads.js';
import type { Kernel } from '../kernel.js';
import { spellDecimal } from '../literals.js';
import type { Node } from '../node.js';
import { Constants, detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleRational, CoercibleToArith, CoercibleToBitVec, CoercibleToExpr } from '../types.js';
import type { BitVec } from './bitvec.js';
import type { Bool } from './bool.js';

/**
 * A JavaScript number counts as the decimal that it prints as: 0.1 is a tenth.
 * @internal
 */
export function fractionOf(source: unknown): Rational | undefined {
  if (typeof source === 'bigint') return new Rational(source);
  if (typeof source === 'number' || typeof source === 'string') return Rational.from(String(source));
  const { numerator, denominator } = (source ?? {}) as Partial<CoercibleRational>;
  if (numerator === undefined || denominator === undefined) return undefined;
  return new Rational(BigInt(numerator), BigInt(denominator));
}

/** The sort of integers, or that of reals. */
export class ArithSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'ArithSort';

  override cast(source: bigint | number | string): IntNum<Name> | RatNum<Name>;
  override cast(source: CoercibleRational | RatNum<Name>): RatNum<Name>;
  override cast(source: IntNum<Name>): IntNum<Name>;
  override cast(source: CoercibleToExpr<Name>): Arith<Name>;
  override cast(source: CoercibleToExpr<Name>): Arith<Name> {
    return this.coerce(source);
  }

  /** @internal */
  override fromOtherSort(source: Node): Node | undefined {
    const { kernel } = this;
    const { kind } = source.term.sort;
    if (kind === 'Bool') return this.coerce(kernel.apply('ite', [source, kernel.from(1), kernel.from(0)]));
    return kind === 'Int' ? kernel.apply('to_real', [source]) : undefined;
  }

  /** @internal */
  override fromPlain(source: unknown): Node | undefined {
    const fraction = fractionOf(source);
    if (this.coreSort === Real) return fraction && this.kernel.value(Real, fraction);
    return fraction?.denominator === 1n ? this.kernel.value(Int, fraction.numerator) : undefined;
  }
}

/** The highest degree of a root. Its axiom has a factor for each. */
const HIGHEST_ROOT = 64n;

/** As in Z3, a power is a real, also of integers. */
function power<T>(kernel: Kernel, args: readonly Node[]): T {
  const build: BuiltIn = ([base, exponent]) => {
    const real = base.sort === Real ? base : make('to_real', [base]);
    const { numerator, denominator } = Rational.from((simplify(exponent).value as Rational | bigint | undefined) ?? 0);
    if (numerator === 1n && denominator > 1n && denominator <= HIGHEST_ROOT)
      return kernel.definitions.root(real, Number(denominator));
    const raised: Term = (builtIn('^') as BuiltIn)([base, exponent], []);
    return raised.sort === Real ? raised : make('to_real', [raised]);
  };
  return kernel.build(operatorHead('^', [], build), args);
}

/** An integer or a real. */
export class Arith<out Name extends string = 'main'> extends Expr<Name, ArithSort<Name>> {
  declare readonly __typename: 'Arith';

  add(other: CoercibleToArith<Name>): Arith<Name> {
    return this.with('+', other);
  }

  sub(other: CoercibleToArith<Name>): Arith<Name> {
    return this.with('-', other);
  }

  mul(other: CoercibleToArith<Name>): Arith<Name> {
    return this.with('*', other);
  }

  /** On integers, the Euclidean quotient. */
  div(other: CoercibleToArith<Name>): Arith<Name> {
    return this.with(this.term.sort === Int ? 'div' : '/', other);
  }

  mod(other: CoercibleToArith<Name>): Arith<Name> {
    return this.with('mod', other);
  }

  /** An exponent that is no constant needs Z3. */
  pow(exponent: CoercibleToArith<Name>): Arith<Name> {
    return power(this.kernel, [this, this.sort.coerce(exponent)]);
  }

  neg(): Arith<Name> {
    return this.kernel.build(negationHead, [this]);
  }

  lt(other: CoercibleToArith<Name>): Bool<Name> {
    return this.with('<', other);
  }

  le(other: CoercibleToArith<Name>): Bool<Name> {
    return this.with('<=', other);
  }

  gt(other: CoercibleToArith<Name>): Bool<Name> {
    return this.with('>', other);
  }

  ge(other: CoercibleToArith<Name>): Bool<Name> {
    return this.with('>=', other);
  }
}

/** A known integer. */
export class IntNum<out Name extends string = 'main'> extends Arith<Name> {
  value(): bigint {
    return this.term.value as bigint;
  }

  asString(): string {
    return String(this.value());
  }

  asBinary(): string {
    ensure(this.value() >= 0n, 'a negative integer has no binary form');
    return this.value().toString(2);
  }
}

/** The places of `asDecimal` in `z3-solver`. */
const USUAL_PLACES = 17;

/** A known fraction. */
export class RatNum<out Name extends string = 'main'> extends Arith<Name> {
  value(): { numerator: bigint; denominator: bigint } {
    const { numerator, denominator } = this.term.value as Rational;
    return { numerator, denominator };
  }

  numerator(): IntNum<Name> {
    return this.kernel.value(Int, this.value().numerator);
  }

  denominator(): IntNum<Name> {
    return this.kernel.value(Int, this.value().denominator);
  }

  asNumber(): number {
    return (this.term.value as Rational).toNumber();
  }

  /** Ends in `?` when digits are cut off. */
  asDecimal(places: number = USUAL_PLACES): string {
    return spellDecimal(this.term.value as Rational, places);
  }

  asString(): string {
    const { numerator, denominator } = this.value();
    return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
  }
}

/** `context.Int` */
export class IntCreation<out Name extends string = 'main'> extends Constants<ArithSort<Name>, Arith<Name>> {
  sort(): ArithSort<Name> {
    return this.kernel.sort(Int);
  }

  val(value: bigint | number | string): IntNum<Name> {
    return this.sort().coerce(value);
  }
}

/** `context.Real` */
export class RealCreation<out Name extends string = 'main'> extends Constants<ArithSort<Name>, Arith<Name>> {
  sort(): ArithSort<Name> {
    return this.kernel.sort(Real);
  }

  val(value: CoercibleRational | bigint | number | string): RatNum<Name> {
    return this.sort().coerce(value);
  }
}

/** Functions of numbers, some of which also take bit-vectors. */
export class Arithmetic<out Name extends string> extends Part {
  readonly Int: IntCreation<Name> = detached(new IntCreation<Name>(this.kernel));
  readonly Real: RealCreation<Name> = detached(new RealCreation<Name>(this.kernel));

  Sum(first: Arith<Name>, ...rest: CoercibleToArith<Name>[]): Arith<Name>;
  Sum<B extends number>(first: BitVec<B, Name>, ...rest: CoercibleToBitVec<B, Name>[]): BitVec<B, Name>;
  Sum(...operands: unknown[]): Expr<Name> {
    return this.#either('+', 'bvadd', operands);
  }

  Sub(first: Arith<Name>, ...rest: CoercibleToArith<Name>[]): Arith<Name>;
  Sub<B extends number>(first: BitVec<B, Name>, ...rest: CoercibleToBitVec<B, Name>[]): BitVec<B, Name>;
  Sub(...operands: unknown[]): Expr<Name> {
    if (operands.length === 1) return this.kernel.from(operands[0]);
    // Z3 has differences of two operands only.
    return operands.reduce((left, right) => this.#either('-', 'bvsub', [left, right])) as Expr<Name>;
  }

  Product(first: Arith<Name>, ...rest: CoercibleToArith<Name>[]): Arith<Name>;
  Product<B extends number>(first: BitVec<B, Name>, ...rest: CoercibleToBitVec<B, Name>[]): BitVec<B, Name>;
  Product(...operands: unknown[]): Expr<Name> {
    return this.#either('*', 'bvmul', operands);
  }

  /** On bit-vectors it is signed. */
  Div(a: Arith<Name>, b: CoercibleToArith<Name>): Arith<Name>;
  Div<B extends number>(a: BitVec<B, Name>, b: CoercibleToBitVec<B, Name>): BitVec<B, Name>;
  Div(a: Expr<Name>, b: unknown): Expr<Name> {
    return this.#either(this.kernel.from(a).term.sort === Int ? 'div' : '/', 'bvsdiv', [a, b]);
  }

  /** On bit-vectors it has the sign of the dividend. */
  Mod(a: Arith<Name>, b: CoercibleToArith<Name>): Arith<Name>;
  Mod<B extends number>(a: BitVec<B, Name>, b: CoercibleToBitVec<B, Name>): BitVec<B, Name>;
  Mod(a: Expr<Name>, b: unknown): Expr<Name> {
    return this.#either('mod', 'bvsrem', [a, b]);
  }

  Neg(a: Arith<Name>): Arith<Name>;
  Neg<B extends number>(a: BitVec<B, Name>): BitVec<B, Name>;
  Neg(a: Arith<Name> | BitVec<number, Name>): Expr<Name> {
    return this.kernel.from<typeof a>(a).neg();
  }

  LT(a: Arith<Name>, b: CoercibleToArith<Name>): Bool<Name> {
    return this.kernel.own(a).lt(b);
  }

  LE(a: Arith<Name>, b: CoercibleToArith<Name>): Bool<Name> {
    return this.kernel.own(a).le(b);
  }

  GT(a: Arith<Name>, b: CoercibleToArith<Name>): Bool<Name> {
    return this.kernel.own(a).gt(b);
  }

  GE(a: Arith<Name>, b: CoercibleToArith<Name>): Bool<Name> {
    return this.kernel.own(a).ge(b);
  }

  ToReal(a: Arith<Name> | bigint): Arith<Name> {
    return this.kernel.apply('to_real', [this.kernel.from(a)]);
  }

  ToInt(a: CoercibleToArith<Name>): Arith<Name> {
    return this.kernel.apply('to_int', [this.#real(a)]);
  }

  IsInt(a: CoercibleToArith<Name>): Bool<Name> {
    return this.kernel.apply('is_int', [this.#real(a)]);
  }

  Sqrt(a: CoercibleToArith<Name>): Arith<Name> {
    return this.#real(a).pow('1/2');
  }

  Cbrt(a: CoercibleToArith<Name>): Arith<Name> {
    return this.#real(a).pow('1/3');
  }

  #real(source: unknown): Arith<Name> {
    return this.kernel.sort(Real).coerce(source);
  }

  #either(onNumbers: string, onBits: string, operands: readonly unknown[]): Expr<Name> {
    const { sort } = this.kernel.from(operands[0]);
    const args = operands.map((operand) => sort.coerce(operand));
    return this.kernel.apply(sort.coreSort.kind === 'BitVec' ? onBits : onNumbers, args);
  }
}
