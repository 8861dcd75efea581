// Compares the profiles of `anysmt/machine` with a processor: the bits of each result, and the flags.
import type { Float } from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import { type Flags, machine, type ProfileName } from 'anysmt/machine';
import { Circuit, type Subject } from '../circuits/circuit.js';
import { mode } from '../circuits/operations.js';
import { cornerBits, cornerFloat } from '../corners.js';
import { Random } from '../random.js';
import { formatOf, modelOf } from './operations.js';
import type { Processor, Request, Switch } from './processor.js';
import { Tally } from './tally.js';

export interface Effort {
  readonly seed: number;
  /** How many seeded cases there are in all. */
  readonly cases: number;
  /** The share of the combinations of special operands that is tried besides. */
  readonly corners: number;
}

/** Zeros, the edges of the subnormal numbers, one, the largest number, infinities, and NaNs of both kinds. */
function specialsOf({ eb, sb }: Float): bigint[] {
  const [least, sign] = [1n << BigInt(sb - 1), 1n << BigInt(eb + sb - 1)];
  const infinity = sign - least;
  const magnitudes = [
    0n,
    1n,
    least - 1n,
    least,
    sign / 2n - least,
    infinity - 1n,
    infinity,
    infinity + 1n,
    infinity + least / 2n,
  ];
  return [
    ...magnitudes,
    ...magnitudes.map((bits) => sign | bits).map((bits) => (bits > (sign | infinity) ? bits + 4n : bits)),
  ];
}

const tuples = <T>(items: readonly T[], length: number): T[][] =>
  length === 0 ? [[]] : tuples(items, length - 1).flatMap((rest) => items.map((item) => [...rest, item]));

const subsets = <T>(items: readonly T[]): T[][] =>
  tuples([false, true], items.length).map((isIn) => items.filter((_, i) => isIn[i]));

function seededFloats(random: Random, format: Float, count: number): bigint[] {
  const operands: bigint[] = [];
  const anyNaN = () => (((1n << BigInt(format.eb)) - 1n) << BigInt(format.sb - 1)) | random.bits(format.eb + format.sb);
  while (operands.length < count) operands.push(random.chance(0.05) ? anyNaN() : cornerFloat(random, format, operands));
  return operands;
}

export function compareWithProcessor(
  subject: Subject,
  profile: ProfileName,
  processor: Processor,
  effort: Effort,
): Tally {
  const { architecture } = processor;
  const [random, tally] = [new Random(effort.seed), new Tally()];
  const modes = Object.keys(architecture.modes);
  const settings = subsets(Object.keys(architecture.switches) as Switch[]).flatMap((switches) =>
    ([32, 64] as const).flatMap((width) =>
      Object.keys(architecture.instructions(width)).map((operation) => ({ switches, width, operation })),
    ),
  );
  for (const setting of settings) {
    const { switches, width, operation } = setting;
    const options = Object.fromEntries(switches.map((name) => [name, true]));
    const { operands, result, flags } = modelOf(machine(profile, { ...options, mode }), operation, width);
    const circuit = new Circuit(subject, [result, ...Object.values(flags)], [mode, ...operands]);
    const format = formatOf(width);
    const seeded = () =>
      operation.startsWith('from')
        ? [cornerBits(random, operands[0].sort.width)]
        : seededFloats(random, format, operands.length);
    const corners = operation.startsWith('from')
      ? []
      : tuples(specialsOf(format), operands.length).filter(() => random.chance(effort.corners));
    const rows = [...corners, ...Array.from({ length: Math.ceil(effort.cases / settings.length) }, seeded)];
    const requests = rows.map((row): Request => ({ ...setting, operands: row, mode: random.pick(modes) }));
    for (const [i, { result: register, raised }] of processor.run(requests).entries()) {
      const inputs = [BigInt(modeNames.indexOf(requests[i].mode as never)), ...rows[i]];
      const expected = [
        BigInt.asUintN(result.sort.width, register),
        ...Object.keys(flags).map((flag) => raised.includes(flag as keyof Flags)),
      ];
      tally.compare(circuit, inputs, expected, () =>
        [operation, width, requests[i].mode, ...switches, `[${Object.keys(flags)}]`].join(' '),
      );
    }
  }
  return tally;
}
