/** Lets jobs run side by side, but some alone, in the order in which they came. */
export class Turns {
  /** Settles when the last job that wanted to be alone has ended. */
  #alone: Promise<unknown> = Promise.resolve();
  readonly #unfinished = new Set<Promise<unknown>>();

  take<T>(isAlone: boolean, work: () => Promise<T>): Promise<T> {
    const result = (isAlone ? Promise.all(this.#unfinished) : this.#alone).then(work);
    const ended: Promise<unknown> = Promise.allSettled([result]).then(() => this.#unfinished.delete(ended));
    this.#unfinished.add(ended);
    if (isAlone) this.#alone = ended;
    return result;
  }
}
