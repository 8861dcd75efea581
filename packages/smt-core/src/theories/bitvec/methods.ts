import type { Sort } from '../../sorts/sort.js';
import type { AnyTerm, Term } from '../../terms/types.js';
import type { Argument } from '../../values/coerce.js';
import type { Int } from '../arithmetic/sorts.js';
import type { Bool } from '../boolean/sorts.js';
import type { Float, Float80, RoundingMode } from '../float/sorts.js';
import type { BitVec } from './sorts.js';
import type { Span, Sum } from './widths.js';

type WidthOf<S extends Sort> = S extends BitVec ? S['width'] : never;

/** The methods of bit-vectors. A `u` or an `s` in a name says whether it reads them as unsigned or signed. */
export interface BitVecMethods<S extends Sort> {
  /** Every bit flipped. */
  not(): Term<S>;
  /** Bitwise and. */
  and(other: Argument<S>): Term<S>;
  /** Bitwise or. */
  or(other: Argument<S>): Term<S>;
  /** Bitwise exclusive or. */
  xor(other: Argument<S>): Term<S>;

  /** The two's complement. */
  neg(): Term<S>;
  /** The sum, wrapped. */
  add(other: Argument<S>): Term<S>;
  /** The difference, wrapped. */
  sub(other: Argument<S>): Term<S>;
  /** The product, wrapped. */
  mul(other: Argument<S>): Term<S>;
  /** The unsigned quotient; all ones for a zero divisor. */
  udiv(other: Argument<S>): Term<S>;
  /** The unsigned remainder; the dividend for a zero divisor. */
  urem(other: Argument<S>): Term<S>;
  /** The signed quotient, truncated toward zero. */
  sdiv(other: Argument<S>): Term<S>;
  /** The signed remainder, with the sign of the dividend, as C's `%`. */
  srem(other: Argument<S>): Term<S>;
  /** The signed remainder, with the sign of the divisor. */
  smod(other: Argument<S>): Term<S>;

  /** Shifts left; by the width or more, gives zero. */
  shl(distance: Argument<S>): Term<S>;
  /** Shifts right, filling with zeros. */
  lshr(distance: Argument<S>): Term<S>;
  /** Shifts right, filling with the sign bit. */
  ashr(distance: Argument<S>): Term<S>;
  /** Rotates left. The distance is unsigned, and counts modulo the width. */
  rotateLeft(distance: number | AnyTerm<S>): Term<S>;
  /** Rotates right. The distance is unsigned, and counts modulo the width. */
  rotateRight(distance: number | AnyTerm<S>): Term<S>;

  /** The number of bits that are set. */
  popcount(): Term<S>;
  /** The number of zeros above the highest one; for zero, the width. */
  clz(): Term<S>;
  /** The number of zeros below the lowest one; for zero, the width. */
  ctz(): Term<S>;
  /** The bits in the opposite order. */
  reverseBits(): Term<S>;
  /** The bytes in the opposite order. The width must be a multiple of 8. */
  reverseBytes(): Term<S>;

  /** Unsigned `<` */
  ult(other: Argument<S>): Term<Bool>;
  /** Unsigned `≤` */
  ule(other: Argument<S>): Term<Bool>;
  /** Unsigned `>` */
  ugt(other: Argument<S>): Term<Bool>;
  /** Unsigned `≥` */
  uge(other: Argument<S>): Term<Bool>;
  /** Signed `<` */
  slt(other: Argument<S>): Term<Bool>;
  /** Signed `≤` */
  sle(other: Argument<S>): Term<Bool>;
  /** Signed `>` */
  sgt(other: Argument<S>): Term<Bool>;
  /** Signed `≥` */
  sge(other: Argument<S>): Term<Bool>;

  /** Whether `neg` overflows: this is the lowest signed number. */
  negOverflows(): Term<Bool>;
  /** Whether the unsigned sum does not fit. */
  uaddOverflows(other: Argument<S>): Term<Bool>;
  /** Whether the signed sum does not fit. */
  saddOverflows(other: Argument<S>): Term<Bool>;
  /** Whether the unsigned difference is negative. */
  usubOverflows(other: Argument<S>): Term<Bool>;
  /** Whether the signed difference does not fit. */
  ssubOverflows(other: Argument<S>): Term<Bool>;
  /** Whether the unsigned product does not fit. */
  umulOverflows(other: Argument<S>): Term<Bool>;
  /** Whether the signed product does not fit. */
  smulOverflows(other: Argument<S>): Term<Bool>;
  /** Whether this is the lowest signed number and `other` is -1. */
  sdivOverflows(other: Argument<S>): Term<Bool>;

  /** These bits, followed by those of `low`. */
  concat<Low extends number>(low: AnyTerm<BitVec<Low>>): Term<BitVec<Sum<WidthOf<S>, Low>>>;
  /** The bits from `high` down to `low`, both included. Bit 0 is the least significant. */
  extract<High extends number, Low extends number>(high: High, low: Low): Term<BitVec<Span<High, Low>>>;
  /** Whether one bit is set. */
  bit(position: number): Term<Bool>;
  /** The same unsigned number in `more` more bits. */
  zeroExtend<More extends number>(more: More): Term<BitVec<Sum<WidthOf<S>, More>>>;
  /** The same signed number in `more` more bits. */
  signExtend<More extends number>(more: More): Term<BitVec<Sum<WidthOf<S>, More>>>;
  /** These bits `times` times over. */
  repeat(times: number): Term<BitVec>;

  /** The float whose IEEE 754 encoding these bits are. */
  asFloat<Format extends Float>(format: Format): Term<Format>;
  /** The float that these 80 bits are to an x87. Patterns that it rejects, such as unnormals, give NaN. */
  asX87Float(this: AnyTerm<BitVec<80>>): Term<Float80>;
  /** The signed number rounded to a format, by default to nearest. */
  signedToFloat<Format extends Float>(format: Format, mode?: Argument<RoundingMode>): Term<Format>;
  /** The unsigned number rounded to a format, by default to nearest. */
  unsignedToFloat<Format extends Float>(format: Format, mode?: Argument<RoundingMode>): Term<Format>;
  /** The signed number as an integer. */
  signedToInt(): Term<Int>;
  /** The unsigned number as an integer. */
  unsignedToInt(): Term<Int>;
}
