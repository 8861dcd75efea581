import {
  BitVec,
  Bool,
  constant,
  type Float,
  hasSort,
  isTerm,
  literal,
  type Operand,
  type RoundingMode,
  SortError,
  type Term,
  UsageError,
} from '@anysmt/smt-core';
import { is, type OptionRules, validateOptions } from '@anysmt/smt-core/internal';
import { unknownWord } from '../spelling.js';
import { anyNaN, canonicalNaN, choose, type Datum, decoded } from './datum.js';
import { MachineFloat, type MachineOperand, modeOf, requireBits, requireFormat } from './float.js';
import { type ProfileName, profiles } from './profiles.js';
import { Unit } from './unit.js';

/** The state of a machine's control register. Flushing applies to Float32 and Float64. */
export interface MachineOptions {
  /** The rounding mode, which may be unknown. WebAssembly has only the default, `RNE`. */
  readonly mode?: Operand<RoundingMode>;
  /** On x86, FTZ: a tiny result becomes a zero. On AArch64, FZ, which flushes subnormal operands too. */
  readonly flushToZero?: boolean;
  /** On x86, DAZ: a subnormal operand counts as a zero. */
  readonly denormalsAreZero?: boolean;
  /** On AArch64, DN: every NaN that an operation gives is the default one. */
  readonly defaultNaN?: boolean;
}

/** Makes the floats of one platform. */
export interface Machine {
  /** An unknown with any bits. Its value is `constant(name, format)`, and the bits that it has as a NaN are the constant `name.nan`. */
  constant<F extends Float>(name: string, format: F): MachineFloat<F>;
  /** The float with this IEEE 754 encoding. */
  fromBits<F extends Float>(format: F, bits: Operand<BitVec>): MachineFloat<F>;
  /** An ordinary float, or a JavaScript value for one. NaN becomes the positive quiet NaN with an empty payload. */
  fromValue<F extends Float>(format: F, value: Operand<F>): MachineFloat<F>;
  /** A signed integer, rounded. */
  fromSigned<F extends Float>(format: F, integer: Term<BitVec>): MachineFloat<F>;
  /** An unsigned integer, rounded. */
  fromUnsigned<F extends Float>(format: F, integer: Term<BitVec>): MachineFloat<F>;
  /** `condition ? x : y`, with all the bits. */
  select<F extends Float>(condition: Operand<Bool>, x: MachineFloat<F>, y: NoInfer<MachineOperand<F>>): MachineFloat<F>;
}

const rules: OptionRules<MachineOptions> = {
  mode: is.anything,
  flushToZero: is.flag,
  denormalsAreZero: is.flag,
  defaultNaN: is.flag,
};

function unitOf(name: ProfileName, options: MachineOptions): Unit {
  if (!Object.hasOwn(profiles, name)) throw new UsageError(unknownWord('machine', String(name), Object.keys(profiles)));
  validateOptions('machine', rules, options);
  const [profile, { mode = 'RNE', ...switches }] = [profiles[name], options];
  const stray = Object.entries(switches).find(([key, isOn]) => isOn && !profile.switches.includes(key));
  if (stray) throw new UsageError(`${name} has no ${stray[0]}`);
  if (name === 'wasm' && modeOf(mode).value !== 'RNE') throw new UsageError('wasm rounds only to nearest');
  const { flushToZero = false, defaultNaN = false } = switches;
  const flushesOperands = profile.switches.includes('denormalsAreZero')
    ? switches.denormalsAreZero === true
    : flushToZero;
  return new Unit(profile, { mode: modeOf(mode), flushesResults: flushToZero, flushesOperands, defaultNaN });
}

/**
 * Floats as a platform has them, with the bits of each NaN and the exception flags. They are built from ordinary terms, so every
 * backend takes them.
 *
 * | | `x86` (SSE) | `aarch64` | `riscv` | `wasm` |
 * | - | - | - | - | - |
 * | The NaN of an invalid operation | negative, no payload | positive, no payload | positive, no payload | either sign, no payload |
 * | With NaN operands | the first, made quiet | the first signalling one, or else the first, made quiet | positive, no payload | any quiet NaN, with no payload if none of them has one |
 * | `min` and `max` | `x < y ? x : y` and `x > y ? x : y` | NaN wins | NaN loses | NaN wins |
 * | An integer out of range | the lowest if signed, else all ones | the nearest, and 0 for NaN | the nearest, and the highest for NaN | the nearest, and 0 for NaN |
 * | A result counts as tiny | after rounding | before rounding | after rounding | after rounding |
 * | `0 × ∞` plus a quiet NaN | raises nothing | is invalid | is invalid | raises nothing |
 * | Options | `mode`, `flushToZero`, `denormalsAreZero` | `mode`, `flushToZero`, `defaultNaN` | `mode` | none |
 *
 * Traps are taken to be masked. A signalling NaN raises `invalid` in every operation except those on the sign. A quiet NaN raises it in
 * `lt`, `le`, `gt` and `ge`, and in x86's `min` and `max`. An operation that a platform has no instruction for follows the same rules.
 *
 * WebAssembly has no flags, so its floats get those of IEEE 754. Its `trunc` traps exactly where `invalid` is raised, and the value is
 * that of `trunc_sat`.
 *
 * @example
 * const x = machine('x86').constant('x', Float32);
 * solver.assert(x.refines(x.mul(1)).not()); // sat: the product makes a signalling NaN quiet
 */
export function machine(name: ProfileName, options: MachineOptions = {}): Machine {
  const unit = unitOf(name, options);
  function made<F extends Float>(format: F, datum: () => Datum): MachineFloat<F> {
    requireFormat(format);
    return MachineFloat.of(unit, datum());
  }
  const fromInteger =
    (conversion: 'signedToFloat' | 'unsignedToFloat') =>
    <F extends Float>(format: F, integer: Term<BitVec>) => {
      if (!hasSort(integer, 'BitVec')) throw new SortError(`expected a bit-vector, but got ${String(integer)}`);
      requireFormat(format);
      const { datum, flags } = unit.arithmetic([], () => integer[conversion]<Float>(format, unit.settings.mode));
      return MachineFloat.of<F>(unit, { value: datum.value, nan: canonicalNaN(format) }, flags);
    };
  return {
    constant: (own, format) =>
      made(format, () => ({
        value: constant<Float>(own, format),
        nan: anyNaN(constant(`${own}.nan`, BitVec(format.sb))),
      })),
    fromBits: (format, bits) => made(format, () => decoded(format, requireBits(bits, format))),
    fromValue: (format, value) =>
      made(format, () => ({
        value: isTerm(value) ? value.as<Float>(format) : literal<Float>(format, value as never),
        nan: canonicalNaN(format),
      })),
    fromSigned: fromInteger('signedToFloat'),
    fromUnsigned: fromInteger('unsignedToFloat'),
    select(condition, x, y) {
      if (!(x instanceof MachineFloat)) throw new SortError(`select takes a machine's float, but got ${String(x)}`);
      const [first, second] = [x, y].map((each) =>
        MachineFloat.datumOf(unit, x.value.sort, each as MachineOperand<Float>),
      );
      return MachineFloat.of(
        unit,
        choose(isTerm(condition) ? condition.as(Bool) : literal(Bool, condition as boolean), first, second),
      );
    },
  };
}
