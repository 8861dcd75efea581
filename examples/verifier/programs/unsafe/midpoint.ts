import assert from 'node:assert';

/** The sum can overflow although the midpoint is in range. */
export function midpoint(low: number, high: number) {
  if (!Number.isFinite(low) || !Number.isFinite(high) || low > high) return;
  const middle = (low + high) / 2;
  assert(low <= middle && middle <= high);
}
