import assert from 'node:assert';

/** The shift works on 32 signed bits, which the sum of two indices can exceed. */
export function probe(from: number, to: number) {
  const [low, high] = [from | 0, to | 0];
  if (low < 0 || low > high) return;
  const middle = (low + high) >> 1;
  assert(low <= middle && middle <= high);
}
