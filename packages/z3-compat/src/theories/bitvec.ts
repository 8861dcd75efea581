import { BitVec as CoreBitVec, Int } from '@anysmt/smt-core';
import { Expr } from '../expr.js';
import type { Node } from '../node.js';
import { detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleToBitVec, CoercibleToExpr } from '../types.js';
import type { Arith } from './arith.js';
import type { Bool } from './bool.js';

/** The sort of the bit-vectors of one width. */
export class BitVecSort<Bits extends number = number, out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'BitVecSort';

  size(): Bits {
    return (this.coreSort as CoreBitVec).width as Bits;
  }

  override cast(source: CoercibleToExpr<Name>): BitVec<Bits, Name> {
    return this.coerce(source);
  }

  /** @internal A number wraps around. */
  override fromPlain(source: unknown): Node | undefined {
    if (typeof source !== 'bigint' && typeof source !== 'boolean' && !Number.isInteger(source)) return undefined;
    return this.kernel.value(this.coreSort, BigInt.asUintN(this.size(), BigInt(source as number)));
  }
}

/** A bit-vector. */
export class BitVec<Bits extends number = number, out Name extends string = 'main'> extends Expr<
  Name,
  BitVecSort<Bits, Name>
> {
  declare readonly __typename: 'BitVec';

  size(): Bits {
    return this.sort.size();
  }

  add(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvadd', other);
  }

  sub(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvsub', other);
  }

  mul(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvmul', other);
  }

  sdiv(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvsdiv', other);
  }

  udiv(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvudiv', other);
  }

  /** As in `z3-solver`, it is `srem`: the result has the sign of the dividend. */
  smod(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvsrem', other);
  }

  srem(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvsrem', other);
  }

  urem(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvurem', other);
  }

  and(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvand', other);
  }

  or(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvor', other);
  }

  xor(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvxor', other);
  }

  nand(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvnand', other);
  }

  xnor(other: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvxnor', other);
  }

  neg(): BitVec<Bits, Name> {
    return this.with('bvneg');
  }

  not(): BitVec<Bits, Name> {
    return this.with('bvnot');
  }

  shl(count: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvshl', count);
  }

  /** The arithmetic shift. */
  shr(count: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvashr', count);
  }

  lshr(count: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('bvlshr', count);
  }

  rotateLeft(count: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('ext_rotate_left', count);
  }

  rotateRight(count: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.with('ext_rotate_right', count);
  }

  redAnd(): BitVec<number, Name> {
    return this.with('bvredand');
  }

  redOr(): BitVec<number, Name> {
    return this.with('bvredor');
  }

  ult(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvult', other);
  }

  ule(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvule', other);
  }

  ugt(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvugt', other);
  }

  uge(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvuge', other);
  }

  slt(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvslt', other);
  }

  sle(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvsle', other);
  }

  sgt(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvsgt', other);
  }

  sge(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvsge', other);
  }

  signExt(count: number): BitVec<number, Name> {
    return this.kernel.apply('sign_extend', [this], [count]);
  }

  zeroExt(count: number): BitVec<number, Name> {
    return this.kernel.apply('zero_extend', [this], [count]);
  }

  repeat(count: number): BitVec<number, Name> {
    return this.kernel.apply('repeat', [this], [count]);
  }

  extract(high: number, low: number): BitVec<number, Name> {
    return this.kernel.apply('extract', [this], [high, low]);
  }

  addNoOverflow(other: CoercibleToBitVec<Bits, Name>, isSigned: boolean): Bool<Name> {
    return isSigned ? this.#never('bvsaddo', other, this.sge(0)) : this.#never('bvuaddo', other);
  }

  addNoUnderflow(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.#never('bvsaddo', other, this.slt(0));
  }

  subNoOverflow(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.#never('bvssubo', other, this.sge(0));
  }

  subNoUnderflow(other: CoercibleToBitVec<Bits, Name>, isSigned: boolean): Bool<Name> {
    return isSigned ? this.#never('bvssubo', other, this.slt(0)) : this.uge(other);
  }

  mulNoOverflow(other: CoercibleToBitVec<Bits, Name>, isSigned: boolean): Bool<Name> {
    return this.with(isSigned ? 'bvsmul_noovfl' : 'bvumul_noovfl', other);
  }

  mulNoUnderflow(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.with('bvsmul_noudfl', other);
  }

  sdivNoOverflow(other: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.#never('bvsdivo', other);
  }

  negNoOverflow(): Bool<Name> {
    return this.with<Bool<Name>>('bvnego').not();
  }

  /** SMT-LIB's signed overflows are in either direction, and the sign of the first operand tells which. */
  #never(overflows: string, other: unknown, direction?: Bool<Name>): Bool<Name> {
    const happens = this.with<Bool<Name>>(overflows, other);
    return (direction ? happens.and(direction) : happens).not();
  }
}

