import assert from 'node:assert';

const lerp = (from: number, to: number, t: number) => from * (1 - t) + to * t;

/** This form hits both ends exactly. */
export function ends(from: number, to: number) {
  if (!Number.isFinite(from) || !Number.isFinite(to)) return;
  assert(lerp(from, to, 0) === from);
  assert(lerp(from, to, 1) === to);
}
