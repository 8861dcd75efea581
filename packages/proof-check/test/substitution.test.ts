import { Bool, constant, Float, literal, Real, RoundingMode } from '@anysmt/smt-core';
import { allValues, Evaluator, make, subterms } from '@anysmt/smt-core/backend';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Rejection, Substitution } from '../src/index.js';

const Tiny = Float(2, 2);
const [x, y, p] = [constant('x', Tiny), constant('y', Tiny), constant('p', Bool)];

function modelsOf(formulas, constants = subterms(formulas).filter(({ op }) => op === 'const')) {
  const all = constants.reduce(
    (some, each) => some.flatMap((one) => allValues(each.sort).map((value) => new Map(one).set(each, value))),
    [new Map()],
  );
  return all.filter((assignment) => formulas.every((formula) => new Evaluator(assignment).get(formula)));
}

it('keeps a model for any choice of equations in any order, cycles included', () => {
  const float = fc.constantFrom(
    x,
    y,
    x.neg(),
    y.abs(),
    x.add(y),
    y.add(x),
    y.sub(x),
    x.fma(y, x),
    x.fma(x, y),
    literal(Tiny, -0),
    make('ite', [p, x, y]),
  );
  const atom = fc.oneof(
    fc.constant(p),
    float.map((each) => each.isNegative()),
    fc.tuple(fc.constantFrom('=', 'fp.eq', 'fp.lt'), float, float).map(([op, ...args]) => make(op, args)),
  );
  const signed = fc.tuple(atom, fc.nat(3)).map(([each, sign]) => (sign ? each : each.not()));
  const formula = fc.oneof(
    signed,
    signed,
    fc.tuple(signed, signed).chain(([a, b]) => fc.constantFrom(a.and(b), a.or(b), a.or(b).not(), a.and(b).not())),
  );
  let substituted = 0;
  const property = fc.property(
    fc.array(formula, { minLength: 1, maxLength: 4 }),
    fc.array(fc.nat(), { maxLength: 3 }),
    (formulas, picks) => {
      const substitution = new Substitution(formulas);
      const { length } = substitution.equations;
      if (length === 0 || modelsOf(formulas).length === 0) return;
      for (const pick of picks) substitution.adopt(pick % length);
      substituted += picks.length;
      expect(modelsOf(formulas.map((each) => substitution.replacementOf(each)))).not.toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(substituted).toBeGreaterThan(200);
});

it('gives a sum or a product one term, whatever the order of its operands', () => {
  const substitution = new Substitution([]);
  const [one, other, third] = [x.mul(y).add(x), x.add(y.mul(x)), x.add(y.div(x))].map((term) =>
    substitution.replacementOf(term),
  );
  expect([other === one, third === one]).toEqual([true, false]);
});

it('offers no equation that is denied or is only one case', () => {
  const { equations } = new Substitution([x.eq(y).not(), x.fpEq(1).or(p), x.eq(1).and(p).not()]);
  expect(equations).toEqual([]);
});

it.each([2, -1, 0.5, 'length', undefined])('has no equation %j', (place) => {
  expect(() => new Substitution([x.eq(y)]).adopt(place)).toThrow(Rejection);
});

it('rounds a real literal in each mode', () => {
  const mode = constant('mode', RoundingMode);
  const rounded = make('fp.from_real', [mode, literal(Real, 5).div(4)], [2, 2]);
  const replacement = new Substitution([]).replacementOf(rounded);
  expect(subterms([replacement]).filter(({ sort }) => sort === Real)).toEqual([]);
  expect(modelsOf([replacement.neq(rounded)], [mode])).toEqual([]);
});
