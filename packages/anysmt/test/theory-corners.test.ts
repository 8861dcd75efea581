// Corners of the theories that verifiers' scripts reach.
import { describe, expect, it } from 'vitest';
import { responses } from '../../smtlib/test/scripts.js';
import { and, constant, createBackend, createSolver, Float32 } from '../dist/index.js';

const run = async (backend, script) => responses(await createBackend({ backend, config: false }), script);

describe.each(['z3', 'cvc5'])('on %s', (backend) => {
  it('a model has the open results that a recursive function meets', async () => {
    const script = `(declare-datatypes ((L 0)) (((nil) (cons (first Int) (rest L)))))
      (define-fun-rec at ((l L) (n Int)) Int (ite (<= n 0) (first l) (at (rest l) (- n 1))))
      (define-fun-rec shares ((n Int)) Int (ite (< n 0) 0 (+ (div 6 n) (shares (- n 1)))))
      (assert (= (at (cons 1 nil) 1) 42)) (assert (= (shares 2) 100)) (check-sat) (get-value ((first nil) (div 6 0)))`;
    expect(await run(backend, script)).toEqual(['sat', '(((first nil) 42) ((div 6 0) 91))']);
  });

  // Z3 5.5 gives up on this.
  (backend === 'z3' ? it.fails : it)('an ite chooses between regular expressions', async () => {
    const script = `(declare-const p Bool) (declare-const s String)
      (assert (str.in_re s (re.* (ite p (str.to_re "ab") (str.to_re "c"))))) (assert (= (str.len s) 3))
      (check-sat) (get-value (s)) (check-sat p)`;
    expect(await run(backend, script)).toEqual(['sat', '((s "ccc"))', 'unsat']);
  });
});

it('cvc5 gives a long string', async () => {
  const script = '(declare-const s String) (assert (= (str.len s) 100000)) (check-sat) (get-value ((str.len s)))';
  expect(await run('cvc5', script)).toEqual(['sat', '(((str.len s) 100000))']);
});

it('a variable exponent goes to Z3, and another solver says that it lacks it', async () => {
  const script = '(declare-const n Int) (assert (< 2 n 4)) (assert (> (^ 2 n) 7)) (check-sat) (get-value ((^ 2 n)))';
  expect(await run('auto', script)).toEqual(['sat', '(((^ 2 n) 8.0))']);
  expect((await run('yices', script))[0]).toMatch(/^\(error .*yices does not support powers/);
});

describe.each(['z3', 'z3-wasm'])('powers on %s', (backend) => {
  it.each([
    ['(= (* (^ 2 0.5) (^ 2 0.5)) 2)', 'sat'],
    ['(> (^ 2 0.5) 1.5)', 'unsat'],
    ['(and (= x 2) (< (^ x 0.5) 1.4))', 'unsat'],
    ['(= x (^ (- 2) 0.5))', 'sat'],
    ['(and (<= 2 n 8) (= (^ 0.5 n) (/ 1 32)))', 'sat'],
    ['(and (<= 2 n 3) (= (^ 0.5 n) (/ 1 32)))', 'unsat'],
    ['(and (< n 0) (> (^ 2 n) 1))', 'unsat'],
  ])('%s is %s', async (formula, status) => {
    const script = `(declare-const x Real) (declare-const n Int) (assert ${formula}) (check-sat)`;
    expect(await run(backend, script)).toEqual([status]);
  });
});

it('MathSAT interpolates over its floats', async () => {
  await using solver = await createSolver({ backend: 'mathsat', config: false, timeoutMs: 60_000 });
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, Float32));
  const [before, after] = [and(x.gt(2), y.fpEq(x.add(1))), and(z.fpEq(y), z.lt(1))];
  const { interpolants } = await solver.interpolate([before, after]);
  expect((await solver.check({ assume: [before, interpolants[0].not()] })).status).toBe('unsat');
  expect((await solver.check({ assume: [interpolants[0], after] })).status).toBe('unsat');
});

it.each([
  ["Z3's", '(get-interpolant (and (< x y) (< y z)) (< z x))', /^\(.*[xz]/],
  ["cvc5's", '(assert (< x y z)) (get-interpolant between (<= x z))', /^\(define-fun between \(\) Bool \(.*[xz]/],
])('%s get-interpolant gives a formula over the shared constants', async (_, commands, form) => {
  const [response] = await run(
    'mathsat',
    `(declare-const x Int) (declare-const y Int) (declare-const z Int) ${commands}`,
  );
  expect(response).toMatch(form);
  expect(response).not.toMatch(/\by\b/);
});
