import { describe, expect, it } from 'vitest';
import { BitVec, constant, createBackend, evaluate } from '../../anysmt/dist/index.js';
import { anysmt } from '../../anysmt/test/program.js';
import { readAssertions } from '../dist/index.js';
import { responses } from './scripts.js';

const z3 = await createBackend({ backend: 'z3', config: false });
const run = (script, options?) => responses(z3, script, options);
const error = (text) => expect.stringMatching(new RegExp(`^\\(error ".*${text}`));

describe("Z3's functions", () => {
  const [a, b] = ['a', 'b'].map((name) => constant(name, BitVec(3)));
  const signed = (bits) => (bits < 4 ? bits : bits - 8);

  it.each([
    ['(bvumul_noovfl a b)', (x, y) => x * y < 8],
    ['(bvsmul_noovfl a b)', (x, y) => signed(x) * signed(y) <= 3],
    ['(bvsmul_noudfl a b)', (x, y) => signed(x) * signed(y) >= -4],
    ...['udiv', 'urem', 'sdiv', 'srem', 'smod'].map((name) => [`(= (bv${name}_i a b) (bv${name} a b))`, () => true]),
  ])('%s', (text, expected) => {
    const [term] = readAssertions(`(declare-const a (_ BitVec 3))(declare-const b (_ BitVec 3))(assert ${text})`);
    for (let x = 0; x < 8; x++)
      for (let y = 0; y < 8; y++)
        expect(
          evaluate(term, [
            [a, x],
            [b, y],
          ]),
        ).toBe(expected(x, y));
  });

  it('^ takes a whole exponent, and leaves 0 to the 0 open', async () => {
    const square = '(declare-const x Int)(assert (= (^ x 2) 49))(assert (< x 0))(check-sat)';
    expect(await run(`${square}(get-value ((^ x 5) (^ x 0) (^ 2 (- 2)) (^ 0.5 3.0)))`)).toEqual([
      'sat',
      '(((^ x 5) (- 16807)) ((^ x 0) 1) ((^ 2 (- 2)) (/ 1.0 4.0)) ((^ 0.5 3.0) (/ 1.0 8.0)))',
    ]);
    expect(await run('(assert (= (^ 0 0) 5))(check-sat)(assert (= (^ 0 0) 1))(check-sat)')).toEqual(['sat', 'unsat']);
  });

  it.each([
    ['(^ x 100000)', 'above the limit of 1024'],
    ['(^ x true)', 'two integers or reals'],
  ])('%s is refused', async (term, cause) => {
    expect(await run(`(declare-const x Int)(assert (> ${term} 0))`)).toEqual([error(cause)]);
  });

  it('partial-order is an order, and no more than that', async () => {
    const checks = [
      '(not (le a a))',
      '(and (le a b) (le b a) (distinct a b))',
      '(and (le a b) (le b c) (not (le a c)))',
      '(not (or (le a b) (le b a)))',
      '(and (le a b) (not ((_ partial-order 1) a b)))',
    ];
    const script = `(declare-sort H 0)(declare-const a H)(declare-const b H)(declare-const c H)
      (define-fun le ((x H) (y H)) Bool ((_ partial-order 0) x y))
      ${checks.map((formula) => `(push 1)(assert ${formula})(check-sat)(pop 1)`).join('')}`;
    expect(await run(script)).toEqual(['unsat', 'unsat', 'unsat', 'sat', 'sat']);
  });
});

describe('commands that read a model', () => {
  const model = '(declare-sort U 0)(declare-const u U)(declare-fun f (U) Int)(assert (= (f u) 3))(check-sat)';

  it('eval gives the bare value', async () => {
    expect(await run(`${model}(eval (+ (f u) 1))(eval (f u) :completion true)`)).toEqual(['sat', '4', '3']);
  });

  it('take the abstract values of that model, and assertions do not', async () => {
    const script = `${model}(get-value (u))(eval (f (as @U_0 U)))(eval (= u (as @U_1 U)))(eval (as @V_0 U))(assert (= u (as @U_0 U)))`;
    expect(await run(script)).toEqual([
      'sat',
      '((u (as @U_0 U)))',
      '3',
      'false',
      error('unknown constant'),
      error('only get-value and eval'),
    ]);
  });

  it('print their error, and the file goes on', async () => {
    const script =
      '(push 1)(assert false)(check-sat)(get-model)(get-value (z))(get-info :reason-unknown)(pop 1)(check-sat)(pop 1)(check-sat)';
    expect(await run(script)).toEqual([
      'unsat',
      error('no model'),
      error('unknown constant'),
      error('no reason'),
      'sat',
      error('cannot pop'),
    ]);
  });

  it('but not past one that has swallowed an assertion', async () => {
    expect(await run('(check-sat)(get-model (assert false))(check-sat)')).toEqual(['sat', error('')]);
  });
});

it('responses follow :regular-output-channel, where there is a standard error', async () => {
  const channel = (name) => `(set-option :regular-output-channel "${name}")`;
  const input = `(echo "a")${channel('stderr')}(check-sat)${channel('stdout')}(echo "b")`;
  expect(await anysmt(['solve', '--backend', 'z3'], { input })).toMatchObject({
    stdout: '"a"\n"b"\n',
    stderr: 'sat\n',
  });
  expect(await run(input)).toEqual(['"a"', 'unsupported', 'sat', '"b"']);
});
