// The WebAssembly specification's tests, such as `(assert_return (invoke "add" (f32.const 1) (f32.const 2)) (f32.const 3))`.
import { BitVec, constant, exceptions, type Float, Float32, Float64, FloatValue, type Term } from '@anysmt/smt-core';
import { type MachineFloat, machine } from 'anysmt/machine';
import { type LineReader, memoize, type Vector } from './vector.js';

const sorts: Record<string, Float | BitVec> = { f32: Float32, f64: Float64, i32: BitVec(32), i64: BitVec(64) };

const onFloats: Record<string, (x: Term<Float>, y: Term<Float>) => Term> = {
  add: (x, y) => x.add(y),
  sub: (x, y) => x.sub(y),
  mul: (x, y) => x.mul(y),
  div: (x, y) => x.div(y),
  min: (x, y) => x.minimum(y),
  max: (x, y) => x.maximum(y),
  copysign: (x, y) => x.copySign(y),
  sqrt: (x) => x.sqrt(),
  abs: (x) => x.abs(),
  neg: (x) => x.neg(),
  ceil: (x) => x.roundToIntegral('RTP'),
  floor: (x) => x.roundToIntegral('RTN'),
  trunc: (x) => x.roundToIntegral('RTZ'),
  nearest: (x) => x.roundToIntegral('RNE'),
  eq: (x, y) => x.fpEq(y),
  ne: (x, y) => x.fpEq(y).not(),
  lt: (x, y) => x.lt(y),
  le: (x, y) => x.le(y),
  gt: (x, y) => x.gt(y),
  ge: (x, y) => x.ge(y),
};

/** By name without the type of the operand. A truncation has a second term, which holds when it traps. */
const conversions: Record<string, (x: Term<Float> & Term<BitVec>, to: Float & BitVec) => Term[]> = {
  promote: (x: Term<Float>, to: Float) => [x.toFloat(to)],
  demote: (x: Term<Float>, to: Float) => [x.toFloat(to)],
  convert_s: (x: Term<BitVec>, to: Float) => [x.signedToFloat(to)],
  convert_u: (x: Term<BitVec>, to: Float) => [x.unsignedToFloat(to)],
  trunc_s: (x: Term<Float>, { width }: BitVec) => [x.toSigned(width), exceptions(x.toSigned(width)).invalid],
  trunc_u: (x: Term<Float>, { width }: BitVec) => [x.toUnsigned(width), exceptions(x.toUnsigned(width)).invalid],
  trunc_sat_s: (x: Term<Float>, { width }: BitVec) => [x.toSignedSaturating(width)],
  trunc_sat_u: (x: Term<Float>, { width }: BitVec) => [x.toUnsignedSaturating(width)],
  reinterpret: (x: Term, to: Float | BitVec) => [
    to.kind === 'Float' ? (x as Term<BitVec>).asFloat(to) : (x as Term<Float>).toBits(),
  ],
};

const operandsOf = (type: string) => ['x', 'y'].map((name) => constant(name, sorts[type]));

const termsFor = memoize((key): Term[] => {
  const [operandType, name] = key.split(' ');
  const [x, y] = operandsOf(operandType);
  const [operation, resultType] = name.split('.').reverse();
  if (operation in onFloats) return [onFloats[operation](x as Term<Float>, y as Term<Float>)];
  return conversions[operation.replace(`_${operandType}`, '')](x as never, sorts[resultType] as never);
});

function encodingOf([type, written]: string[]): bigint {
  const [sort, text] = [sorts[type], written.replaceAll('_', '')];
  const [negative, magnitude] = [text.startsWith('-'), text.replace(/^[+-]/, '')];
  if (sort.kind === 'BitVec') return BigInt.asUintN(sort.width, negative ? -BigInt(magnitude) : BigInt(magnitude));
  if (!magnitude.startsWith('nan')) return FloatValue.from(sort, text).bits;
  const payload = magnitude.startsWith('nan:0x') ? BigInt(magnitude.slice(4)) : 1n << BigInt(sort.sb - 2);
  return FloatValue.from(sort, negative ? -Infinity : Infinity).bits | payload;
}

