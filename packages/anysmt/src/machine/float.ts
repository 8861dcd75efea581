import {
  BitVec,
  type Bool,
  type Float,
  hasSort,
  isTerm,
  ite,
  literal,
  type Operand,
  RoundingMode,
  SortError,
  type Term,
  UsageError,
  type Value,
} from '@anysmt/smt-core';
import { mayGive } from './choices.js';
import { bitsOf, canonicalNaN, type Datum, Derived, decoded, hasSignBit, isSignaling } from './datum.js';
import { type Flagged, type Flags, NEVER, NO_FLAGS } from './flags.js';
import type { Result, Unit } from './unit.js';

/** A float of the same machine and format, or a JavaScript value for one. */
export type MachineOperand<F extends Float> = MachineFloat<F> | Value<F> | number | bigint | string;

type Mode = Operand<RoundingMode>;

/** @internal */
export const modeOf = (mode: Mode): Term<RoundingMode> =>
  isTerm(mode) ? mode.as(RoundingMode) : literal(RoundingMode, mode as never);

/** @internal */
export function requireFormat(format: Float): void {
  if (format?.kind !== 'Float' || format.sb < 3)
    throw new SortError(`a machine takes a float format with room for a signalling NaN, but got ${String(format)}`);
}

/** @internal */
export function requireBits(bits: Operand<BitVec>, format: Float): Term<BitVec> {
  const width = format.eb + format.sb;
  const term = isTerm(bits) ? bits : literal(BitVec(width), bits as bigint);
  if (hasSort(term, 'BitVec') && term.sort.width === width) return term;
  throw new SortError(`${format} has ${width} bits, but got ${term.sort}`);
}

/**
 * A float as a machine has it: a NaN has a sign and a payload, and may be signalling. It is no term, but has terms. An operation
 * rounds in the machine's mode unless it is given another.
 */
export class MachineFloat<F extends Float = Float> {
  /** The number, as an ordinary float, which has one NaN. */
  readonly value: Term<F>;
  readonly #unit: Unit;
  readonly #datum: Datum;
  readonly #flags: () => Flags;

  private constructor(unit: Unit, { datum, flags }: Result) {
    this.#unit = unit;
    this.#datum = datum;
    this.value = datum.value as Term<F>;
    this.#flags = flags;
  }

  /** @internal */
  static of<F extends Float>(unit: Unit, datum: Datum, flags = () => NO_FLAGS): MachineFloat<F> {
    return new MachineFloat(unit, { datum, flags });
  }

