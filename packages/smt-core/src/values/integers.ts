import { enforceLimit, limits } from '../limits.js';

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

const MASKS = Array.from({ length: 129 }, (_, width) => (1n << BigInt(width)) - 1n);

export const ones = (width: number): bigint => MASKS[width] ?? (1n << BigInt(width)) - 1n;

/** The number of bits of a non-negative integer; 0 for zero. */
export function bitLength(n: bigint): number {
  if (n <= 0xffffffffn) return 32 - Math.clz32(Number(n));
  const hex = n.toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

export const trailingZeros = (n: bigint): number => bitLength(n & -n) - 1;

/** The integer itself, unless it has more bits than the named limit. */
export function bounded(n: bigint, limit: 'numberBits' | 'fractionBits' = 'numberBits'): bigint {
  const what = limit === 'numberBits' ? 'the number of bits in a number' : 'the number of bits in a fraction';
  if (BigInt.asIntN(limits[limit], n) !== n) enforceLimit(limit, bitLength(abs(n)), what);
  return n;
}

/** The largest integer whose square is at most `n`. */
export function squareRoot(n: bigint): bigint {
  if (n === 0n) return 0n;
  let root = 1n << BigInt((bitLength(n) + 1) >> 1);
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

export function powerOfTwoModulo(exponent: bigint, modulus: bigint): bigint {
  let power = 1n % modulus;
  for (const digit of exponent.toString(2)) power = ((power * power) << BigInt(digit)) % modulus;
  return power;
}

/** The integers from 0 up to, but not including, `count`. */
export const integersBelow = (count: number): bigint[] => Array.from({ length: count }, (_, i) => BigInt(i));
