// Compares the formats of machine learning with Python's ml_dtypes. Its NaNs have signs, so all NaNs count as one.
import { execFileSync, spawnSync } from 'node:child_process';
import { BitVec, constant, evaluate, Float32, FloatValue, ite, literal, type Term } from '@anysmt/smt-core';
import { E2M1, E2M3, E3M2, E4M3, E4M3FNUZ, E5M2, E5M2FNUZ, type NarrowFormat } from 'anysmt/machine';
import { Circuit, type Subject } from '../circuits/circuit.js';
import { programPath } from '../programs.js';
import { Random } from '../random.js';
import { Tally } from './tally.js';

/** By their names in ml_dtypes. */
export const narrowFormats: Readonly<Record<string, NarrowFormat>> = {
  float8_e4m3fn: E4M3,
  float8_e5m2: E5M2,
  float8_e4m3fnuz: E4M3FNUZ,
  float8_e5m2fnuz: E5M2FNUZ,
  float6_e2m3fn: E2M3,
  float6_e3m2fn: E3M2,
  float4_e2m1fn: E2M1,
};

const ARITHMETIC = { add: 'add', subtract: 'sub', multiply: 'mul', divide: 'div' } as const;

export const missingMlDtypes = (): string | undefined =>
  spawnSync('python3', ['-c', 'import ml_dtypes']).status === 0 ? undefined : 'python3 cannot import ml_dtypes';

function askPython(type: string, operation: string, rows: readonly bigint[][]): bigint[] {
  const input = Uint32Array.from(rows.flat(), Number);
  const output = execFileSync('python3', [programPath('narrow.py'), type, operation], { input, maxBuffer: Infinity });
  return rows.map((_, i) => BigInt(output.readUInt32LE(4 * i)));
}

/** `share` is how many of the pairs of operands, and of the floats to convert, are tried. */
export function compareWithMlDtypes(subject: Subject, type: string, share = 1): Tally {
  const [format, random, tally] = [narrowFormats[type], new Random(1), new Tally()];
  const patterns = Array.from({ length: 2 ** format.sort.width }, (_, i) => BigInt(i));
  const decoded = askPython(
    type,
    'decode',
    patterns.map((bits) => [bits]),
  ).map((bits) => FloatValue.fromBits(Float32, bits));
  const nan = evaluate(format.encode(literal(Float32, Number.NaN)));
  const [a, b] = ['a', 'b'].map((name): Term<BitVec> => constant(name, BitVec(format.sort.width)));
  const x = constant('x', Float32);

  const decoder = new Circuit(subject, [format.decode(a)]);
  for (const [i, bits] of patterns.entries()) tally.compare(decoder, [bits], [decoded[i].bits], () => `${type} decode`);

  function compare(operation: string, term: Term<BitVec>, constants: Term[], all: bigint[][]): void {
    const withOneNaN = ite(format.decode(term).isNaN(), nan, term);
    const [circuit, rows] = [new Circuit(subject, [withOneNaN], constants), all.filter(() => random.chance(share))];
    for (const [i, bits] of askPython(type, operation, rows).entries())
      tally.compare(circuit, rows[i], [decoded[Number(bits)].isNaN() ? nan : bits], () => `${type} ${operation}`);
  }
  // The highest 14 bits of a Float32 reach every tie, and a last bit reaches both sides of it.
  const floats = Array.from({ length: 2 ** 14 }, (_, i) => BigInt(i) << 18n).flatMap((bits) => [
    bits,
    bits + 1n,
    BigInt.asUintN(32, bits - 1n),
  ]);
  // What becomes of a NaN in a format that has none is a convention, which depends on its sign in ml_dtypes.
  const hasNaN = decoded.some((value) => value.isNaN());
  const converted = floats
    .filter((bits) => hasNaN || !FloatValue.fromBits(Float32, bits).isNaN())
    .map((bits) => [bits]);
  compare('encode', format.encode(x), [x], converted);
  compare('saturate', format.encode(x, { saturate: true }), [x], converted);
  const pairs = patterns.flatMap((first) => patterns.map((second) => [first, second]));
  for (const [operation, method] of Object.entries(ARITHMETIC)) {
    const isDefined = (pair: bigint[]) =>
      hasNaN || method !== 'div' || !pair.every((bits) => decoded[Number(bits)].toNumber() === 0);
    compare(operation, format.encode(format.decode(a)[method](format.decode(b))), [a, b], pairs.filter(isDefined));
  }
  return tally;
}
