import type { Sort } from '../../sorts/sort.js';
import type { AnyTerm, Term } from '../../terms/types.js';
import type { Argument } from '../../values/coerce.js';
import type { Real } from '../arithmetic/sorts.js';
import type { BitVec } from '../bitvec/sorts.js';
import type { Sum } from '../bitvec/widths.js';
import type { Bool } from '../boolean/sorts.js';
import type { Float, Float80, RoundingMode } from './sorts.js';

type Mode = Argument<RoundingMode>;
type EncodedWidth<S extends Sort> = S extends Float ? Sum<S['eb'], S['sb']> : never;

/** The methods of floats. The rounding mode is `RNE` unless one is given or the method says otherwise. */
export interface FloatMethods<S extends Sort> {
  /** The rounded sum. */
  add(other: Argument<S>, mode?: Mode): Term<S>;
  /** The rounded difference. */
  sub(other: Argument<S>, mode?: Mode): Term<S>;
  /** The rounded product. */
  mul(other: Argument<S>, mode?: Mode): Term<S>;
  /** The rounded quotient. */
  div(other: Argument<S>, mode?: Mode): Term<S>;
  /** `this × factor + addend`, rounded once. */
  fma(factor: Argument<S>, addend: Argument<S>, mode?: Mode): Term<S>;
  /** The rounded square root. */
  sqrt(mode?: Mode): Term<S>;
  /** IEEE's remainder, whose quotient is rounded to nearest: 7 rem 2 is -1. */
  rem(other: Argument<S>): Term<S>;
  /** C's `fmod` and JavaScript's `%`, whose quotient is truncated: 7 fmod 2 is 1. */
  fmod(other: Argument<S>): Term<S>;
  /** A whole number of the same format: `RTN` is floor, `RTP` is ceiling and `RTZ` is truncation. */
  roundToIntegral(mode?: Mode): Term<S>;

  /** The magnitude. */
  abs(): Term<S>;
  /** The same magnitude with the other sign. */
  neg(): Term<S>;
  /** The same magnitude with the sign of `other`. NaN counts as positive. */
  copySign(other: Argument<S>): Term<S>;
  /** The least float above this one; +∞ and NaN stay. */
  nextUp(): Term<S>;
  /** The greatest float below this one; -∞ and NaN stay. */
  nextDown(): Term<S>;
  /** C's `nextafter`: the neighbouring float in the direction of `towards`, or `towards` if the two are equal. */
  nextAfter(towards: Argument<S>): Term<S>;
  /** C's `ldexp`: `this × 2^scale`, rounded once. A bit-vector is read as signed. */
  ldexp(scale: number | bigint | AnyTerm<BitVec>, mode?: Mode): Term<S>;
  /** C's `frexp`: a `fraction` of a size from 0.5 to below 1, and the `exponent` that scales it to this. Zeros, infinities and NaN stay, with 0. */
  frexp(): { readonly fraction: Term<S>; readonly exponent: Term<BitVec<32>> };
  /** C's `ilogb`: the exponent of the leading digit. As in glibc on x86, zeros and NaN give `INT_MIN` and infinities `INT_MAX`. */
  ilogb(): Term<BitVec<32>>;
  /** C's `modf`: the `whole` part and the `fraction`, both with this sign. */
  modf(): { readonly fraction: Term<S>; readonly whole: Term<S> };
  /** SMT-LIB's `fp.min` and C's `fmin`: it ignores a NaN, and is unspecified on opposite zeros. */
  min(other: Argument<S>): Term<S>;
  /** SMT-LIB's `fp.max` and C's `fmax`: it ignores a NaN, and is unspecified on opposite zeros. */
  max(other: Argument<S>): Term<S>;
  /** IEEE 754-2019's `minimum` and JavaScript's `Math.min`: NaN wins, and -0 is below +0. */
  minimum(other: Argument<S>): Term<S>;
  /** IEEE 754-2019's `maximum` and JavaScript's `Math.max`: NaN wins, and +0 is above -0. */
  maximum(other: Argument<S>): Term<S>;

  /** IEEE's equality, JavaScript's `===`: NaN equals nothing, and -0 equals +0. */
  fpEq(other: Argument<S>): Term<Bool>;
  /** `<`, false when either is NaN. */
  lt(other: Argument<S>): Term<Bool>;
  /** `≤`, false when either is NaN. */
  le(other: Argument<S>): Term<Bool>;
  /** `>`, false when either is NaN. */
  gt(other: Argument<S>): Term<Bool>;
  /** `≥`, false when either is NaN. */
  ge(other: Argument<S>): Term<Bool>;
  /** IEEE's `totalOrder`: `≤` with -0 below +0 and NaN above +∞. */
  totalOrder(other: Argument<S>): Term<Bool>;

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
  /**
   * The IEEE 754 encoding. NaN gives sign 0, exponent all ones and significand `0…01`. A processor would read that pattern as a
   * signalling NaN, although the one NaN of SMT-LIB behaves as a quiet one.
   */
  toBits(): Term<BitVec<EncodedWidth<S>>>;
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
