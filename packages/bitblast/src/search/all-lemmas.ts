// For a solver that cannot ask for lemmas: all that any model could need, at once.
import { FALSE, TRUE, type Wires } from '../aig.js';
import type { Blaster } from '../blaster.js';
import { indexWidths, neverEqual, type Read, type Table } from '../tables.js';
import { filled, sum } from '../vectors.js';
import { combinations, usedIndices } from './indices.js';

/** The clauses of a blaster that defers no circuit then have a model exactly if its formulas have. */
export function addAllLemmas(blaster: Blaster): void {
  const { aig, tables } = blaster;
  const used = [...new Map(usedIndices(tables).map((index) => [String(index), index])).values()];
  const hasConstants = tables.all.some(({ kind }) => kind === 'constant');
  function indicesOf(width: number): Wires[] {
    const [indices, zero] = [used.filter(({ length }) => length === width), filled(width, FALSE)];
    // Constant arrays must agree at an index that nothing uses too. If there is one, zero or a successor is such.
    return hasConstants ? [...indices, zero, ...indices.map((index) => sum(aig, index, zero, TRUE)[0])] : indices;
  }
  for (const { id, sides } of tables.equalities)
    for (const indices of combinations(indexWidths(sides[0].sort).map(indicesOf)))
      blaster.add(['agreement', id, ...indices]);

  const earlier = new Map<Table, Read[]>();
  // An unfolding adds reads, which this loop then meets.
  for (const read of tables.reads) {
    if (read.table.kind !== 'symbol') {
      blaster.add(['unfolding', read.id]);
      continue;
    }
    const others = earlier.get(read.table) ?? [];
    for (const other of others) if (mayMeet(read, other)) blaster.add(['congruence', other.id, read.id]);
    earlier.set(read.table, others);
    others.push(read);
  }
}

const mayMeet = (one: Read, other: Read) => !one.indices.some((index, i) => neverEqual(index, other.indices[i]));
