import { describe, expect, it } from 'vitest';
import { createBackend } from '../../anysmt/dist/index.js';
import { printScript, readAssertions } from '../dist/index.js';
import { responses } from './scripts.js';

const z3 = await createBackend({ backend: 'z3', config: false });
const run = (script, options?) => responses(z3, script, options);
const list = '(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))';
const pair = '(declare-datatype Pair ((pair (first Int) (second Real))))';

describe('declarations', () => {
  it.each([
    ['2.6', list],
    ['one of 2.6', '(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))'],
    ["Z3's older", '(declare-datatypes (T) ((List nil (cons (head T) (tail List)))))'],
  ])('in the syntax of %s take parameters', async (_, declaration) => {
    const script = `${declaration}(declare-const l (List (List Int)))
      (assert (= l (cons (cons 1 (as nil (List Int))) (as nil (List (List Int))))))
      (check-sat)(get-value ((head l) (is-cons l) ((_ is nil) (tail l))))`;
    expect(await run(script)).toEqual([
      'sat',
      '(((head l) ((as cons (List Int)) 1 (as nil (List Int)))) ((is-cons l) true) (((_ is nil) (tail l)) true))',
    ]);
  });

  it('may refer to each other, and lead through another datatype', async () => {
    const script = `(declare-datatypes () ((Even zero (even (odd-part Odd))) (Odd (odd (even-part Even)))))
      ${list}(declare-datatype Rose ((rose (label Even) (children (List Rose)))))(declare-const r Rose)
      (assert (and (is-cons (children r)) (= (label (head (children r))) (even (odd zero)))))
      (check-sat)(eval (label (head (children r))))(assert (= r (head (children r))))(check-sat)`;
    expect(await run(script)).toEqual(['sat', '(even (odd zero))', 'unsat']);
    const printed = printScript(readAssertions(script));
    expect(printed).toMatch(/declare-datatypes \(\(Rose 0\) \(List<Rose> 0\)\)/);
    expect(await run(printed)).toEqual(['sat']);
  });

  it('end with their scope', async () => {
    const scope = (members, value) =>
      `(push 1)(declare-datatype E (${members}))(declare-const e E)(assert (distinct e a))(check-sat)${value}(pop 1)`;
    expect(await run(scope('(a) (b)', '(get-model)') + scope('(a)', ''))).toEqual([
      'sat',
      '(\n  (define-fun e () E b)\n)',
      'unsat',
    ]);
  });

  it('cost nothing while they are not used', async () => {
    const unused =
      '(declare-datatypes () ((tuple0 (Tuple0))))(declare-datatype Nest ((nest (inner (Array Int Nest)))))';
    const bare = await createBackend({ backend: { ...z3, capabilities: { theories: [] } }, config: false });
    expect(await responses(bare, `${unused}${list}(declare-const l (List Int))(check-sat)`)).toEqual(['sat']);
  });
});

it('match takes the first case that fits, and update changes one field', async () => {
  const script = `${list}${pair}(declare-const l (List Int))(declare-const p Pair)
    (define-fun second-or ((l (List Int)) (d Int)) Int (match l ((nil d) ((cons _ t) (match t (((cons h t) h) (other d) (nil 0)))))))
    (assert (and (= (second-or l 7) 9) (= p ((_ update-field second) ((_ update first) (pair 1 2) 3) 4))))
    (check-sat)(eval (head (tail l)))(eval (second-or (as nil (List Int)) 7))(eval p)`;
  expect(await run(script)).toEqual(['sat', '9', '7', '(pair 3 4.0)']);
});

it.each([
  ['(declare-datatype D ((d (x Int) (x Int))))', "'x' is already declared"],
  ['(declare-const pair Int)', "'pair' is already declared"],
  ['(declare-datatype D ())', 'needs a constructor'],
  ['(declare-datatype D ((d (next D))))(declare-const c D)', 'D has no values'],
  ['(declare-datatype D ((e) (d (all (Array D Int)))))(declare-const c D)', 'contains itself within'],
  [
    '(declare-datatypes ((D 0) (E 0)) (((d (all (Array E Int)))) ((e) (back (to D)))))(declare-const c D)',
    'contains itself within',
  ],
  ['(declare-datatypes ((D 1)) ((par (T) ((e) (d (x (D (D T))))))))(declare-const c (D Int))', 'limit'],
  ['(assert (is-nil nil))', "the sort of 'nil' cannot be told"],
  ['(assert (= (first 1) 1))', "'first' expects a 'Pair', but got Int"],
  ['(assert (= (pair 1) (pair 1)))', 'pair expects Int, Real, but got Int'],
  ['(assert ((_ is first) (pair 1 2)))', "'first' is no constructor"],
  ['(assert (match (as nil (List Int)) ((nil true))))', "match has no case for 'cons'"],
  ['(assert (match (pair 1 2) (((pair x) true))))', "'pair' has 2 fields, but got 1"],
  ['(assert (match 1 ((x true))))', 'match expects a term of a datatype'],
])('%s is an error', async (script, cause) => {
  expect(await run(list + pair + script)).toEqual([expect.stringContaining(cause)]);
});
