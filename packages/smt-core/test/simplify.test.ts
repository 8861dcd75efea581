import { expect, it } from 'vitest';
import { and, constant, Float64, ite, literal, SortError, simplify } from '../src/index.js';

const x = constant('x', Float64);
const known = literal(Float64, 0.1).add(0.2).gt(0.3);

it('folds operations on literals, and what they decide', () => {
  expect(simplify(known).value).toBe(true);
  expect(simplify(ite(known, x, 1))).toBe(x);
  expect(simplify(and(x.gt(0), known.not())).value).toBe(false);
});

it('leaves open what depends on a constant or is unspecified', () => {
  expect(simplify(x.gt(0.3)).value).toBeUndefined();
  expect(simplify(literal(Float64, 0).min(-0)).value).toBeUndefined();
  expect(simplify(literal(Float64, NaN).toSigned(8)).value).toBeUndefined();
});

it('refuses what is not a term', () => {
  expect(() => simplify(true)).toThrow(SortError);
});