/** A known bit-vector. */
export class BitVecNum<Bits extends number = number, out Name extends string = 'main'> extends BitVec<Bits, Name> {
  value(): bigint {
    return this.term.value as bigint;
  }

  asSignedValue(): bigint {
    return BigInt.asIntN(this.size(), this.value());
  }

  asString(): string {
    return String(this.value());
  }

  asBinaryString(): string {
    return this.value().toString(2);
  }
}

/** `context.BitVec` */
export class BitVecCreation<out Name extends string = 'main'> extends Part {
  sort<Bits extends number>(bits: Bits): BitVecSort<Bits, Name> {
    return this.kernel.sort(CoreBitVec(bits));
  }

  const<Bits extends number>(name: string, bits: Bits | BitVecSort<Bits, Name>): BitVec<Bits, Name> {
    return this.kernel.constant(name, this.#sortOf(bits));
  }

  consts<Bits extends number>(names: string | string[], bits: Bits | BitVecSort<Bits, Name>): BitVec<Bits, Name>[] {
    return this.kernel.constants(names, this.#sortOf(bits));
  }

  val<Bits extends number>(
    value: bigint | boolean | number,
    bits: Bits | BitVecSort<Bits, Name>,
  ): BitVecNum<Bits, Name> {
    return this.#sortOf(bits).coerce(typeof value === 'string' ? BigInt(value) : value);
  }

  #sortOf(bits: unknown) {
    return this.kernel.ownSort(typeof bits === 'number' ? this.sort(bits) : bits);
  }
}

export class BitVectors<out Name extends string> extends Part {
  readonly BitVec: BitVecCreation<Name> = detached(new BitVecCreation<Name>(this.kernel));

  ULT<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).ult(b);
  }

  ULE<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).ule(b);
  }

  UGT<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).ugt(b);
  }

  UGE<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).uge(b);
  }

  SLT<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).slt(b);
  }

  SLE<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).sle(b);
  }

  SGT<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).sgt(b);
  }

  SGE<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): Bool<Name> {
    return this.kernel.own(a).sge(b);
  }

  BUDiv<Bits extends number>(a: BitVec<Bits, Name>, b: CoercibleToBitVec<Bits, Name>): BitVec<Bits, Name> {
    return this.kernel.own(a).udiv(b);
  }

  /** The first operand gives the highest bits. */
  Concat(...parts: BitVec<number, Name>[]): BitVec<number, Name> {
    return parts.reduce((high, low) => this.kernel.apply('concat', [this.kernel.own(high), this.kernel.own(low)]));
  }

  Extract<Bits extends number>(high: number, low: number, from: BitVec<Bits, Name>): BitVec<number, Name> {
    return this.kernel.own(from).extract(high, low);
  }

  BV2Int(bits: BitVec<number, Name>, isSigned: boolean): Arith<Name> {
    return this.kernel.own(bits).with(isSigned ? 'sbv_to_int' : 'ubv_to_int');
  }

  Int2BV<Bits extends number>(number: Arith<Name> | bigint | number, bits: Bits): BitVec<Bits, Name> {
    return this.kernel.apply('int_to_bv', [this.kernel.sort(Int).coerce(number)], [bits]);
  }
}