  /** @internal */
  static datumOf(unit: Unit, format: Float, source: MachineOperand<Float>): Datum {
    if (isTerm(source)) throw new SortError("a term is no machine's float; make one with fromValue or fromBits");
    if (!(source instanceof MachineFloat)) return { value: literal(format, source), nan: canonicalNaN(format) };
    if (!source.#unit.equals(unit))
      throw new UsageError(
        'the operands are of machines that differ in their profile or options; move one with fromBits',
      );
    return source.#inFormat(format);
  }

  /** The flags that the operation which gave this has raised. Those of its operands are not among them. */
  get flags(): Flags {
    return this.#flags();
  }

  /** The IEEE 754 encoding. Where WebAssembly leaves a NaN open, it has fresh constants for that choice. */
  get bits(): Term<BitVec> {
    return bitsOf(this.#datum);
  }

  /** Whether this is a signalling NaN. */
  isSignaling(): Term<Bool> {
    return isSignaling(this.#datum);
  }

  /** Whether the sign bit is set, as C's `signbit` tells. */
  hasSignBit(): Term<Bool> {
    return hasSignBit(this.#datum);
  }

  /** Whether the machine may give these bits. The formula has no quantifier. */
  allows(bits: Operand<BitVec>): Term<Bool> {
    const { sort } = this.value;
    return mayGive(this.#datum, decoded(sort, requireBits(bits, sort)));
  }

  /**
   * Whether this has bits that `source` allows, which may be of another machine. If the negation has no model, this may take the place
   * of `source` in a program.
   *
   * The formula doubles in size with each NaN whose open sign can reach the result, so more than ten of those are refused.
   */
  refines(source: MachineOperand<F>): Term<Bool> {
    const allowed = source instanceof MachineFloat ? source.#inFormat(this.value.sort) : this.#operand(source);
    return mayGive(allowed, this.#datum);
  }

  /** The sum. */
  add(other: MachineOperand<F>, mode?: Mode): MachineFloat<F> {
    return this.#rounded('add', other, mode);
  }

  /** The difference. */
  sub(other: MachineOperand<F>, mode?: Mode): MachineFloat<F> {
    return this.#rounded('sub', other, mode);
  }

  /** The product. */
  mul(other: MachineOperand<F>, mode?: Mode): MachineFloat<F> {
    return this.#rounded('mul', other, mode);
  }

  /** The quotient. */
  div(other: MachineOperand<F>, mode?: Mode): MachineFloat<F> {
    return this.#rounded('div', other, mode);
  }

  /** `this × factor + addend`, rounded once. */
  fma(factor: MachineOperand<F>, addend: MachineOperand<F>, mode?: Mode): MachineFloat<F> {
    return this.#with(this.#unit.fma(this.#datum, this.#operand(factor), this.#operand(addend), this.#mode(mode)));
  }

  /** The square root. */
  sqrt(mode?: Mode): MachineFloat<F> {
    return this.#with(this.#unit.arithmetic([this.#datum], (x) => x.sqrt(this.#mode(mode))));
  }

  /** A whole number: `RTN` is floor, `RTP` is ceiling and `RTZ` is truncation. It does not raise `inexact`. */
  roundToIntegral(mode?: Mode): MachineFloat<F> {
    return this.#with(this.#unit.roundToIntegral(this.#datum, this.#mode(mode)));
  }

  /** The same bits with the sign flipped. Like `abs` and `copySign`, it neither quiets nor flushes. */
  neg(): MachineFloat<F> {
    return this.#withSign(this.#datum.value.neg(), () => this.#datum.nan.isNegative.not());
  }

  /** The same bits with the sign cleared. */
  abs(): MachineFloat<F> {
    return this.#withSign(this.#datum.value.abs(), () => NEVER);
  }

  /** The same bits with the sign bit of `other`, also if that is a NaN. */
  copySign(other: MachineOperand<F>): MachineFloat<F> {
    const [size, isNegative] = [this.#datum.value.abs(), hasSignBit(this.#operand(other))];
    return this.#withSign(ite(isNegative, size.neg(), size), () => isNegative);
  }

  /** The machine's own minimum: `minss`, `fmin`, `fmin.s` or `f32.min`. */
  min(other: MachineOperand<F>): MachineFloat<F> {
    return this.#with(this.#unit.extremum('minimum', this.#datum, this.#operand(other)));
  }

  /** The machine's own maximum. */
  max(other: MachineOperand<F>): MachineFloat<F> {
    return this.#with(this.#unit.extremum('maximum', this.#datum, this.#operand(other)));
  }

  /** IEEE 754-2008's `minNum` and AArch64's `fminnm`: it ignores a quiet NaN, and has -0 below +0. */
  minNum(other: MachineOperand<F>): MachineFloat<F> {
    return this.#with(this.#unit.extremum('minimum', this.#datum, this.#operand(other), '2008'));
  }

  /** IEEE 754-2008's `maxNum` and AArch64's `fmaxnm`. */
  maxNum(other: MachineOperand<F>): MachineFloat<F> {
    return this.#with(this.#unit.extremum('maximum', this.#datum, this.#operand(other), '2008'));
  }

  /** C's `==`, which raises `invalid` only for a signalling NaN. */
  fpEq(other: MachineOperand<F>): Flagged<Term<Bool>> {
    return this.#unit.compare('fpEq', this.#datum, this.#operand(other));
  }

  /** C's `<`, which raises `invalid` for any NaN, as the other orders do. */
  lt(other: MachineOperand<F>): Flagged<Term<Bool>> {
    return this.#unit.compare('lt', this.#datum, this.#operand(other));
  }

  /** C's `<=`. */
  le(other: MachineOperand<F>): Flagged<Term<Bool>> {
    return this.#unit.compare('le', this.#datum, this.#operand(other));
  }

  /** C's `>`. */
  gt(other: MachineOperand<F>): Flagged<Term<Bool>> {
    return this.#unit.compare('lt', this.#operand(other), this.#datum);
  }

  /** C's `>=`. */
  ge(other: MachineOperand<F>): Flagged<Term<Bool>> {
    return this.#unit.compare('le', this.#operand(other), this.#datum);
  }

  /** This float in another format. A NaN is made quiet, and keeps the highest bits of its payload if the machine keeps any. */
  toFloat<Format extends Float>(format: Format, mode?: Mode): MachineFloat<Format> {
    requireFormat(format);
    return new MachineFloat(
      this.#unit,
      this.#unit.arithmetic([this.#datum], (x) => x.toFloat<Float>(format, this.#mode(mode))),
    );
  }

  /** A signed integer, by default truncated. Out of range it is what the machine gives, and `invalid` is raised. */
  toSigned<Width extends number>(width: Width, mode: Mode = 'RTZ'): Flagged<Term<BitVec<Width>>> {
    return this.#unit.toInteger(this.#datum, width, true, modeOf(mode)) as Flagged<never>;
  }

  /** As `toSigned`, for an unsigned integer. */
  toUnsigned<Width extends number>(width: Width, mode: Mode = 'RTZ'): Flagged<Term<BitVec<Width>>> {
    return this.#unit.toInteger(this.#datum, width, false, modeOf(mode)) as Flagged<never>;
  }

  #inFormat(format: Float): Datum {
    if (this.value.sort === format) return this.#datum;
    throw new SortError(`expected a float of ${format}, but got one of ${this.value.sort}`);
  }

  #operand(source: MachineOperand<F>): Datum {
    return MachineFloat.datumOf(this.#unit, this.value.sort, source as MachineOperand<Float>);
  }

  #mode(mode: Mode | undefined): Term<RoundingMode> {
    return mode === undefined ? this.#unit.settings.mode : modeOf(mode);
  }

  #with(result: Result): MachineFloat<F> {
    return new MachineFloat(this.#unit, result);
  }

  /** A result that has this payload if it is NaN. */
  #withSign(value: Term<Float>, isNegative: () => Term<Bool>): MachineFloat<F> {
    const nan = () => ({ payload: this.#datum.nan.payload, isNegative: isNegative() });
    return MachineFloat.of(this.#unit, new Derived(value, [this.#datum], nan));
  }

  #rounded(name: 'add' | 'sub' | 'mul' | 'div', other: MachineOperand<F>, mode: Mode | undefined): MachineFloat<F> {
    return this.#with(
      this.#unit.arithmetic([this.#datum, this.#operand(other)], (x, y) => x[name](y, this.#mode(mode))),
    );
  }
}
