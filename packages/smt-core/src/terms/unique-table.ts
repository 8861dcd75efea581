const INITIAL_SLOTS = 1 << 12;

/**
 * A weak hash set with open addressing. Collected entries stay until the table is next rebuilt,
 * which is far cheaper than a `FinalizationRegistry` cell for each.
 */
export class UniqueTable<T extends object> {
  /** Pairs of a hash and a position in `#entries` plus one; 0 marks a free slot. */
  #slots = new Int32Array(2 * INITIAL_SLOTS);
  #mask = INITIAL_SLOTS - 1;
  #entries: WeakRef<T>[] = [];
  #cursor = 0;

  /** The first live entry with this hash; `next` gives the others. */
  first(hash: number): T | undefined {
    this.#cursor = (hash - 1) & this.#mask;
    return this.next(hash);
  }

  next(hash: number): T | undefined {
    const slots = this.#slots;
    for (let slot = (this.#cursor + 1) & this.#mask; slots[2 * slot + 1] !== 0; slot = (slot + 1) & this.#mask) {
      const entry = slots[2 * slot] === hash ? this.#entries[slots[2 * slot + 1] - 1].deref() : undefined;
      if (entry) {
        this.#cursor = slot;
        return entry;
      }
    }
    return undefined;
  }

  add(hash: number, entry: T): void {
    if (2 * this.#entries.length > this.#mask) this.#rebuild();
    this.#place(hash, new WeakRef(entry));
  }

  #place(hash: number, reference: WeakRef<T>): void {
    let slot = hash & this.#mask;
    while (this.#slots[2 * slot + 1] !== 0) slot = (slot + 1) & this.#mask;
    this.#slots[2 * slot] = hash;
    this.#slots[2 * slot + 1] = this.#entries.push(reference);
  }

  #rebuild(): void {
    const [slots, entries] = [this.#slots, this.#entries];
    const hashes = new Int32Array(entries.length);
    for (let i = 0; i < slots.length; i += 2) if (slots[i + 1] !== 0) hashes[slots[i + 1] - 1] = slots[i];
    // Asking a reference costs as much as making it, so skip the sweep while a sample shows little to gain.
    const stride = Math.ceil(entries.length / 256);
    let dead = 0;
    for (let i = 0; i < entries.length; i += stride) if (!entries[i].deref()) dead += stride;
    const live = 4 * dead < entries.length ? undefined : entries.map((entry) => entry.deref() !== undefined);
    const count = live ? live.filter(Boolean).length : entries.length;
    let size = INITIAL_SLOTS;
    while (size < 3 * count) size *= 2;
    this.#slots = new Int32Array(2 * size);
    this.#mask = size - 1;
    this.#entries = [];
    for (let i = 0; i < entries.length; i++) if (!live || live[i]) this.#place(hashes[i], entries[i]);
  }
}
