import { type ArrayOf, cardinality, type FunctionOf, type Sort } from '../sorts.js';
import { type Operand, toValue } from './coerce.js';
import { allValues, type Value, valueKey } from './value.js';

type Key = ReturnType<typeof valueKey>;
type Entry = readonly [index: Value, element: Value];
type Values<Sorts extends readonly Sort[]> = { readonly [I in keyof Sorts]: Value<Sorts[I]> };
type Plain<S extends Sort> = Exclude<Operand<S>, { readonly op: unknown }>;

/** Stores that share one table. Only the version read last holds it; the others hold the way back to that one. */
interface Version {
  table?: Map<Key, Entry>;
  next?: Version;
  key?: Key;
  entry?: Entry;
}

/** Moves the table to `version`, so that a chain of stores costs one step each rather than one copy each. */
function tableOf(version: Version): Map<Key, Entry> {
  const path: Version[] = [];
  let holder = version;
  for (; holder.next; holder = holder.next) path.push(holder);
  const table = holder.table as Map<Key, Entry>;
  for (const step of path.reverse()) {
    const key = step.key as Key;
    Object.assign(holder, { table: undefined, next: step, key, entry: table.get(key) });
    if (step.entry) table.set(key, step.entry);
    else table.delete(key);
    holder = Object.assign(step, { table, next: undefined });
  }
  return table;
}

/** The value of an array: finitely many entries, and one element everywhere else. */
export class ArrayValue<S extends ArrayOf = ArrayOf> {
  readonly sort: S;
  /** The element at every index that has no entry. */
  readonly otherwise: Value<S['element']>;
  #version: Version;
  #key: string | undefined;

  /** Of two entries for one index, the later counts. */
  constructor(
    sort: S,
    entries: Iterable<readonly [Value<S['index']>, Value<S['element']>]>,
    otherwise: Value<S['element']>,
  ) {
    this.sort = sort;
    this.otherwise = toValue(sort.element, otherwise) as never;
    const checked = Array.from(
      entries,
      ([at, element]): Entry => [toValue(sort.index, at), toValue(sort.element, element)],
    );
    this.#version = { table: new Map(checked.map((entry) => [valueKey(entry[0]), entry])) };
  }

  /** The indices that have an element of their own, in no particular order. */
  get entries(): (readonly [Value<S['index']>, Value<S['element']>])[] {
    return [...tableOf(this.#version).values()] as never;
  }

  /** The element at an index. */
  get(index: Plain<S['index']>): Value<S['element']> {
    const entry = tableOf(this.#version).get(valueKey(toValue(this.sort.index, index)));
    return entry ? (entry[1] as never) : this.otherwise;
  }

  /** @internal */
  with(index: Value, element: Value): ArrayValue<S> {
    const stored = new ArrayValue(this.sort, [], this.otherwise);
    stored.#version = { next: this.#version, key: valueKey(index), entry: [index, element] };
    return stored;
  }

  /** @internal */
  key(): string {
    this.#key ??= this.#describe();
    return this.#key;
  }

  #describe(): string {
    let listed: Entry[] = this.entries;
    let usual = valueKey(this.otherwise);
    // On a small index sort the same array can be written with another `otherwise`: choose the commonest element.
    if (cardinality(this.sort.index) <= 2 * listed.length) {
      listed = allValues(this.sort.index).map((index) => [index, this.get(index as never)]);
      const counts = new Map<Key, number>();
      for (const [, element] of listed) counts.set(valueKey(element), (counts.get(valueKey(element)) ?? 0) + 1);
      usual = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
    }
    const exceptions = listed.filter(([, element]) => valueKey(element) !== usual);
    return `[${exceptions.map(([index, element]) => `${valueKey(index)}:${valueKey(element)}`).sort()};${usual}]`;
  }

  /** Such as `[1 -> 7, else -> 0]`. */
  toString(): string {
    return describeTable(this.entries, this.otherwise);
  }
}

/** The value of an uninterpreted function: finitely many entries, and one result everywhere else. */
export class FunctionValue<S extends FunctionOf = FunctionOf> {
  readonly sort: S;
  /** The result for all arguments that have no entry. */
  readonly otherwise: Value<S['range']>;
  readonly #table = new Map<string, readonly [Values<S['domain']>, Value<S['range']>]>();

  /** Of two entries for the same arguments, the later counts. */
  constructor(
    sort: S,
    entries: Iterable<readonly [Values<S['domain']>, Value<S['range']>]>,
    otherwise: Value<S['range']>,
  ) {
    this.sort = sort;
    this.otherwise = toValue(sort.range, otherwise) as never;
    for (const [args, result] of entries) {
      const checked = sort.domain.map((part, i) => toValue(part, args[i]));
      this.#table.set(checked.map(valueKey).join(), [checked, toValue(sort.range, result)] as never);
    }
  }

  /** The arguments that have a result of their own, in no particular order. */
  get entries(): (readonly [Values<S['domain']>, Value<S['range']>])[] {
    return [...this.#table.values()];
  }

  /** The result for these arguments. */
  get(...args: PlainArguments<S['domain']>): Value<S['range']> {
    const key = this.sort.domain.map((sort, i) => valueKey(toValue(sort, args[i]))).join();
    const entry = this.#table.get(key);
    return entry ? entry[1] : this.otherwise;
  }

  /** Such as `[1,2 -> 7, else -> 0]`. */
  toString(): string {
    return describeTable(this.entries, this.otherwise);
  }
}

type PlainArguments<Sorts extends readonly Sort[]> = { [I in keyof Sorts]: Plain<Sorts[I]> };

function describeTable(entries: (readonly [unknown, unknown])[], otherwise: unknown): string {
  return `[${[...entries, ['else', otherwise]].map(([from, to]) => `${from} -> ${to}`).join(', ')}]`;
}
