import fc from 'fast-check';
import { allValues } from '../src/backend.js';
import type { Sort, Value } from '../src/index.js';

export const seeded = (numRuns: number) => ({ seed: 754, numRuns });

export const valuesOf = <S extends Sort>(sort: S) => allValues(sort) as Value<S>[];

export const pairs = <T>(values: readonly T[]) => values.flatMap((x) => values.map((y) => [x, y] as const));

/** Doubles of every magnitude, with many that are special, small and whole, or near the limits of integer types. */
export const doubles = fc.oneof(
  fc.double(),
  fc.float(),
  fc.double({ min: -8, max: 8 }),
  fc.integer({ min: -40, max: 40 }).map((n) => n / 4),
  fc.constantFrom(
    NaN,
    0,
    -0,
    Infinity,
    -Infinity,
    Number.MIN_VALUE,
    Number.MAX_VALUE,
    2 ** -1022,
    2 ** -149,
    2 ** -126,
  ),
  fc
    .tuple(fc.constantFrom(1, -1), fc.constantFrom(31, 32, 53, 63, 64), fc.constantFrom(-1, -0.5, 0, 0.5, 1))
    .map(([sign, power, offset]) => sign * 2 ** power + offset),
);
