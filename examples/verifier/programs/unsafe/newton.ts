import assert from 'node:assert';

/** Two of Newton's steps do not give a reciprocal to six digits. */
export function reciprocal(x: number) {
  if (!(x >= 0.5 && x <= 1)) return;
  let guess = 48 / 17 - (32 / 17) * x;
  for (let step = 0; step < 2; step++) guess *= 2 - x * guess;
  const error = Math.abs(x * guess - 1);
  assert(error < 1e-6);
}
