import assert from 'node:assert';

/** Halving first cannot overflow. */
export function midpoint(a: number, b: number) {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return;
  const middle = a / 2 + b / 2;
  assert(Number.isFinite(middle));
}
