import {
  Float,
  Float16,
  Float32,
  Float64,
  Float128,
  FloatValue,
  RNA,
  RNE,
  RoundingMode,
  RTN,
  RTP,
  RTZ,
} from '@anysmt/smt-core';
import { Expr } from '../expr.js';
import type { Node } from '../node.js';
import { detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleToExpr, CoercibleToFP } from '../types.js';
import type { Arith } from './arith.js';
import type { BitVec } from './bitvec.js';
import type { Bool } from './bool.js';

/** The sort of rounding modes. */
export class FPRMSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'FPRMSort';

  override cast(source: CoercibleToExpr<Name>): FPRM<Name> {
    return this.coerce(source);
  }
}

/** A rounding mode. */
export class FPRM<out Name extends string = 'main'> extends Expr<Name, FPRMSort<Name>> {
  declare readonly __typename: 'FPRM';
}

/** The sort of the floats of one format. */
export class FPSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'FPSort';

  ebits(): number {
    return (this.coreSort as Float).eb;
  }

  /** With the hidden bit. */
  sbits(): number {
    return (this.coreSort as Float).sb;
  }

  override cast(source: CoercibleToExpr<Name>): FP<Name> {
    return this.coerce(source);
  }

  /** @internal */
  override fromPlain(source: unknown): Node | undefined {
    if (typeof source !== 'number') return undefined;
    const sort = this.coreSort as Float;
    const isTooLarge = Math.abs(source) >= 2 ** (2 ** (sort.eb - 1));
    return this.kernel.value(sort, FloatValue.from(sort, source, isTooLarge ? 'RNE' : 'RTZ'));
  }
}

/** A float. Its `eq` is identity: NaN equals itself, and the two zeros differ. */
export class FP<out Name extends string = 'main'> extends Expr<Name, FPSort<Name>> {
  declare readonly __typename: 'FP';

  add(mode: FPRM<Name>, other: CoercibleToFP<Name>): FP<Name> {
    return this.#rounded('fp.add', mode, other);
  }

  sub(mode: FPRM<Name>, other: CoercibleToFP<Name>): FP<Name> {
    return this.#rounded('fp.sub', mode, other);
  }

  mul(mode: FPRM<Name>, other: CoercibleToFP<Name>): FP<Name> {
    return this.#rounded('fp.mul', mode, other);
  }

  div(mode: FPRM<Name>, other: CoercibleToFP<Name>): FP<Name> {
    return this.#rounded('fp.div', mode, other);
  }

  sqrt(mode: FPRM<Name>): FP<Name> {
    return this.#rounded('fp.sqrt', mode);
  }

  fma(mode: FPRM<Name>, factor: CoercibleToFP<Name>, addend: CoercibleToFP<Name>): FP<Name> {
    return this.#rounded('fp.fma', mode, factor, addend);
  }

  rem(other: CoercibleToFP<Name>): FP<Name> {
    return this.with('fp.rem', other);
  }

  lt(other: CoercibleToFP<Name>): Bool<Name> {
    return this.with('fp.lt', other);
  }

  le(other: CoercibleToFP<Name>): Bool<Name> {
    return this.with('fp.leq', other);
  }

  gt(other: CoercibleToFP<Name>): Bool<Name> {
    return this.with('fp.gt', other);
  }

  ge(other: CoercibleToFP<Name>): Bool<Name> {
    return this.with('fp.geq', other);
  }

  neg(): FP<Name> {
    return this.with('fp.neg');
  }

  abs(): FP<Name> {
    return this.with('fp.abs');
  }

  isInf(): Bool<Name> {
    return this.with('fp.isInfinite');
  }

  isNaN(): Bool<Name> {
    return this.with('fp.isNaN');
  }

  isZero(): Bool<Name> {
    return this.with('fp.isZero');
  }

  isNormal(): Bool<Name> {
    return this.with('fp.isNormal');
  }

  isSubnormal(): Bool<Name> {
    return this.with('fp.isSubnormal');
  }

  isNegative(): Bool<Name> {
    return this.with('fp.isNegative');
  }

  isPositive(): Bool<Name> {
    return this.with('fp.isPositive');
  }

  toIEEEBV(): BitVec<number, Name> {
    return this.with('fp.to_ieee_bv');
  }

  toReal(): Arith<Name> {
    return this.with('fp.to_real');
  }

  #rounded(name: string, mode: unknown, ...others: readonly unknown[]): FP<Name> {
    const operands = [this, ...others].map((operand) => this.sort.coerce(operand));
    return this.kernel.apply(name, [this.kernel.sort(RoundingMode).coerce(mode), ...operands]);
  }
}

/** A known float. */
export class FPNum<out Name extends string = 'main'> extends FP<Name> {
  value(): number {
    return (this.term.value as FloatValue).toNumber();
  }
}

/** `context.Float` */
export class FPCreation<out Name extends string = 'main'> extends Part {
  sort(ebits: number, sbits: number): FPSort<Name> {
    return this.kernel.sort(Float(ebits, sbits));
  }

  sort16(): FPSort<Name> {
    return this.kernel.sort(Float16);
  }

  sort32(): FPSort<Name> {
    return this.kernel.sort(Float32);
  }

  sort64(): FPSort<Name> {
    return this.kernel.sort(Float64);
  }

  sort128(): FPSort<Name> {
    return this.kernel.sort(Float128);
  }

  const(name: string, sort: FPSort<Name>): FP<Name> {
    return this.kernel.constant(name, this.kernel.ownSort(sort));
  }

  consts(names: string | string[], sort: FPSort<Name>): FP<Name>[] {
    return this.kernel.constants(names, this.kernel.ownSort(sort));
  }

  /** As in `z3-solver`, the bits that the format has no room for are cut off. */
  val(value: number, sort: FPSort<Name>): FPNum<Name> {
    return this.kernel.ownSort(sort).coerce(value);
  }

  NaN(sort: FPSort<Name>): FPNum<Name> {
    return this.val(Number.NaN, sort);
  }

  inf(sort: FPSort<Name>, negative = false): FPNum<Name> {
    return this.val(negative ? -Infinity : Infinity, sort);
  }

  zero(sort: FPSort<Name>, negative = false): FPNum<Name> {
    return this.val(negative ? -0 : 0, sort);
  }
}

/** `context.FloatRM` */
export class FPRMCreation<out Name extends string = 'main'> extends Part {
  sort(): FPRMSort<Name> {
    return this.kernel.sort(RoundingMode);
  }

  RNE(): FPRM<Name> {
    return this.kernel.lift(RNE);
  }

  RNA(): FPRM<Name> {
    return this.kernel.lift(RNA);
  }

  RTP(): FPRM<Name> {
    return this.kernel.lift(RTP);
  }

  RTN(): FPRM<Name> {
    return this.kernel.lift(RTN);
  }

  RTZ(): FPRM<Name> {
    return this.kernel.lift(RTZ);
  }
}

export class Floats<out Name extends string> extends Part {
  readonly Float: FPCreation<Name> = detached(new FPCreation<Name>(this.kernel));
  readonly FloatRM: FPRMCreation<Name> = detached(new FPRMCreation<Name>(this.kernel));
}
