/** Maps whose entries belong to scopes: `pop` takes back what was set since the matching `push`. */
export class Trail {
  readonly #undo: (() => void)[] = [];
  readonly #marks: number[] = [];

  push(): void {
    this.#marks.push(this.#undo.length);
  }

  pop(count: number): void {
    const [mark] = this.#marks.splice(this.#marks.length - count);
    while (this.#undo.length > mark) this.#undo.pop()?.();
  }

  set<Key, Item>(map: Map<Key, Item>, key: Key, item: Item): void {
    if (this.#marks.length > 0) {
      const previous = map.get(key);
      this.#undo.push(() => (previous === undefined ? map.delete(key) : map.set(key, previous)));
    }
    map.set(key, item);
  }
}
