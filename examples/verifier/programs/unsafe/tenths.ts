import assert from 'node:assert';

export function tenths() {
  const sum = 0.1 + 0.2;
  assert(sum === 0.3);
}
