import { constant, Float, literal, RoundingMode } from '@anysmt/smt-core';
import { allValues, Evaluator, make, modeNames } from '@anysmt/smt-core/backend';
import { describe, expect, test } from 'vitest';
import { monotonicity, remainderBounds } from '../src/theorems.js';

describe('the theorems hold on every input of a tiny format', () => {
  function expectValid(formula, constants) {
    const inputs = constants.reduce(
      (all, { sort }) => all.flatMap((some) => allValues(sort).map((value) => [...some, value])),
      [[]],
    );
    const failing = inputs.find(
      (values) => !new Evaluator(new Map(constants.map((each, i) => [each, values[i]]))).get(formula),
    );
    expect(failing?.join()).toBeUndefined();
  }
  const [a, b, c, d] = [...'abcd'].map((name) => constant(name, Float(2, 2)));

  test.each(['add', 'mul', 'div'].flatMap((name) => modeNames.map((mode) => [name, mode])))(
    'fp.%s is monotonic in %s',
    (name, mode) => {
      const applied = (x, y) => make(`fp.${name}`, [literal(RoundingMode, mode), x, y]);
      const theorem = monotonicity(applied(a, b), applied(c, d));
      expectValid(theorem, [a, b, c, d]);
      expectValid(monotonicity(applied(a, b), applied(b, d)), [a, b, d]);
    },
  );

  test.each(modeNames)('fp.fma is monotonic in its product and in its addend in %s', (mode) => {
    // The theorem for both at once follows from these two, through the term that has one of each.
    expectValid(monotonicity(a.fma(b, literal(a.sort, 0.5), mode), c.fma(d, literal(a.sort, 0.5), mode)), [a, b, c, d]);
    expectValid(monotonicity(a.fma(b, c, mode), b.fma(a, d, mode)), [a, b, c, d]);
  });

  test('roots are monotonic, and remainders small', () => {
    const [x, y] = [...'xy'].map((name) => constant(name, Float(3, 3)));
    const mode = constant('mode', RoundingMode);
    expectValid(monotonicity(x.sqrt(mode), y.sqrt(mode)), [x, y, mode]);
    expectValid(remainderBounds(x.rem(y)), [x, y]);
  });
});
