import assert from 'node:assert';

const bounds = [10, 20, 50, 100];

/** The top of the range falls off the table. */
export function upperBound(fraction: number) {
  if (!(fraction >= 0 && fraction <= 1)) return;
  const index = Math.floor(fraction * bounds.length);
  const bound = bounds[index];
  assert(bound > 0);
}
