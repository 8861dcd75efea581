import { expect, test } from 'vitest';
import { solversAmong } from '../src/licences.js';

test('only the solvers that the playground holds are listed', () => {
  expect(solversAmong(['assets/z3-built-a1.wasm', 'assets/cadical-b2.wasm', 'cvc5.js'])).toEqual(['cadical', 'z3']);
});

test('a module whose licence is unknown is an error', () => {
  expect(() => solversAmong(['assets/yices-c3.wasm'])).toThrow('assets/yices-c3.wasm');
});
