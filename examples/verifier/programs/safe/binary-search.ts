import assert from 'node:assert';

const primes = [2, 3, 5, 7, 11, 13, 17, 19];

function indexOf(sorted: number[], key: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] === key) return middle;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** The search ends for every key, NaN too, and finds just what is there. */
export function search(key: number) {
  const index = indexOf(primes, key);
  if (index >= 0) assert(primes[index] === key);
  else for (const prime of primes) assert(prime !== key);
}
