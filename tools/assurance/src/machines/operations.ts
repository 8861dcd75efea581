// The terms of `anysmt/machine` for each operation that `architectures.ts` has an instruction for.
import { BitVec, constant, type Float, Float32, Float64, ite, literal, type Term } from '@anysmt/smt-core';
import type { Flagged, Flags, Machine, MachineFloat } from 'anysmt/machine';
import { mode } from '../circuits/operations.js';
import type { Width } from './architectures.js';

export const formatOf = (width: Width): Float => (width === 32 ? Float32 : Float64);

export interface Model {
  /** The bits of the operands. */
  readonly operands: readonly Term<BitVec>[];
  readonly result: Term<BitVec>;
  readonly flags: Flags;
}

type Operate = (x: MachineFloat, y: MachineFloat, z: MachineFloat) => MachineFloat | Flagged<Term>;

const byName = (names: string, arity: number) =>
  names
    .split(' ')
    .map((name): [string, [number, Operate]] => [
      name,
      [arity, (x, ...others) => x[name as 'fma'](...(others.slice(0, arity - 1) as typeof others))],
    ]);

const onFloats: Record<string, [arity: number, operate: Operate]> = {
  ...Object.fromEntries([
    ...byName('sqrt roundToIntegral neg abs', 1),
    ...byName('add sub mul div min max minNum maxNum copySign fpEq lt le', 2),
    ...byName('fma', 3),
  ]),
  toFloat: [1, (x) => x.toFloat(formatOf(x.value.sort === Float32 ? 64 : 32))],
  toSigned32: [1, (x) => x.toSigned(32)],
  toSigned64: [1, (x) => x.toSigned(64)],
  toUnsigned32: [1, (x) => x.toUnsigned(32)],
  toUnsigned64: [1, (x) => x.toUnsigned(64)],
  roundToSigned32: [1, (x) => x.toSigned(32, mode)],
};

function bitsOf(result: MachineFloat | Flagged<Term>): Term<BitVec> {
  if ('bits' in result) return result.bits;
  const { value } = result;
  return (value.sort.kind === 'Bool' ? ite(value as never, literal(BitVec(1), 1), 0) : value) as Term<BitVec>;
}

export function modelOf(machine: Machine, operation: string, width: Width): Model {
  const format = formatOf(width);
  const [, conversion, integerWidth] = /^(fromSigned|fromUnsigned)(\d+)$/.exec(operation) ?? [];
  if (conversion) {
    const integer: Term<BitVec> = constant('n', BitVec(Number(integerWidth)));
    const { bits, flags } = machine[conversion as 'fromSigned'](format, integer);
    return { operands: [integer], result: bits, flags };
  }
  const [arity, operate] = onFloats[operation];
  const operands = ['x', 'y', 'z'].map((name): Term<BitVec> => constant(name, BitVec(width)));
  const [x, y, z] = operands.map((bits) => machine.fromBits(format, bits));
  const result = operate(x, y, z);
  return { operands: operands.slice(0, arity), result: bitsOf(result), flags: result.flags };
}
