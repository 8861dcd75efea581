// The instruction that each operation of `anysmt/machine` stands for, on each architecture.
import type { Flags, MachineOptions } from 'anysmt/machine';

export type Width = 32 | 64;

/** Assembly by the name of an operation. It works on the registers that `programs/unit.c` has loaded. */
type Instructions = Record<string, string>;

export interface Architecture {
  /** Its name in Node, and in the names of its compiler and its emulator. */
  readonly node: string;
  readonly gnu: string;
  /** What each rounding mode and each switch sets in the control register, and what is always set there. */
  readonly modes: Readonly<Record<string, number>>;
  readonly switches: Partial<Record<keyof MachineOptions, number>>;
  readonly control: number;
  /** The position of each flag in the status register. */
  readonly flags: Partial<Record<keyof Flags, number>>;
  /** Whether a Float32 has all ones above it in its register. */
  readonly boxes?: true;
  instructions(width: Width): Instructions;
}

const each = (table: Instructions, text: (entry: string) => string): Instructions =>
  Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, text(entry)]));

function x86(width: Width): Instructions {
  const [own, other] = width === 32 ? ['ss', 'sd'] : ['sd', 'ss'];
  const binary = {
    add: 'add',
    sub: 'sub',
    mul: 'mul',
    div: 'div',
    min: 'min',
    max: 'max',
    fpEq: 'cmpeq',
    lt: 'cmplt',
    le: 'cmple',
  };
  const inFloatRegister = {
    ...each(binary, (name) => `${name}${own} %%xmm1, %%xmm0`),
    sqrt: `sqrt${own} %%xmm0, %%xmm0`,
    fma: `vfmadd132${own} %%xmm1, %%xmm2, %%xmm0`,
    // 12 takes the mode of the control register, and keeps `inexact` down.
    roundToIntegral: `round${own} $12, %%xmm0, %%xmm0`,
    toFloat: `cvt${own}2${other} %%xmm0, %%xmm0`,
    fromSigned32: `cvtsi2${own} %%eax, %%xmm0`,
    fromSigned64: `cvtsi2${own} %%rax, %%xmm0`,
  };
  return {
    ...each(inFloatRegister, (text) => `${text}; movq %%xmm0, %%rax`),
    toSigned32: `cvtt${own}2si %%xmm0, %%eax`,
    toSigned64: `cvtt${own}2si %%xmm0, %%rax`,
    roundToSigned32: `cvt${own}2si %%xmm0, %%eax`,
  };
}

function aarch64(width: Width): Instructions {
  const [r, other] = width === 32 ? ['s', 'd'] : ['d', 's'];
  const binary = {
    add: 'fadd',
    sub: 'fsub',
    mul: 'fmul',
    div: 'fdiv',
    min: 'fmin',
    max: 'fmax',
    minNum: 'fminnm',
    maxNum: 'fmaxnm',
  };
  const inFloatRegister = {
    ...each(binary, (name) => `${name} ${r}0, ${r}0, ${r}1`),
    ...each({ sqrt: 'fsqrt', roundToIntegral: 'frinti', neg: 'fneg', abs: 'fabs' }, (name) => `${name} ${r}0, ${r}0`),
    fma: `fmadd ${r}0, ${r}0, ${r}1, ${r}2`,
    toFloat: `fcvt ${other}0, ${r}0`,
    fromSigned32: `scvtf ${r}0, w9`,
    fromSigned64: `scvtf ${r}0, x9`,
    fromUnsigned32: `ucvtf ${r}0, w9`,
    fromUnsigned64: `ucvtf ${r}0, x9`,
  };
  const toInteger = {
    toSigned32: 'fcvtzs w9',
    toSigned64: 'fcvtzs x9',
    toUnsigned32: 'fcvtzu w9',
    toUnsigned64: 'fcvtzu x9',
  };
  return {
    ...each(inFloatRegister, (text) => `${text}; fmov x9, d0`),
    ...each(toInteger, (text) => `${text}, ${r}0`),
    fpEq: `fcmp ${r}0, ${r}1; cset x9, eq`,
    lt: `fcmpe ${r}0, ${r}1; cset x9, mi`,
    le: `fcmpe ${r}0, ${r}1; cset x9, ls`,
  };
}

function riscv(width: Width): Instructions {
  const [r, other] = width === 32 ? ['s', 'd'] : ['d', 's'];
  const binary = { add: 'fadd', sub: 'fsub', mul: 'fmul', div: 'fdiv', min: 'fmin', max: 'fmax', copySign: 'fsgnj' };
  const inFloatRegister = {
    ...each(binary, (name) => `${name}.${r} f0, f0, f1`),
    ...each({ sqrt: 'fsqrt', neg: 'fneg', abs: 'fabs' }, (name) => `${name}.${r} f0, f0`),
    ...each(
      { fromSigned32: 'w', fromSigned64: 'l', fromUnsigned32: 'wu', fromUnsigned64: 'lu' },
      (type) => `fcvt.${r}.${type} f0, t0`,
    ),
    fma: `fmadd.${r} f0, f0, f1, f2`,
    toFloat: `fcvt.${other}.${r} f0, f0`,
  };
  return {
    ...each(inFloatRegister, (text) => `${text}; fmv.x.d t0, f0`),
    ...each(
      { toSigned32: 'w', toSigned64: 'l', toUnsigned32: 'wu', toUnsigned64: 'lu' },
      (type) => `fcvt.${type}.${r} t0, f0, rtz`,
    ),
    ...each({ fpEq: 'feq', lt: 'flt', le: 'fle' }, (name) => `${name}.${r} t0, f0, f1`),
    roundToSigned32: `fcvt.w.${r} t0, f0`,
  };
}

export type ArchitectureName = 'x86' | 'aarch64' | 'riscv';

export const architectures: Readonly<Record<ArchitectureName, Architecture>> = {
  x86: {
    node: 'x64',
    gnu: 'x86_64',
    modes: { RNE: 0, RTN: 1 << 13, RTP: 2 << 13, RTZ: 3 << 13 },
    switches: { flushToZero: 1 << 15, denormalsAreZero: 1 << 6 },
    // These bits mask the traps.
    control: 0x1f80,
    flags: { invalid: 0, denormal: 1, divisionByZero: 2, overflow: 3, underflow: 4, inexact: 5 },
    instructions: x86,
  },
  aarch64: {
    node: 'arm64',
    gnu: 'aarch64',
    modes: { RNE: 0, RTP: 1 << 22, RTN: 2 << 22, RTZ: 3 << 22 },
    switches: { flushToZero: 1 << 24, defaultNaN: 1 << 25 },
    control: 0,
    flags: { invalid: 0, divisionByZero: 1, overflow: 2, underflow: 3, inexact: 4, denormal: 7 },
    instructions: aarch64,
  },
  riscv: {
    node: 'riscv64',
    gnu: 'riscv64',
    modes: { RNE: 0, RTZ: 1 << 5, RTN: 2 << 5, RTP: 3 << 5, RNA: 4 << 5 },
    switches: {},
    control: 0,
    flags: { inexact: 0, underflow: 1, overflow: 2, divisionByZero: 3, invalid: 4 },
    boxes: true,
    instructions: riscv,
  },
};
