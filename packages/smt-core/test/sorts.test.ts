import { describe, expect, it } from 'vitest';
import { allValues, cardinality, limits, valueKey } from '../src/backend.js';
import * as smt from '../src/index.js';

const { ArrayOf, BitVec, Bool, Float, FunctionOf, Int, RoundingMode, SortError, Uninterpreted, UnsupportedError } = smt;

describe('sorts', () => {
  it('are identical when equal', () => {
    expect(Float(11, 53)).toBe(smt.Float64);
    expect(ArrayOf(BitVec(8), Int)).toBe(ArrayOf(BitVec(8), Int));
    expect(FunctionOf([Int, Bool], Int)).toBe(FunctionOf([Int, Bool], Int));
    expect(FunctionOf([Int, Bool], Int)).not.toBe(FunctionOf([Bool, Int], Int));
  });

  it('cannot be spelt by the name of an uninterpreted sort', () => {
    expect(Uninterpreted('Int')).not.toBe(Int);
    const tricky = FunctionOf([Uninterpreted('a| |b')], Int);
    expect(tricky).not.toBe(FunctionOf([Uninterpreted('a'), Uninterpreted('b')], Int));
  });

  it('print as SMT-LIB', () => {
    expect(`${ArrayOf(BitVec(8), smt.Float32)}`).toBe('(Array (_ BitVec 8) (_ FloatingPoint 8 24))');
  });

  it.each([
    () => BitVec(0),
    () => BitVec(1.5),
    () => BitVec('8' as never),
    () => Float(1, 5),
    () => Float(5, 1),
    () => Float(NaN, 5),
    () => FunctionOf([], Int),
    () => ArrayOf(Int, FunctionOf([Int], Int)),
    () => ArrayOf('Int' as never, Int),
    () => Uninterpreted(3 as never),
  ])('refuse %s', (make) => expect(make).toThrow(SortError));

  it('refuse sizes past the limits, and name the limit', () => {
    expect(() => BitVec(limits.width + 1)).toThrow(`above the limit of ${limits.width}`);
    expect(() => Float(limits.exponentBits + 1, 5)).toThrow(UnsupportedError);
    const nest = (depth: number): smt.Sort => (depth === 0 ? Int : ArrayOf(Int, nest(depth - 1)));
    expect(() => nest(limits.sortDepth + 1)).toThrow(UnsupportedError);
  });

  it.each([
    [Bool, 2],
    [RoundingMode, 5],
    [BitVec(3), 8],
    [Float(2, 2), 15],
    [Float(3, 2), 31],
    [ArrayOf(BitVec(2), Bool), 16],
    [ArrayOf(ArrayOf(Bool, Bool), Bool), 16],
    [ArrayOf(Bool, RoundingMode), 25],
  ])('%s has %i different values', (sort, count) => {
    expect(cardinality(sort)).toBe(count);
    expect(allValues(sort)).toHaveLength(count);
    expect(new Set(allValues(sort).map(valueKey)).size).toBe(count);
  });
});
