import assert from 'node:assert';

const lerp = (from: number, to: number, t: number) => from + (to - from) * t;

/** An animation ends beyond its target. */
export function lastFrame(from: number, to: number) {
  if (!(-1000 <= from && from <= to && to <= 1000)) return;
  const position = lerp(from, to, 1);
  assert(position <= to);
}