const wasm = machine('wasm');
const ROUNDINGS = { ceil: 'RTP', floor: 'RTN', trunc: 'RTZ', nearest: 'RNE' } as const;
const wordsOf = (type: string) => ['x', 'y'].map((name): Term<BitVec> => constant(name, BitVec(Number(type.slice(1)))));

function machineResult(name: string, operandType: string): MachineFloat {
  const format = sorts[operandType.replace('i', 'f')] as Float;
  const [x, y] = wordsOf(operandType).map((bits) => wasm.fromBits(format, bits));
  const [operation, resultType] = name.split('.').reverse();
  if (operation.startsWith('reinterpret')) return x;
  if (/^(pro|de)mote/.test(operation)) return x.toFloat(sorts[resultType] as Float);
  if (operation in ROUNDINGS) return x.roundToIntegral(ROUNDINGS[operation as 'ceil']);
  if (operation === 'sqrt' || operation === 'abs' || operation === 'neg') return x[operation]();
  return x[operation === 'copysign' ? 'copySign' : (operation as 'add')](y);
}

/** Whether the result may be a canonical NaN of either sign, another quiet NaN, a signalling one, and the line's own bits. */
const machineTermsFor = memoize((key): Term[] => {
  const [operandType, name] = key.split(' ');
  const result = machineResult(name, operandType);
  const { eb, sb } = result.value.sort;
  const [sign, infinity, quiet] = [
    1n << BigInt(eb + sb - 1),
    FloatValue.from(result.value.sort, Infinity).bits,
    1n << BigInt(sb - 2),
  ];
  const candidates = [infinity | quiet, sign | infinity | quiet, infinity | quiet | 5n, infinity | 5n];
  return [...candidates, constant('result', BitVec(eb + sb))].map((bits) => result.allows(bits as never));
});

/** A line about the bits of a NaN. The profile must allow the results that the line does, and no others of those that are tried. */
function onMachine(name: string, operands: string[][], result: string[]): Vector {
  const [[type]] = operands;
  const open = { 'nan:canonical': [true, true, false, false], 'nan:arithmetic': [true, true, true, false] }[result[1]];
  const bits = encodingOf(result);
  const terms = machineTermsFor(`${type} ${name}`);
  const is = (text: string) => bits === encodingOf([result[0].replace('i', 'f'), text]);
  return {
    terms,
    constants: [constant('result', BitVec(Number(result[0].slice(1)))), ...wordsOf(type).slice(0, operands.length)],
    inputs: [bits, ...operands.map(encodingOf)],
    expected: open ?? [is('nan'), is('-nan'), false, false, true],
  };
}

export const readWasm: LineReader = (line) => {
  const match = /^\(assert_(return|trap) \(invoke "([^"]+)"/.exec(line);
  if (!match) return undefined;
  const [, assertion, name] = match;
  if (/wrap|extend/.test(name)) return 'it has no floating point';
  const operands = Array.from(line.split(';;')[0].matchAll(/\((\w+)\.const\s+([^\s)]+)\s*\)/g), (found) =>
    found.slice(1),
  );
  const result = assertion === 'return' ? (operands.pop() as string[]) : undefined;
  const involvesNaN = result && (result[1].includes('nan') || operands.some(([, text]) => text.includes('nan')));
  if (involvesNaN && (result[0].startsWith('f') || name.includes('reinterpret')))
    return onMachine(name, operands, result);

  const terms = termsFor(`${operands[0][0]} ${name}`);
  const { sort } = terms[0];
  const bits = result && encodingOf(result);
  const value =
    sort.kind === 'Float' ? FloatValue.fromBits(sort, bits as bigint).bits : sort.kind === 'Bool' ? bits === 1n : bits;
  return {
    terms,
    constants: operandsOf(operands[0][0]).slice(0, operands.length),
    inputs: operands.map(encodingOf),
    expected: [value, assertion === 'trap'].slice(0, terms.length),
  };
};
