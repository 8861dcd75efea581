import assert from 'node:assert';

/** From 2^53 on, adding 1 can change nothing. */
export function nextId(id: number) {
  if (!Number.isInteger(id) || id < 0) return;
  const next = id + 1;
  assert(next > id);
}
