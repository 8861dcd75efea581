import { evaluate } from '@anysmt/smt-core';
import { expect, it } from 'vitest';
import { printScript, readAssertions } from '../dist/index.js';

const DEPTH = 100_000;
const nest = (open: string, core: string, close = ')') => open.repeat(DEPTH) + core + close.repeat(DEPTH);
const lines = (line: (i: number) => string) => Array.from({ length: DEPTH }, (_, i) => line(i)).join('\n');

it('reads and prints a deep term', () => {
  const [formula] = readAssertions(`(assert (= ${nest('(+ 1 ', '0')} ${DEPTH}))`);
  expect(evaluate(formula)).toBe(true);
  expect(readAssertions(printScript([formula]))[0]).toBe(formula);
});

it.each([
  ['lets of one name', `(assert (let ((x 0)) ${nest('(let ((x (+ x 1))) ', `(= x ${DEPTH})`)}))`],
  ['lets within bindings', `(assert (= ${nest('(let ((x ', '0', ')) (+ x 1))')} ${DEPTH}))`],
  ['annotations', `(assert ${nest('(! ', 'true', ' :weight 1)')})`],
  ['attributes', `(set-info :source ${nest('(', '')}) (assert true)`],
  [
    'definitions',
    `(define-fun f0 ((x Int)) Int x) ${lines((i) => `(define-fun f${i + 1} ((y Int)) Int (+ (f${i} y) 1))`)}
     (assert (= (f${DEPTH} 0) ${DEPTH}))`,
  ],
])('reads deep %s', (_, script) => {
  expect(readAssertions(script).map((formula) => evaluate(formula))).toEqual([true]);
});

it('reads and prints deep quantifiers', () => {
  const script = `(assert ${nest('(forall ((x Bool)) (or x ', 'false', '))')})`;
  let [formula] = readAssertions(printScript(readAssertions(script)));
  let depth = 0;
  for (; formula.op === 'forall' && formula.args[1].args[0] === formula.args[0]; depth++) {
    formula = formula.args[1].args[1];
  }
  expect(depth).toBe(DEPTH);
});
