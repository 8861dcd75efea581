import {
  ArrayOf,
  BitVec,
  Bool,
  constant,
  constantsIn,
  Float32,
  FunctionOf,
  forall,
  freshConstant,
  Int,
  Uninterpreted,
} from '@anysmt/smt-core';
import { expect, it } from 'vitest';
import { fromSmtlib, ScriptError, toSmtlib } from '../src/index.js';

const [x, y] = ['x', 'y'].map((name) => constant(name, Float32));
const n = constant('two words', Int);

it('prints a term as SMT-LIB writes it', () => {
  expect(toSmtlib(x.add(y).isNaN())).toBe('(fp.isNaN (fp.add RNE x y))');
  expect(toSmtlib(n.add(-1))).toBe('(+ |two words| (- 1))');
});

it.each([
  x.add(y, 'RTZ').toBits().extract(3, 0),
  n.mul(n).add(n.mul(n)),
  constant('memory', ArrayOf(BitVec(4), Bool)).store(1, true),
  constant('f', FunctionOf([Int], Int))
    .apply(n)
    .gt(0),
  constant('let', Int).add(constant('t0', Int)),
])('reads %s again', (term) => {
  expect(fromSmtlib(toSmtlib(term), constantsIn(term))).toBe(term);
  expect(fromSmtlib(toSmtlib(term, { declarations: true }))).toBe(term);
});

it('takes fresh constants, sorts and quantifiers there and back', () => {
  const fresh = freshConstant('t', Int);
  expect(fromSmtlib(toSmtlib(fresh.add(1)), [fresh])).toBe(fresh.add(1));
  const element = constant('e', Uninterpreted('Thing'));
  const shared = n.add(1).mul(n.add(1));
  const k = constant('k', Int);
  const claim = forall([k], k.add(shared).gt(shared).or(element.eq(element)));
  expect(`${fromSmtlib(toSmtlib(claim, { declarations: true }))}`.replaceAll('k!1', 'k')).toBe(`${claim}`);
});

it('keeps what a term shares', () => {
  let term = n;
  for (let i = 0; i < 200; i++) term = term.mul(term);
  expect(toSmtlib(term).length).toBeLessThan(10_000);
  expect(fromSmtlib(toSmtlib(term), [n])).toBe(term);
});

it.each([
  ['(fp.lt x z)', /1:10.*z/],
  ['x y', /expected one term/],
  ['', /expected a term/],
  ['(fp.abs x', /\)|end/],
  ['x)) (assert (', /./],
])('refuses %j', (text, cause) => {
  expect(() => fromSmtlib(text, [x, y])).toThrow(ScriptError);
  expect(() => fromSmtlib(text, [x, y])).toThrow(cause);
});

it('refuses two constants of one name', () => {
  expect(() => fromSmtlib('x', [x, constant('x', Int)])).toThrow(/two of the constants are called 'x'/);
});
