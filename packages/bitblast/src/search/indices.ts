import type { Wires } from '../aig.js';
import type { Tables } from '../tables.js';

/** Every index at which something is read or written. */
export const usedIndices = ({ all, reads }: Tables): Wires[] => [
  ...all.flatMap((table) => ('index' in table ? [table.index] : [])),
  ...reads.flatMap(({ indices }) => indices),
];

/** Every way to take one index from each list. */
export const combinations = (lists: readonly Wires[][]): Wires[][] =>
  lists.reduce<Wires[][]>((chosen, list) => chosen.flatMap((outer) => list.map((index) => [...outer, index])), [[]]);
