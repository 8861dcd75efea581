/** It never passes 1, although both of its factors are rounded. */
export function smoothstep(low: number, high: number, x: number) {
  if (!(low >= -1e6 && low < high && high <= 1e6) || Number.isNaN(x)) return;
  const t = Math.min(Math.max((x - low) / (high - low), 0), 1);
  const eased = t * t * (3 - 2 * t);
  console.assert(eased >= 0 && eased <= 1, 'the result is out of range');
}
