import { type BatchQuery, BitVec, constant, Float32, Int } from 'anysmt';

const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(16)));
const [m, n] = ['m', 'n'].map((name) => constant(name, Int));
const f = constant('f', Float32);

/** Queries of a millisecond or a few, all different. */
export const quick = (count: number): BatchQuery[] =>
  Array.from({ length: count }, (_, i) => {
    if (i % 10 === 0) return [f.add(1).eq(i + 2), i % 20 === 0 ? f.gt(1) : f.lt(0)];
    return i % 2 === 0 ? [m.mul(4).add(n.mul(8)).eq(i), m.gt(i)] : [x.add(y).eq(i), x.xor(y).eq(i % 4 === 1 ? 0 : i)];
  });

const FACTOR_BITS = 17;

/** Queries of about a second: whether a number is the product of two of half its length. */
export function hard(count: number): BatchQuery[] {
  const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(FACTOR_BITS)).zeroExtend(FACTOR_BITS));
  return Array.from({ length: count }, (_, i) => p.mul(q).eq(2 ** (2 * FACTOR_BITS - 2) + 1_000_003 * (2 * i + 1)));
}
