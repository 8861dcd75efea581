import { constant, Float, ite, literal, RoundingMode } from '@anysmt/smt-core';
import { allValues, Evaluator, modeNames } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { confineByConjunct, confineOperands } from '../src/ranges/backward.js';
import { decideComparison, impliedRange } from '../src/ranges/forward.js';
import { infinityRank, isWithin, only } from '../src/ranges/interval.js';
import { chooser } from './random.js';

const format = Float(2, 2);
const values = allValues(format);
const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, format));
const symbolic = constant('mode', RoundingMode);
const { below, pick } = chooser(1);

function randomInterval() {
  const rank = () => BigInt(below(2 * Number(infinityRank(format)) + 2)) - infinityRank(format) - 1n;
  const [a, b] = [rank(), rank()];
  return { low: a < b ? a : b, high: a < b ? b : a, nan: below(3) === 0 };
}

/** Calls `check` with random ranges of the operands and an evaluator for each point within them. */
function forRandomBoxes(term, check) {
  const operands = [x, y, z].filter((operand) => term.args.includes(operand));
  for (let round = 0; round < 60; round++) {
    const ranges = new Map(operands.map((operand) => [operand, randomInterval()]));
    const points = operands.reduce(
      (all, operand) =>
        values
          .filter((value) => isWithin(only(value), ranges.get(operand)))
          .flatMap((value) => all.map((point) => [...point, [operand, value]])),
      [[[symbolic, pick(modeNames)]]],
    );
    check(
      (operand) => ranges.get(operand),
      points.map((point) => new Evaluator(new Map(point))),
    );
  }
}

const operations = [symbolic, literal(RoundingMode, 'RNE'), literal(RoundingMode, 'RTN')].flatMap((mode) => [
  ...['add', 'sub', 'mul', 'div'].flatMap((name) => [x[name](y, mode), x[name](x, mode)]),
  x.fma(y, z, mode),
  x.fma(x, y, mode),
  x.sqrt(mode),
  x.roundToIntegral(mode),
  x.toFloat(Float(3, 4), mode),
]);

test.each(
  [...operations, x.neg(), x.abs(), x.min(y), x.max(y), ite(symbolic.eq('RTZ'), x, y)].map((term) => [`${term}`, term]),
)('the ranges around %s hold every point', (_, term) => {
  const escapes = [];
  forRandomBoxes(term, (rangeOf, points) => {
    const range = impliedRange(term, rangeOf);
    for (const point of points) {
      const result = only(point.get(term));
      if (!isWithin(result, range)) escapes.push(`${point.get(term)}`);
      confineOperands(term, result, (operand, interval) => {
        if (!isWithin(only(point.get(operand)), interval)) escapes.push(`${operand} = ${point.get(operand)}`);
      });
    }
  });
  expect(escapes).toEqual([]);
});

const atoms = [
  ...['lt', 'le', 'eq', 'fpEq'].map((name) => x[name](y)),
  ...['isNaN', 'isInfinite', 'isZero', 'isNormal', 'isSubnormal', 'isNegative', 'isPositive'].map((name) => x[name]()),
];

test.each(atoms.map((atom) => [`${atom}`, atom]))(
  'what %s says of its operands, and they of it, is true',
  (_, atom) => {
    const mistakes = [];
    forRandomBoxes(atom, (rangeOf, points) => {
      for (const point of points) {
        const holds = point.get(atom);
        if (decideComparison(atom, rangeOf) === !holds) mistakes.push(`decided ${!holds}`);
        confineByConjunct([atom, holds], rangeOf, (operand, interval) => {
          if (!isWithin(only(point.get(operand)), interval)) mistakes.push(`${operand} = ${point.get(operand)}`);
        });
      }
    });
    expect(mistakes).toEqual([]);
  },
);
