// IBM's FPgen suite, such as `b32+ =0 i +1.000000P0 -Zero -> +1.000000P0`.
import {
  BitVec,
  constant,
  exceptions,
  type Float,
  Float32,
  Float64,
  Float128,
  FloatValue,
  ite,
  substitute,
  type Term,
} from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import { type MachineFloat, machine } from 'anysmt/machine';
import { mode, operandsOf } from '../circuits/operations.js';
import { type LineReader, memoize } from './vector.js';

const [x, y, z] = operandsOf(Float32);
const modes: Record<string, string> = { '=0': 'RNE', '=^': 'RNA', '>': 'RTP', '<': 'RTN', '0': 'RTZ' };

const rounding: Record<string, Term> = {
  'b32+': x.add(y, mode),
  'b32-': x.sub(y, mode),
  'b32*': x.mul(y, mode),
  'b32/': x.div(y, mode),
  'b32*+': x.fma(y, z, mode),
  b32V: x.sqrt(mode),
  b32b64cff: x.toFloat(Float64, mode),
  b32b128cff: x.toFloat(Float128, mode),
};

const extrema: Record<string, Term> = {
  'b32<C': x.min(y),
  'b32>C': x.max(y),
  'b32>A': ite(x.abs().gt(y.abs()), x, ite(y.abs().gt(x.abs()), y, x.max(y))),
};

const quiet: Record<string, Term> = {
  ...extrema,
  'b32~': x.neg(),
  b32A: x.abs(),
  b32cp: x,
  'b32?-': x.isNegative(),
  'b32?n': x.isNormal(),
  'b32?f': x.isFinite(),
  'b32?0': x.isZero(),
  'b32?s': x.isSubnormal(),
  'b32?i': x.isInfinite(),
  'b32?N': x.isNaN(),
};

const FLAG_LETTERS = [...'izoux'];

const termsFor = memoize((operation) => {
  if (operation in quiet) return [quiet[operation]];
  if (!(operation in rounding)) throw new Error(`unknown operation ${operation}`);
  // The suite detects tininess before rounding.
  const flags = exceptions(rounding[operation], { tininess: 'before' });
  return [rounding[operation], flags.invalid, flags.divisionByZero, flags.overflow, flags.underflow, flags.inexact];
});

// AArch64 makes the suite's choices: tininess before rounding, `minNum`, and an invalid 0 × ∞ + NaN.
const arm = machine('aarch64', { mode });
const words = ['x', 'y', 'z'].map((name) => constant(name, BitVec(32)));
const [a, b, c] = words.map((bits) => arm.fromBits<Float>(Float32, bits));

const byMagnitude = arm.select(a.abs().gt(b.abs()).value, a, arm.select(b.abs().gt(a.abs()).value, b, a.maxNum(b)));
const onMachine: Record<string, MachineFloat> = {
  'b32+': a.add(b),
  'b32-': a.sub(b),
  'b32*': a.mul(b),
  'b32/': a.div(b),
  'b32*+': a.fma(b, c),
  b32V: a.sqrt(),
  b32b64cff: a.toFloat<Float>(Float64),
  b32b128cff: a.toFloat<Float>(Float128),
  'b32<C': a.minNum(b),
  'b32>C': a.maxNum(b),
  'b32>A': byMagnitude,
  'b32~': a.neg(),
  b32A: a.abs(),
  b32cp: a,
};

const machineTermsFor = memoize((operation) => {
  if (operation === 'b32?sN') return [a.isSignaling()];
  const result = onMachine[operation];
  if (!result) return [substitute(quiet[operation], [[x, a.value]])];
  const { flags } = result === byMagnitude ? a.maxNum(b) : result;
  return [
    result.value,
    flags.invalid,
    flags.divisionByZero,
    flags.overflow,
    flags.underflow,
    flags.inexact,
    result.isSignaling(),
  ];
});

function encodingOf(format: Float, text: string): bigint {
  if (text === 'S') return FloatValue.from(format, Infinity).bits + 1n;
  if (text === 'Q') return FloatValue.from(format, Infinity).bits + (1n << BigInt(format.sb - 2));
  const special = { '+Inf': Infinity, '-Inf': -Infinity, '+Zero': 0, '-Zero': -0 }[text];
  if (special !== undefined) return FloatValue.from(format, special).bits;
  const match = /^([+-])([01])\.([\dA-F]+)P(-?\d+)$/.exec(text);
  if (!match) throw new Error(`unknown operand ${text}`);
  const [, sign, leading, fraction, exponent] = match;
  const field = leading === '0' ? 0 : Number(exponent) + 2 ** (format.eb - 1) - 1;
  return (BigInt((sign === '-' ? 2 ** format.eb : 0) + field) << BigInt(format.sb - 1)) | BigInt(`0x${fraction}`);
}

function reasonToLeaveOut(operation: string, traps: string, operands: string[], raised: string): string | undefined {
  if ([...'ou'].some((flag) => traps.includes(flag) && raised.includes(flag))) {
    return 'an overflow or underflow is trapped, and the result scaled';
  }
  return operation === 'b32?-' && /[QS]/.test(operands[0]) ? 'the line does not give the sign of its NaN' : undefined;
}

/** Where the suite departs from IEEE 754-2008, and from the processors. */
function reasonToIgnoreInvalid(operation: string, operands: string[], raised: string): string | undefined {
  if (!operands.includes('S')) return undefined;
  if (['b32~', 'b32A', 'b32cp'].includes(operation))
    return 'all but the invalid flag, which the line raises for a copy of a signalling NaN';
  const isHidden = !raised.includes('i') && operands.slice(0, operands.indexOf('S')).includes('Q');
  return isHidden ? 'all but the invalid flag, which the line omits for a signalling NaN after a quiet one' : undefined;
}

/** Whether SMT-LIB leaves something of the line open or cannot say it. */
function needsMachine(operation: string, operands: string[]): boolean {
  const oppositeZeros = operands.includes('+Zero') && operands.includes('-Zero');
  return (
    operation === 'b32?sN' || operands.some((text) => /^[QS]$/.test(text)) || (operation in extrema && oppositeZeros)
  );
}

export const readFpgen: LineReader = (line) => {
  if (!line.includes(' -> ')) return undefined;
  const [[operation, rounds, ...operands], [result, raised = '']] = line
    .split('->')
    .map((side) => side.trim().split(/\s+/));
  const traps = /^[xuozi]+$/.test(operands[0]) ? (operands.shift() as string) : '';
  const reason = reasonToLeaveOut(operation, traps, operands, raised);
  if (reason) return reason;

  const hasBits = needsMachine(operation, operands);
  const terms = (hasBits ? machineTermsFor : termsFor)(operation);
  const { sort } = terms[0];
  // `#` stands for no result, where a trap was taken instead; without the trap that is NaN.
  const value =
    sort.kind === 'Float'
      ? FloatValue.fromBits(sort, encodingOf(sort, result === '#' ? 'Q' : result)).bits
      : result === '0x1';
  const partly = reasonToIgnoreInvalid(operation, operands, raised);
  const flags = FLAG_LETTERS.map((letter) => (letter === 'i' && partly ? undefined : raised.includes(letter)));
  return {
    terms,
    constants: [mode, ...(hasBits ? words : [x, y, z])].slice(0, operands.length + 1),
    inputs: [BigInt(modeNames.indexOf(modes[rounds] as never)), ...operands.map((text) => encodingOf(Float32, text))],
    expected: [value, ...flags, result === 'S'].slice(0, terms.length),
    partly,
  };
};
