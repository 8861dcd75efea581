import type { ArrayOf, BitVec, Bool, Float, Int, Real, RoundingMode, Sort } from '../sorts.js';
import type { Operand } from '../values/coerce.js';
import type { Term } from './types.js';

/** The methods of formulas. */
export interface BoolMethods {
  /** Holds when this does not. */
  not(): Term<Bool>;
  /** Holds when this and all others do. */
  and(...others: readonly Operand<Bool>[]): Term<Bool>;
  /** Holds when this or any other does. */
  or(...others: readonly Operand<Bool>[]): Term<Bool>;
  /** Holds when exactly one of the two does. */
  xor(other: Operand<Bool>): Term<Bool>;
  /** Holds unless this does and `other` does not. */
  implies(other: Operand<Bool>): Term<Bool>;
}

interface NumberMethods<S extends Int | Real> {
  /** The sum. */
  add(other: Operand<S>): Term<S>;
  /** The difference. */
  sub(other: Operand<S>): Term<S>;
  /** The product. */
  mul(other: Operand<S>): Term<S>;
  /** The quotient; Euclidean on integers. Division by zero is an unspecified function of the dividend. */
  div(other: Operand<S>): Term<S>;
  /** The negation. */
  neg(): Term<S>;
  /** The absolute value. */
  abs(): Term<S>;
  /** `<` */
  lt(other: Operand<S>): Term<Bool>;
  /** `≤` */
  le(other: Operand<S>): Term<Bool>;
  /** `>` */
  gt(other: Operand<S>): Term<Bool>;
  /** `≥` */
  ge(other: Operand<S>): Term<Bool>;
  /** This number rounded to a format, by default to nearest. Zero gives +0. */
  toFloat<Format extends Float>(format: Format, mode?: Operand<RoundingMode>): Term<Format>;
}

/** The methods of integers. */
export interface IntMethods extends NumberMethods<Int> {
  /** The remainder of `div`, never negative. */
  mod(other: Operand<Int>): Term<Int>;
  /** The same number as a real. */
  toReal(): Term<Real>;
  /** The lowest `width` bits, in two's complement. */
  toBitVec<Width extends number>(width: Width): Term<BitVec<Width>>;
}

/** The methods of reals. */
export interface RealMethods extends NumberMethods<Real> {
  /** The largest integer that is not above this number. */
  floor(): Term<Int>;
  /** Whether this is a whole number. */
  isInteger(): Term<Bool>;
}

/** The methods of arrays. */
export interface ArrayMethods<Index extends Sort, Element extends Sort> {
  /** The element at an index. */
  select(index: Operand<Index>): Term<Element>;
  /** The array that differs from this one at most in holding `element` at `index`. */
  store(index: Operand<Index>, element: Operand<Element>): Term<ArrayOf<Index, Element>>;
}

/** The methods of uninterpreted functions. */
export interface FunctionMethods<Domain extends readonly Sort[], Range extends Sort> {
  /** The function's result for these arguments. */
  apply(...args: { [I in keyof Domain]: Operand<Domain[I]> }): Term<Range>;
}
