import assert from 'node:assert';

type Samples = [number, number, number, number];

/** A low-pass filter stays within the range of its input. */
export function lowPass(samples: Samples) {
  let level = 0;
  for (const sample of samples) {
    if (!(Math.abs(sample) <= 1)) return;
    level = 0.75 * level + 0.25 * sample;
    assert(Math.abs(level) <= 1);
  }
}
