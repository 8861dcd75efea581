import { hashText } from '../hash.js';
import { UniqueTable } from '../terms/unique-table.js';

/** A short name for the description of a value that holds others, which written out can be exponentially long. */
export interface NestedKey {
  readonly key: string;
  readonly description: string;
  /** The values whose keys the description holds. While it lives they do, so that no key in it is given anew. */
  readonly parts: unknown;
}

class Entry implements NestedKey {
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: it only keeps the batch alive
  #batch: unknown;

  constructor(
    readonly key: string,
    readonly description: string,
    readonly parts: unknown,
  ) {}

  hold(batch: unknown): void {
    this.#batch = batch;
  }
}

let table: UniqueTable<Entry> | undefined;
let serial = 0;

/** The same key for the same description, for as long as somebody holds the result. */
export function nestedKey(description: string, parts: unknown): NestedKey {
  table ??= new UniqueTable();
  const hash = hashText(description);
  for (let known = table.first(hash); known; known = table.next(hash)) {
    if (known.description === description) return known;
  }
  const fresh = new Entry(`#${serial++}`, description, parts);
  table.add(hash, fresh);
  return fresh;
}
