// Arrays and functions, which are both tables. A read from a table is a row of new inputs, of which nothing is known at
// first. Three kinds of lemma tie the reads together, and each holds in every model:
// - A read from a `store` or an `ite` is the choice among its parts.
// - Two reads from one table at equal indices are equal.
// - Equal tables agree at an index.
// Two tables that are not equal differ at an index of new inputs, which is stated at once.
import { type Sort, UnsupportedError } from '@anysmt/smt-core';
import { type Aig, not, type Wire, type Wires } from './aig.js';
import { choose, equal } from './vectors.js';

/** What stands for a term. */
export type Blasted = Wires | Table;

type Form =
  | { readonly kind: 'symbol' }
  | { readonly kind: 'constant'; readonly element: Blasted }
  | { readonly kind: 'store'; readonly table: Table; readonly index: Wires; readonly element: Blasted }
  | { readonly kind: 'ite'; readonly condition: Wire; readonly branches: readonly Table[] }
  /** An element that is a table itself. */
  | { readonly kind: 'row'; readonly table: Table; readonly index: Wires };

export type Table = Form & { readonly id: number; readonly sort: Sort };

/** A place in a table: an index for it, one for its element if that is a table, and so on. */
export interface Place {
  readonly table: Table;
  readonly indices: readonly Wires[];
}

export interface Read extends Place {
  readonly id: number;
  readonly value: Wires;
}

export interface Equality {
  readonly id: number;
  readonly sides: readonly Table[];
  readonly holds: Wire;
}

/** A table that is an argument of a function goes by a number of this width. No query has more tables than that. */
const NAME_WIDTH = 32;

export const isWires = (blasted: Blasted | Place): blasted is Wires => Array.isArray(blasted);
export const isTableSort = ({ kind }: Sort): boolean => kind === 'Array' || kind === 'Function';

export function widthOf(sort: Sort): number {
  if (sort.kind === 'BitVec') return sort.width;
  if (sort.kind === 'Bool') return 1;
  throw new UnsupportedError(sort.kind === 'Array' ? 'an array cannot be indexed by arrays' : `${sort} has no bits`);
}

/** The widths of the indices of a place in an array. */
export const indexWidths = (sort: Sort): number[] =>
  sort.kind === 'Array' ? [widthOf(sort.index), ...indexWidths(sort.element)] : [];

function cellSort(sort: Sort): Sort {
  if (sort.kind === 'Function') return cellSort(sort.range);
  return sort.kind === 'Array' ? cellSort(sort.element) : sort;
}

/** What an element has at the indices that are left. */
export const within = (element: Blasted, [, ...indices]: readonly Wires[]): Place | Wires =>
  isWires(element) ? element : { table: element, indices };

export const neverEqual = (x: Wires, y: Wires): boolean => x.some((wire, i) => wire === not(y[i]));
const alwaysEqual = (x: Wires, y: Wires) => x.every((wire, i) => wire === y[i]);

export class Tables {
  readonly all: Table[] = [];
  readonly reads: Read[] = [];
  readonly equalities: Equality[] = [];
  readonly #readsByPlace = new Map<string, Read>();
  readonly #equalitiesBySides = new Map<string, Equality>();
  readonly #names = new Map<Table, Wires>();

  /** `constrain` gets wires that are true in every model, given the right values for new inputs. */
  constructor(
    private readonly aig: Aig,
    private readonly constrain: (wire: Wire) => void,
  ) {}

  make(sort: Sort, form: Form): Table {
    indexWidths(sort);
    const table = { ...form, id: this.all.length, sort };
    this.all.push(table);
    return table;
  }

  /** The element of this sort that a table has at an index. */
  select(table: Table, index: Wires, sort: Sort): Blasted {
    return isTableSort(sort) ? this.make(sort, { kind: 'row', table, index }) : this.#at({ table, indices: [index] });
  }

  /** The wires of an argument of a function. Those of two tables are equal exactly if the tables are. */
  keyOf(argument: Blasted): Wires {
    if (isWires(argument)) return argument;
    const known = this.#names.get(argument);
    if (known) return known;
    const name = this.aig.inputs(NAME_WIDTH);
    for (const [other, otherName] of this.#names) {
      if (other.sort === argument.sort)
        this.constrain(not(this.aig.xor(equal(this.aig, name, otherName), this.equal(argument, other))));
    }
    this.#names.set(argument, name);
    return name;
  }

  equal(x: Table, y: Table): Wire {
    const key = `${Math.min(x.id, y.id)} ${Math.max(x.id, y.id)}`;
    const known = this.#equalitiesBySides.get(key);
    if (known) return known.holds;
    const equality = { id: this.equalities.length, sides: [x, y], holds: this.aig.input() };
    this.equalities.push(equality);
    this.#equalitiesBySides.set(key, equality);
    const witness = indexWidths(x.sort).map((width) => this.aig.inputs(width));
    this.constrain(not(this.aig.xor(equality.holds, this.#agreeAt(equality, witness))));
    return equality.holds;
  }

  /** The read at a place, or the value there if the wires alone tell which that is. */
  lookUp(start: Place | Wires): Read | Wires {
    let place = start;
    while (!isWires(place)) {
      const { table, indices } = place;
      if (table.kind === 'row') place = { table: table.table, indices: [table.index, ...indices] };
      else if (table.kind === 'constant') place = within(table.element, indices);
      else if (table.kind !== 'store') return this.#read(place);
      else if (neverEqual(indices[0], table.index)) place = { table: table.table, indices };
      else if (alwaysEqual(indices[0], table.index)) place = within(table.element, indices);
      else return this.#read(place);
    }
    return place;
  }

  /** That a read is the choice among the branches of an `ite`, or among a run of stores and what lies below them. */
  unfolding({ table, indices, value }: Read): Wire {
    const { aig } = this;
    if (table.kind === 'ite') {
      const [x, y] = table.branches.map((branch) => this.#at({ table: branch, indices }));
      return equal(aig, value, choose(aig, table.condition, x, y));
    }
    const stores: (Table & { kind: 'store' })[] = [];
    let below: Table = table;
    for (; below.kind === 'store'; below = below.table) if (!neverEqual(indices[0], below.index)) stores.push(below);
    const chosen = stores.reduceRight(
      (rest, { index, element }) =>
        choose(aig, equal(aig, indices[0], index), this.#at(within(element, indices)), rest),
      this.#at({ table: below, indices }),
    );
    return equal(aig, value, chosen);
  }

  /** That two reads from one table are equal if their indices are. */
  congruence(one: Read, other: Read): Wire {
    const { aig } = this;
    return aig.or(not(equal(aig, one.indices.flat(), other.indices.flat())), equal(aig, one.value, other.value));
  }

  /** That two tables agree at some indices if they are equal. */
  agreement(equality: Equality, indices: readonly Wires[]): Wire {
    return this.aig.or(not(equality.holds), this.#agreeAt(equality, indices));
  }

  #agreeAt({ sides }: Equality, indices: readonly Wires[]): Wire {
    const [x, y] = sides.map((table) => this.#at({ table, indices }));
    return equal(this.aig, x, y);
  }

  #at(place: Place | Wires): Wires {
    const found = this.lookUp(place);
    return isWires(found) ? found : found.value;
  }

  #read({ table, indices }: Place): Read {
    const key = `${table.id} ${indices}`;
    const known = this.#readsByPlace.get(key);
    if (known) return known;
    const read = { id: this.reads.length, table, indices, value: this.aig.inputs(widthOf(cellSort(table.sort))) };
    this.reads.push(read);
    this.#readsByPlace.set(key, read);
    return read;
  }
}
