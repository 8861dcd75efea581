import { expect, it } from 'vitest';
import { Bool, constant, createModel, Float64, SortError } from '../src/index.js';

const [x, y] = [constant('x', Float64), constant('y', Float64)];

it('gives terms their values under the chosen constants, and zero to the others', () => {
  const model = createModel([[x, 0.1]]);
  expect(model.get(x.add(0.2).add(y)).toNumber()).toBe(0.1 + 0.2);
  expect(String(model)).toBe('x = 0.1');
});

it('refuses a value for what is no constant, or of another sort', () => {
  expect(() => createModel([[x.neg(), 1]])).toThrow(SortError);
  expect(() => createModel([[constant('p', Bool), 1]])).toThrow(SortError);
});
