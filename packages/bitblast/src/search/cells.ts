// Judges whether the reads of a valuation come from real tables. Under a valuation, each place leads through stores and
// branches either to a value or to a cell of a symbol. A read gives its cell a value, and an equality that holds joins the
// cells of its two sides at every index. Where one class of cells gets two values, all that made the class becomes lemmas.
//
// The indices that nothing reads or writes are all alike, so one of them stands for the rest.
import { ArrayValue, type Sort, type Value } from '@anysmt/smt-core';
import type { Wires } from '../aig.js';
import type { Lemma } from '../blaster.js';
import {
  type Blasted,
  indexWidths,
  isWires,
  type Place,
  type Read,
  type Table,
  type Tables,
  widthOf,
  within,
} from '../tables.js';
import { constant } from '../vectors.js';
import { combinations, usedIndices } from './indices.js';
import type { Valuation } from './valuation.js';

/** Cells that must have one value. */
interface CellClass {
  parent?: CellClass;
  value?: bigint;
  isBroken?: boolean;
}

/** What adds lemmas, each once. */
export interface LemmaSink {
  has(lemma: Lemma): boolean;
  add(lemma: Lemma): void;
}

function rootOf(cell: CellClass): CellClass {
  let root = cell;
  while (root.parent) root = root.parent;
  if (root !== cell) cell.parent = root;
  return root;
}

const typed = (sort: Sort, number: bigint): Value => (sort.kind === 'Bool' ? number === 1n : number);

export class Cells {
  readonly #cells = new Map<string, CellClass>();
  /** Each join, with what states its lemmas. */
  readonly #joins: [CellClass, repair: () => void][] = [];
  /** The first read of each cell that a repair has reached. */
  readonly #firstReads = new Map<string, Read>();
  readonly #indices = new Map<number, Wires[]>();

  constructor(
    private readonly tables: Tables,
    private readonly valuation: Valuation,
    private readonly lemmas: LemmaSink,
  ) {
    for (const read of tables.reads) {
      if (read.table.kind === 'symbol' || !lemmas.has(['unfolding', read.id]))
        this.#join(this.#classAt(read.value), this.#classAt(read), () => this.#follow(read));
    }
    for (const { id, sides, holds } of tables.equalities) {
      if (!valuation.holds(holds)) continue;
      for (const indices of combinations(indexWidths(sides[0].sort).map((width) => this.#indicesOf(width)))) {
        const places = sides.map((table) => ({ table, indices }));
        this.#join(this.#classAt(places[0]), this.#classAt(places[1]), () => {
          lemmas.add(['agreement', id, ...indices]);
          for (const place of places) this.#follow(place);
        });
      }
    }
  }

  /** Adds lemmas that the valuation breaks, and tells whether there were any. */
  repair(): boolean {
    const broken = this.#joins.filter(([cell]) => rootOf(cell).isBroken);
    for (const [, repair] of broken) repair();
    return broken.length > 0;
  }

  /** The value of a term that is no function, when nothing needs repair. */
  valueOf(blasted: Blasted, sort: Sort, outer: readonly Wires[] = []): Value {
    if (isWires(blasted)) return typed(sort, this.valuation.numberOf(blasted));
    if (sort.kind !== 'Array')
      return typed(sort, rootOf(this.#classAt({ table: blasted, indices: outer })).value ?? 0n);
    const entries = this.#indicesOf(widthOf(sort.index)).map(
      (index) => [this.valueOf(index, sort.index), this.valueOf(blasted, sort.element, [...outer, index])] as const,
    );
    const [, otherwise] = entries[entries.length - 1];
    return new ArrayValue(
      sort,
      entries.filter(([, element]) => element !== otherwise),
      otherwise,
    );
  }

  /** An index for each value that is read or written at this width, and last one for the rest, if there is a rest. */
  #indicesOf(width: number): Wires[] {
    const known = this.#indices.get(width);
    if (known) return known;
    const used = usedIndices(this.tables);
    const byValue = new Map(
      used.filter(({ length }) => length === width).map((index) => [this.valuation.numberOf(index), index]),
    );
    let spare = 0n;
    while (byValue.has(spare)) spare++;
    const indices = [...byValue.values(), ...(spare >> BigInt(width) === 0n ? [constant(width, spare)] : [])];
    this.#indices.set(width, indices);
    return indices;
  }

  /** Where the valuation leads from a place that is not in a symbol. It passes a whole run of stores, as an unfolding does. */
  #next({ table, indices }: Place): Place | Wires {
    const { valuation } = this;
    if (table.kind === 'row') return { table: table.table, indices: [table.index, ...indices] };
    if (table.kind === 'constant') return within(table.element, indices);
    if (table.kind === 'ite') return { table: table.branches[valuation.holds(table.condition) ? 0 : 1], indices };
    const wanted = valuation.numberOf(indices[0]);
    let below: Table = table;
    for (; below.kind === 'store'; below = below.table)
      if (valuation.numberOf(below.index) === wanted) return within(below.element, indices);
    return { table: below, indices };
  }

  #keyOf({ table, indices }: Place): string {
    return `${table.id} ${indices.map((index) => this.valuation.numberOf(index).toString(16))}`;
  }

  #classAt(start: Place | Wires): CellClass {
    let place = start;
    while (!isWires(place) && place.table.kind !== 'symbol') place = this.#next(place);
    if (isWires(place)) return { value: this.valuation.numberOf(place) };
    const key = this.#keyOf(place);
    if (!this.#cells.has(key)) this.#cells.set(key, {});
    return this.#cells.get(key) as CellClass;
  }

  #join(one: CellClass, other: CellClass, repair: () => void): void {
    const [x, y] = [rootOf(one), rootOf(other)];
    if (x === y) return;
    x.parent = y;
    y.value ??= x.value;
    y.isBroken ||= x.isBroken || (x.value !== undefined && x.value !== y.value);
    this.#joins.push([y, repair]);
  }

  /** Ties the read at a place to the value or the cell that the valuation leads to. */
  #follow(place: Place): void {
    let found = this.tables.lookUp(place);
    for (; !isWires(found) && found.table.kind !== 'symbol'; found = this.tables.lookUp(this.#next(found)))
      this.lemmas.add(['unfolding', found.id]);
    if (isWires(found)) return;
    const key = this.#keyOf(found);
    const first = this.#firstReads.get(key);
    if (!first) this.#firstReads.set(key, found);
    else if (first !== found) this.lemmas.add(['congruence', first.id, found.id]);
  }
}
