/** Rounding keeps the order of the two differences, so their quotient is at most 1. */
export function progress(start: number, end: number, now: number) {
  if (!(start >= -1e9 && start <= now && now <= end && start < end && end <= 1e9)) return;
  const share = (now - start) / (end - start);
  console.assert(share >= 0 && share <= 1, 'the share is out of range');
}
