import type { BitVec, Bool, Float, Float80, Real, RoundingMode } from '../sorts.js';
import type { Operand } from '../values/coerce.js';
import type { AnyTerm, Term } from './types.js';
import type { Sum } from './widths.js';

type Mode = Operand<RoundingMode>;

/** The methods of floats. The rounding mode is `RNE` unless one is given or the method says otherwise. */
export interface FloatMethods<EB extends number, SB extends number> {
  /** The rounded sum. */
  add(other: Operand<Float<EB, SB>>, mode?: Mode): Term<Float<EB, SB>>;
  /** The rounded difference. */
  sub(other: Operand<Float<EB, SB>>, mode?: Mode): Term<Float<EB, SB>>;
  /** The rounded product. */
  mul(other: Operand<Float<EB, SB>>, mode?: Mode): Term<Float<EB, SB>>;
  /** The rounded quotient. */
  div(other: Operand<Float<EB, SB>>, mode?: Mode): Term<Float<EB, SB>>;
  /** `this × factor + addend`, rounded once. */
  fma(factor: Operand<Float<EB, SB>>, addend: Operand<Float<EB, SB>>, mode?: Mode): Term<Float<EB, SB>>;
  /** The rounded square root. */
  sqrt(mode?: Mode): Term<Float<EB, SB>>;
  /** IEEE's remainder, whose quotient is rounded to nearest: 7 rem 2 is -1. */
  rem(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** C's `fmod` and JavaScript's `%`, whose quotient is truncated: 7 fmod 2 is 1. */
  fmod(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** A whole number of the same format: `RTN` is floor, `RTP` is ceiling and `RTZ` is truncation. */
  roundToIntegral(mode?: Mode): Term<Float<EB, SB>>;

  /** The magnitude. */
  abs(): Term<Float<EB, SB>>;
  /** The same magnitude with the other sign. */
  neg(): Term<Float<EB, SB>>;
  /** The same magnitude with the sign of `other`. NaN counts as positive. */
  copySign(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** The least float above this one; +∞ and NaN stay. */
  nextUp(): Term<Float<EB, SB>>;
  /** The greatest float below this one; -∞ and NaN stay. */
  nextDown(): Term<Float<EB, SB>>;
  /** SMT-LIB's `fp.min` and C's `fmin`: it ignores a NaN, and is unspecified on opposite zeros. */
  min(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** SMT-LIB's `fp.max` and C's `fmax`: it ignores a NaN, and is unspecified on opposite zeros. */
  max(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** IEEE 754-2019's `minimum` and JavaScript's `Math.min`: NaN wins, and -0 is below +0. */
  minimum(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;
  /** IEEE 754-2019's `maximum` and JavaScript's `Math.max`: NaN wins, and +0 is above -0. */
  maximum(other: Operand<Float<EB, SB>>): Term<Float<EB, SB>>;

  /** IEEE's equality, JavaScript's `===`: NaN equals nothing, and -0 equals +0. */
  fpEq(other: Operand<Float<EB, SB>>): Term<Bool>;
  /** `<`, false when either is NaN. */
  lt(other: Operand<Float<EB, SB>>): Term<Bool>;
  /** `≤`, false when either is NaN. */
  le(other: Operand<Float<EB, SB>>): Term<Bool>;
  /** `>`, false when either is NaN. */
  gt(other: Operand<Float<EB, SB>>): Term<Bool>;
  /** `≥`, false when either is NaN. */
  ge(other: Operand<Float<EB, SB>>): Term<Bool>;
  /** IEEE's `totalOrder`: `≤` with -0 below +0 and NaN above +∞. */
  totalOrder(other: Operand<Float<EB, SB>>): Term<Bool>;

  /** Whether this is finite and neither zero nor subnormal. */
  isNormal(): Term<Bool>;
  /** Whether this is non-zero and smaller in magnitude than any normal number. */
  isSubnormal(): Term<Bool>;
  /** Whether this is +0 or -0. */
  isZero(): Term<Bool>;
  /** Whether this is +∞ or -∞. */
  isInfinite(): Term<Bool>;
  /** Whether this is neither infinite nor NaN. */
  isFinite(): Term<Bool>;
  /** Whether this is NaN. */
  isNaN(): Term<Bool>;
  /** Whether this is below zero or is -0. */
  isNegative(): Term<Bool>;
  /** Whether this is above zero or is +0. */
  isPositive(): Term<Bool>;

  /** This number rounded to another format. */
  toFloat<Format extends Float>(format: Format, mode?: Mode): Term<Format>;
  /** The IEEE 754 encoding. NaN gives sign 0, exponent all ones and significand `0…01`. */
  toBits(): Term<BitVec<Sum<EB, SB>>>;
  /** The x87's 80-bit encoding, with its explicit leading bit. */
  toX87Bits(this: AnyTerm<Float80>): Term<BitVec<80>>;
  /** The exact value; unspecified for NaN and the infinities. */
  toReal(): Term<Real>;
  /** A signed integer, by default truncated as in C; unspecified out of range. */
  toSigned<Width extends number>(width: Width, mode?: Mode): Term<BitVec<Width>>;
  /** An unsigned integer, by default truncated as in C; unspecified out of range. */
  toUnsigned<Width extends number>(width: Width, mode?: Mode): Term<BitVec<Width>>;
  /** As `toSigned`, but clamped to the range, with 0 for NaN: Rust's `as`, WebAssembly's `trunc_sat`. */
  toSignedSaturating<Width extends number>(width: Width, mode?: Mode): Term<BitVec<Width>>;
  /** As `toUnsigned`, but clamped to the range, with 0 for NaN. */
  toUnsignedSaturating<Width extends number>(width: Width, mode?: Mode): Term<BitVec<Width>>;
  /** Truncated and taken modulo `2^width`, with 0 for NaN and the infinities: JavaScript's ToInt32 at width 32. */
  toWrapping<Width extends number>(width: Width): Term<BitVec<Width>>;
}
