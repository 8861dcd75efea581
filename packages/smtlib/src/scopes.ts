/** A log of changes that `pop` takes back. Only scopes in which something changed cost memory. */
export class Scopes {
  depth = 0;
  readonly #depths: number[] = [];
  readonly #undos: (() => void)[] = [];

  /** Has `undo` called when the current scope closes. */
  onPop(undo: () => void): void {
    if (this.depth === 0) return;
    this.#depths.push(this.depth);
    this.#undos.push(undo);
  }

  pop(count: number): void {
    this.depth -= count;
    while (this.#depths.length > 0 && this.#depths[this.#depths.length - 1] > this.depth) {
      this.#depths.pop();
      this.#undos.pop()?.();
    }
  }
}
