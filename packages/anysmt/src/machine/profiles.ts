// What IEEE 754 leaves to a platform, for each platform. The sources are Intel's manual (volume 1, chapters 4 and 11), Arm's
// pseudocode for FPProcessNaNs, RISC-V's F extension, and WebAssembly's chapter on numerics.
import { and, BitVec, type Float, ite, literal, type Term } from '@anysmt/smt-core';
import { openNaN } from './choices.js';
import {
  type Bits,
  canonicalNaN,
  chooseNaN,
  type Datum,
  type Formula,
  isCanonical,
  isSignaling,
  type NaNBits,
  quieted,
} from './datum.js';

/** The platforms whose floats can be had. `x86` is its SSE unit. */
export type ProfileName = 'x86' | 'aarch64' | 'riscv' | 'wasm';

/** A conversion to an integer. `clamped` is in range, and is 0 for NaN. */
interface Conversion {
  readonly x: Term<Float>;
  readonly signed: boolean;
  readonly clamped: Bits;
  readonly isInvalid: Formula;
}

export interface Profile {
  /** The settings that it has, besides the rounding mode. */
  readonly switches: readonly string[];
  readonly tininess: 'before' | 'after';
  /** The NaN that an operation on these operands gives, if it gives one. */
  nanOf(operands: readonly Datum[], format: Float): NaNBits;
  /** Which NaN comes first in `fma`, and whether `0 × ∞` is invalid also when a quiet NaN is added. */
  readonly fma: { readonly addendFirst: boolean; readonly isAlwaysInvalid: boolean };
  /** `choice` is `x < y ? x : y`. With `nan` a NaN wins, and with `number` it loses. The last two have -0 below +0. */
  readonly extremum: 'choice' | 'nan' | 'number';
  integerOf(conversion: Conversion): Bits;
  /** Which subnormal operands raise the flag `denormal`. */
  readonly denormal?: 'used' | 'flushed';
  readonly flushIsInexact?: boolean;
}

const isNoNumber = ({ value }: Datum) => value.isNaN();

/** The NaN of the first operand that passes a test. */
const firstOf = (operands: readonly Datum[], passes: (x: Datum) => Formula, format: Float, otherwise: NaNBits) =>
  operands.reduceRight((rest, x) => chooseNaN(passes(x), quieted(x, format), rest), otherwise);

const highest = ({ clamped: { sort }, signed }: Conversion) =>
  literal(BitVec(sort.width), signed ? (1n << BigInt(sort.width - 1)) - 1n : -1n);

export const profiles: Readonly<Record<ProfileName, Profile>> = {
  x86: {
    switches: ['flushToZero', 'denormalsAreZero'],
    tininess: 'after',
    nanOf: (operands, format) => firstOf(operands, isNoNumber, format, canonicalNaN(format, true)),
    fma: { addendFirst: false, isAlwaysInvalid: false },
    extremum: 'choice',
    // The "indefinite integer" is the lowest signed one. Unsigned conversions came with AVX-512, and give all ones.
    integerOf: (to) => ite(to.isInvalid, to.signed ? highest(to).not() : highest(to), to.clamped),
    denormal: 'used',
    flushIsInexact: true,
  },
  aarch64: {
    switches: ['flushToZero', 'defaultNaN'],
    tininess: 'before',
    nanOf: (operands, format) =>
      firstOf(operands, isSignaling, format, firstOf(operands, isNoNumber, format, canonicalNaN(format))),
    fma: { addendFirst: true, isAlwaysInvalid: true },
    extremum: 'nan',
    integerOf: ({ clamped }) => clamped,
    denormal: 'flushed',
  },
  riscv: {
    switches: [],
    tininess: 'after',
    nanOf: (_, format) => canonicalNaN(format),
    fma: { addendFirst: false, isAlwaysInvalid: true },
    extremum: 'number',
    integerOf: (to) => ite(to.x.isNaN(), highest(to), to.clamped),
  },
  wasm: {
    switches: [],
    tininess: 'after',
    nanOf: (operands, format) => openNaN(format, and(operands.map((x) => isNoNumber(x).implies(isCanonical(x))))),
    fma: { addendFirst: false, isAlwaysInvalid: false },
    extremum: 'nan',
    integerOf: ({ clamped }) => clamped,
  },
};
