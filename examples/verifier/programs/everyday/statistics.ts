import assert from 'node:assert';
import { assume, between } from './assume.js';

const isReading = (value: number) => between(value, -1000, 1000);

export function mean(values: number[]): number {
  if (values.length === 0) throw new RangeError('there is no mean of nothing');
  assume(values.every(isReading));
  const result = values.reduce((sum, value) => sum + value, 0) / values.length;
  assert(result >= Math.min(...values) && result <= Math.max(...values));
  return result;
}

export function variance(values: number[]): number {
  assume(values.length > 1 && values.every(isReading));
  const average = values.reduce((sum, value) => sum + value) / values.length;
  const squares = values.map((value) => (value - average) * (value - average));
  const result = squares.reduce((sum, square) => sum + square) / (values.length - 1);
  assert(result >= 0);
  return result;
}

export function histogram(values: Float64Array, bins: number): Uint32Array {
  assume(Number.isInteger(bins) && between(bins, 1, 10) && values.every((value) => between(value, 0, 1)));
  const counts = new Uint32Array(bins);
  for (const value of values) counts[Math.floor(value * bins)]++;
  assert(counts.reduce((sum, count) => sum + count, 0) === values.length);
  return counts;
}

export function simplifyRatio(a: number, b: number): [number, number] {
  assume([a, b].every((part) => Number.isInteger(part) && between(part, 1, 1000)));
  let [divisor, rest] = [a, b];
  while (rest !== 0) [divisor, rest] = [rest, divisor % rest];
  assert(a % divisor === 0 && b % divisor === 0);
  return [a / divisor, b / divisor];
}
