import {
  BitVec,
  Bool,
  Float,
  FloatValue,
  Int,
  literal,
  Real,
  RNA,
  RNE,
  RTN,
  RTP,
  RTZ,
  SortError,
  type Term,
} from '@anysmt/smt-core';
import { enforceLimit } from '@anysmt/smt-core/backend';
import { cite } from '../errors.js';
import { regexConstants } from './strings.js';

export const builtInConstants: ReadonlyMap<string, Term> = new Map<string, Term>([
  ...Object.entries({
    true: literal(Bool, true),
    false: literal(Bool, false),
    bit0: literal(BitVec(1), 0),
    bit1: literal(BitVec(1), 1),
    RNE,
    RNA,
    RTP,
    RTN,
    RTZ,
    roundNearestTiesToEven: RNE,
    roundNearestTiesToAway: RNA,
    roundTowardPositive: RTP,
    roundTowardNegative: RTN,
    roundTowardZero: RTZ,
  }),
  ...regexConstants,
]);

function integer(digits: string): bigint {
  enforceLimit('numeralDigits', digits.replace('-', '').length, 'the number of digits in a numeral');
  return BigInt(digits);
}

/** A numeral, decimal, binary or hexadecimal literal, if the word is one. Numbers may have a minus sign. */
export function readLiteral(word: string): Term | undefined {
  if (/^#b[01]+$/.test(word)) return literal(BitVec(word.length - 2), BigInt(`0${word.slice(1)}`));
  if (/^#x[\da-fA-F]+$/.test(word)) return literal(BitVec(4 * (word.length - 2)), BigInt(`0${word.slice(1)}`));
  if (/^-?\d+$/.test(word)) return literal(Int, integer(word));
  return /^-?\d+\.\d*$/.test(word) ? literal(Real, word) : undefined;
}

const specialFloats = new Map([
  ['+zero', 0],
  ['-zero', -0],
  ['+oo', Infinity],
  ['-oo', -Infinity],
  ['NaN', Number.NaN],
]);

/** Such as `(_ bv5 8)` and `(_ +oo 8 24)`. */
export function indexedConstant(name: string, indices: readonly number[]): Term {
  const special = specialFloats.get(name);
  if (special !== undefined) {
    if (indices.length !== 2) throw new SortError(`${name} takes 2 indices, but got ${indices.length}`);
    return literal(Float(indices[0], indices[1]), special);
  }
  if (!/^bv\d+$/.test(name)) throw new SortError(`unknown indexed constant ${cite(name)}`);
  if (indices.length !== 1) throw new SortError(`${cite(name)} takes 1 index, but got ${indices.length}`);
  const sort = BitVec(indices[0]);
  return literal(sort, BigInt.asUintN(sort.width, integer(name.slice(2))));
}

/** The literal that `(fp sign exponent fraction)` spells, when its operands are literals that fit. */
export function floatLiteral(args: readonly Term[]): Term | undefined {
  if (args.length !== 3 || args.some((arg) => arg.op !== 'literal' || arg.sort.kind !== 'BitVec')) return undefined;
  const [sign, exponent, fraction] = args as Term<BitVec>[];
  if (sign.sort.width !== 1) return undefined;
  const sort = Float(exponent.sort.width, fraction.sort.width + 1);
  const bits = args.reduce((high, arg) => (high << BigInt((arg.sort as BitVec).width)) | (arg.value as bigint), 0n);
  return literal(sort, FloatValue.fromBits(sort, bits));
}
