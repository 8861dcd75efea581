// The formats of machine learning, after OCP's specifications of 8-bit floats and of microscaling. Most are not IEEE 754's: they
// have another bias, or use the highest exponent for numbers. But their patterns of numbers count up in the same way. So each
// is the lower half of an IEEE format with one more exponent bit, scaled by a power of two, and that format does the rounding.
import {
  BitVec,
  Float,
  Float32,
  hasSort,
  isTerm,
  ite,
  literal,
  type Operand,
  or,
  type RoundingMode,
  SortError,
  type Term,
} from '@anysmt/smt-core';
import { is, validateOptions } from '@anysmt/smt-core/internal';
import type { Bits } from './datum.js';
import { modeOf } from './float.js';

/** How a float becomes one of a narrow format. */
export interface EncodeOptions {
  /** Whether an infinity, and a number that is too large, become the largest number. Default: false. */
  readonly saturate?: boolean;
  /** Default: `RNE`. */
  readonly mode?: Operand<RoundingMode>;
}

/** A format whose values are held as bit-vectors. Arithmetic is done on what they decode to, as hardware does it. */
export interface NarrowFormat<Width extends number = number> {
  readonly sort: BitVec<Width>;
  /**
   * The pattern of a float of any format, rounded once. What is too large becomes an infinity, or else NaN, or else the largest
   * number, whichever the format has first. NaN becomes -0 in a format that has none.
   */
  encode(x: Term<Float>, options?: EncodeOptions): Term<BitVec<Width>>;
  /** The number that a pattern stands for, which a `Float32` holds exactly. */
  decode(bits: Operand<BitVec<Width>>): Term<Float32>;
}

interface Layout {
  readonly exponentBits: number;
  readonly fractionBits: number;
  readonly bias: number;
  /** `ieee` has infinities and NaNs, `allOnes` only the NaN with all bits set, and `negativeZero` one NaN in the place of -0. */
  readonly specials: 'ieee' | 'allOnes' | 'negativeZero' | 'none';
}

function narrowFormat<Width extends number>({
  exponentBits,
  fractionBits,
  bias,
  specials,
}: Layout): NarrowFormat<Width> {
  const size = exponentBits + fractionBits;
  const sort: BitVec = BitVec(size + 1);
  const [signBit, infinity] = [2 ** size, (2 ** exponentBits - 1) * 2 ** fractionBits];
  const largest = { ieee: infinity - 1, allOnes: signBit - 2, negativeZero: signBit - 1, none: signBit - 1 }[specials];
  const nan = { ieee: infinity + 2 ** (fractionBits - 1), allOnes: signBit - 1, negativeZero: signBit, none: signBit }[
    specials
  ];
  const carrier: Float = Float(exponentBits + 1, fractionBits + 1);
  const scale = bias - (2 ** exponentBits - 1);
  /** A format in which scaling loses nothing. */
  const roomy = ({ eb, sb }: Float): Float => Float(Math.max(eb, carrier.eb) + 2, Math.max(sb, carrier.sb));

  function encode(x: Term<Float>, options: EncodeOptions = {}): Bits {
    validateOptions('encode', { saturate: is.flag, mode: is.anything }, options);
    if (!hasSort(x, 'Float')) throw new SortError(`encode takes a float, but got ${String(x)}`);
    const mode = modeOf(options.mode ?? 'RNE');
    const rounded: Bits = x.toFloat(roomy(x.sort)).ldexp(scale).toFloat(carrier, mode).toBits().extract(size, 0);
    const roundsInwards = x.isFinite().and(or(mode.eq('RTZ'), ite(x.isNegative(), mode.eq('RTP'), mode.eq('RTN'))));
    const isClamped = roundsInwards.or(literal(roundsInwards.sort, options.saturate === true || specials === 'none'));
    const signed = (magnitude: Bits) => ite(x.isNegative(), magnitude.or(signBit), magnitude);
    const beyond = specials === 'ieee' ? signed(literal(sort, infinity)) : signed(literal(sort, nan));
    const number = specials === 'negativeZero' ? ite(rounded.eq(0), rounded, signed(rounded)) : signed(rounded);
    return ite(
      x.isNaN(),
      nan,
      ite(rounded.ule(largest), number, ite(isClamped, signed(literal(sort, largest)), beyond)),
    );
  }

  function decode(source: Operand<BitVec>): Term<Float32> {
    const bits: Bits = isTerm(source) ? source.as(sort) : literal(sort, source as bigint);
    const magnitude = bits.extract(size - 1, 0);
    const number = magnitude.zeroExtend(2).asFloat(carrier).toFloat(roomy(carrier)).ldexp(-scale).toFloat(Float32);
    const unsigned = specials === 'ieee' ? ite(magnitude.eq(infinity), Infinity, number) : number;
    const isNoNumber =
      specials === 'negativeZero' ? bits.eq(nan) : magnitude.ugt(specials === 'ieee' ? infinity : largest);
    return ite(isNoNumber, Number.NaN, ite(bits.bit(size), unsigned.neg(), unsigned));
  }

  return { sort, encode, decode } as unknown as NarrowFormat<Width>;
}

const layout = (exponentBits: number, fractionBits: number, bias: number, specials: Layout['specials']) => ({
  exponentBits,
  fractionBits,
  bias,
  specials,
});

/** OCP's FP8 E4M3, which has no infinities and goes up to 448. */
export const E4M3: NarrowFormat<8> = narrowFormat(layout(4, 3, 7, 'allOnes'));
/** OCP's FP8 E5M2, which goes up to 57,344. */
export const E5M2: NarrowFormat<8> = narrowFormat(layout(5, 2, 15, 'ieee'));
/** E4M3 with no infinities, one NaN and no -0. It goes up to 240. */
export const E4M3FNUZ: NarrowFormat<8> = narrowFormat(layout(4, 3, 8, 'negativeZero'));
/** E5M2 with no infinities, one NaN and no -0. It goes up to 57,344. */
export const E5M2FNUZ: NarrowFormat<8> = narrowFormat(layout(5, 2, 16, 'negativeZero'));
/** OCP's FP6 E2M3, which has only numbers, up to 7.5. */
export const E2M3: NarrowFormat<6> = narrowFormat(layout(2, 3, 1, 'none'));
/** OCP's FP6 E3M2, which has only numbers, up to 28. */
export const E3M2: NarrowFormat<6> = narrowFormat(layout(3, 2, 3, 'none'));
/** OCP's FP4, which has only numbers, up to 6. */
export const E2M1: NarrowFormat<4> = narrowFormat(layout(2, 1, 1, 'none'));
/** NVIDIA's TensorFloat-32: the highest 19 bits of a `Float32`. */
export const TF32: NarrowFormat<19> = narrowFormat(layout(8, 10, 127, 'ieee'));
