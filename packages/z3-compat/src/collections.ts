import { type Ast, Owned } from './ast.js';
import { ensureIndex } from './errors.js';
import type { Kernel } from './kernel.js';
import type { AnyAst } from './types.js';

/** An item by its position or, with an end, a slice. Negative positions count from the end. */
export function pick<T>(items: readonly T[], from: number, to: number | undefined): T | T[] {
  if (to !== undefined) return items.slice(from, to);
  const index = from < 0 ? from + items.length : from;
  ensureIndex(index, items.length, 'item');
  return items[index];
}

/** A list of expressions, sorts or functions. */
export class AstVector<out Name extends string = 'main', Item extends Ast<Name> = AnyAst<Name>> extends Owned<Name> {
  declare readonly __typename: 'AstVector';
  readonly #items: Item[];

  /** @internal */
  constructor(kernel: Kernel, items: readonly unknown[] = []) {
    super(kernel);
    this.#items = [...items] as Item[];
  }

  length(): number {
    return this.#items.length;
  }

  [Symbol.iterator](): IterableIterator<Item> {
    return this.#items.values();
  }

  entries(): IterableIterator<[number, Item]> {
    return this.#items.entries();
  }

  keys(): IterableIterator<number> {
    return this.#items.keys();
  }

  values(): IterableIterator<Item> {
    return this.#items.values();
  }

  get(index: number): Item;
  get(from: number, to: number): Item[];
  get(from: number, to?: number): Item | Item[] {
    return pick(this.#items, from, to);
  }

  set(index: number, item: Item): void {
    ensureIndex(index, this.#items.length, 'item');
    this.#items[index] = this.kernel.own(item);
  }

  push(item: Item): void {
    this.#items.push(this.kernel.own(item));
  }

  resize(size: number): void {
    this.#items.length = size;
  }

  has(item: Item): boolean {
    return this.#items.some((other) => other.eqIdentity(item));
  }

  sexpr(): string {
    return `(ast-vector${this.#items.map((item) => `\n  ${item}`).join('')})`;
  }
}

/** The items of the vectors among these, and the rest as it is. */
export const flattened = (given: readonly unknown[]): unknown[] =>
  given.flatMap((each) => (each instanceof AstVector ? [...each] : [each]));

/** A map whose keys are the same when they have the same form. */
export class AstMap<
  out Name extends string = 'main',
  Key extends Ast<Name> = AnyAst<Name>,
  Value extends Ast<Name> = AnyAst<Name>,
> extends Owned<Name> {
  declare readonly __typename: 'AstMap';
  readonly #entries = new Map<number, [Key, Value]>();

  get size(): number {
    return this.#entries.size;
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }

  *entries(): IterableIterator<[Key, Value]> {
    for (const [key, value] of this.#entries.values()) yield [key, value];
  }

  keys(): AstVector<Name, Key> {
    const keys = Array.from(this, ([key]) => key);
    return new AstVector(this.kernel, keys);
  }

  *values(): IterableIterator<Value> {
    for (const [, value] of this) yield value;
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(this.kernel.own(key).id())?.[1];
  }

  set(key: Key, value: Value): void {
    this.#entries.set(this.kernel.own(key).id(), [key, this.kernel.own(value)]);
  }

  delete(key: Key): void {
    this.#entries.delete(this.kernel.own(key).id());
  }

  clear(): void {
    this.#entries.clear();
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  sexpr(): string {
    return `(ast-map${Array.from(this, ([key, value]) => `\n  (${key}\n   ${value})`).join('')})`;
  }
}
