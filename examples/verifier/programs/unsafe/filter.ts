import assert from 'node:assert';

type Samples = [number, number, number, number];

/** A resonant filter clips, although its gain for a steady input is 1. */
export function resonant(samples: Samples) {
  let [last, beforeLast] = [0, 0];
  for (const sample of samples) {
    if (!(Math.abs(sample) <= 1)) return;
    [last, beforeLast] = [0.5 * sample + last - 0.5 * beforeLast, last];
    assert(Math.abs(last) <= 1.125);
  }
}
