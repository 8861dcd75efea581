import assert from 'node:assert';

/** The folk version of Math.round is wrong for a single number between 0 and 1. */
export function round(x: number) {
  if (!(x >= 0 && x <= 1)) return;
  const rounded = Math.floor(x + 0.5);
  assert(rounded === Math.round(x));
}
