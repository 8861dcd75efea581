// Every lemma of the algebra holds on every input of tiny formats, in every mode, whatever it is asked for.
import { BitVec, constant, Float, FloatValue, ite, literal, Rational } from '@anysmt/smt-core';
import { allValues, modeNames } from '@anysmt/smt-core/backend';
import { describe, expect, test } from 'vitest';
import { chooser, ROUNDS } from '../../proof-check/test/planted.js';
import * as lemmas from '../src/algebra.js';
import { assignmentsOf, counterexample, interpret, numberOf } from './interpretation.js';

const { atMost, below, DEPTHS, ErrorForm, Fraction, onGrid, roundingsOf, Span, Translation } = lemmas;
const FORMATS = ROUNDS > 1 ? [Float(2, 3), Float(3, 2), Float(3, 3)] : [Float(2, 3), Float(3, 2)];
const CASES = FORMATS.flatMap((format) => modeNames.map((mode) => [format, mode]));
const exactly = (number) => lemmas.fractionOf(Rational.from(number));
const SCALINGS = [-1, 0, 1];
const floats = (format) => [...'xy'].map((name) => constant(name, format));

/** States what `lemmasOf` gives for some terms, and tries it on all their inputs. */
function expectValid(terms, lemmasOf) {
  const { algebra } = new Translation(terms);
  const assignments = assignmentsOf(terms, true);
  const { length } = algebra.logic.clauses;
  const roundings = algebra.quantities.flatMap(roundingsOf);
  const sample = assignments.filter((_, i) => i % Math.ceil(assignments.length / 45) === 0);
  const guides = sample.map((assignment) => interpret(algebra, assignment));
  expect(algebra.logic.state(lemmasOf({ algebra, roundings, guides }))).toBeGreaterThan(0);
  expect(counterexample(algebra, assignments, algebra.logic.clauses.slice(length))).toBeUndefined();
}

const arithmetic = ([x, y], mode) => [
  x.add(y, mode),
  x.mul(y, mode),
  x.div(y, mode),
  x.sqrt(mode),
  x.roundToIntegral(mode),
];
const toFloats = (roundings) => roundings.filter(({ grid }) => grid);

/** Spans between some of a grid's floats and the numbers beside them. */
function spansIn(grid, count) {
  const { pick } = chooser(grid.precision);
  const numbers = allValues(grid.format).map((value) => numberOf(value, grid));
  const end = () => pick(numbers).times(Fraction.of(pick([8n, 8n, 7n, 9n]), -3));
  return Array.from({ length: count }, () => new Span(end()).hull(new Span(end())));
}

describe.each(CASES)('in %s and %s', (format, mode) => {
  const [x, y] = floats(format);

  test('thresholds and errors', () =>
    expectValid([...arithmetic([x, y], mode), x.add(1.5, mode)], ({ algebra, roundings }) => {
      const binades = [1, 2].map((least) => new Span(exactly(least), exactly(1.75 * least)));
      const spans = [...binades, ...spansIn(algebra.gridOf(format), 30)];
      return [
        ...roundings.flatMap((rounding) => spans.flatMap(({ low }) => lemmas.threshold(rounding, low))),
        ...toFloats(roundings).flatMap((rounding) => [
          ...lemmas.relativeError(rounding),
          ...spans.flatMap((span) => [
            ...lemmas.absoluteError(rounding, span),
            ...lemmas.inOneBinade(algebra, rounding, span),
          ]),
        ]),
      ];
    }));

  test('order and distance', () =>
    expectValid(
      [x.add(y, mode), x.mul(y, mode), y.roundToIntegral(mode), x.toFloat(Float(2, 2), mode)],
      ({ algebra, roundings, guides }) => {
        const values = algebra.quantities.flatMap(({ value }) => SCALINGS.map((places) => value.shifted(places)));
        return roundings.flatMap((one) => [
          ...roundings.flatMap((other) =>
            SCALINGS.flatMap((places) => [1, -1].flatMap((sign) => lemmas.monotonic(one, other, places, sign))),
          ),
          ...values.flatMap((value) => lemmas.gap(one.value, value)),
          ...[guides[1], guides.at(-2)].flatMap((guide) =>
            values
              .flatMap((value) => onGrid(one, value, guide) ?? [])
              .flatMap((other) => [...lemmas.order(one, other), ...lemmas.nearest(one, other)]),
          ),
        ]);
      },
    ));

  test('exactness', () => {
    const [sum, product, whole] = [x.add(y, mode), x.mul(y, mode), x.roundToIntegral(mode)];
    const terms = [
      sum.sub(x, mode),
      x.fma(y, product.neg(), mode),
      whole.mul(y, mode),
      x.sub(whole, mode),
      x.mul(0.5, mode),
    ];
    expectValid(
      [...terms, x.rem(y).add(y, mode), ite(x.lt(y), x, sum).sub(y, mode), x.mul(3, mode)],
      ({ roundings, guides }) =>
        toFloats(roundings).flatMap((rounding, i) =>
          (i % 2 === 0 ? guides : []).flatMap((guide) =>
            DEPTHS.flatMap((depth) => onGrid(rounding, rounding.exact, guide, depth) ?? []).flatMap(({ premises }) =>
              lemmas.exactness(rounding, premises),
            ),
          ),
        ),
    );
  });
});

test.each(modeNames)('integers and narrow floats are exact only while they fit, in %s', (mode) => {
  const format = Float(3, 4);
  const [i, x] = [constant('i', BitVec(5)).signedToFloat(format, mode), constant('x', Float(3, 2)).toFloat(format)];
  expectValid(
    [i.mul(x, mode), x.mul(x, mode), x.mul(x, mode).mul(x, mode), i.add(x, mode), i.mul(3, mode)],
    ({ roundings, guides }) =>
      toFloats(roundings).flatMap((rounding) =>
        guides.flatMap((guide) =>
          DEPTHS.flatMap((depth) => onGrid(rounding, rounding.exact, guide, depth) ?? []).flatMap(({ premises }) =>
            lemmas.exactness(rounding, premises),
          ),
        ),
      ),
  );
});

test.each(FORMATS)('enclosures and products in %s', (format) => {
  const [x, y] = floats(format);
  const terms = [
    ...arithmetic([x, y], 'RTZ'),
    x.rem(y),
    x.max(y),
    x.mul(x),
    x.roundToIntegral().div(y.roundToIntegral()),
  ];
  expectValid(terms, ({ algebra }) => {
    const { pick } = chooser(2);
    const spans = spansIn(algebra.gridOf(format), 60);
    const values = algebra.quantities.slice(0, 4).map(({ value }) => value);
    const some = () => pick([atMost, below])(pick(values), pick([pick(spans).low, pick(values).negated()]));
    return Array.from({ length: 12 }, () => [
      ...algebra.quantities.flatMap((quantity) => lemmas.enclosure(quantity, () => pick(spans), 8)),
      ...[...algebra.logic.monomials]
        .slice(0, 12)
        .flatMap((monomial) => lemmas.productEnclosure(monomial, () => pick(spans), 3)),
      ...lemmas.product([some(), some(), some()]),
      ...lemmas.sumOfProducts([some(), some()], [some(), some()]),
      ...lemmas.sumOfProducts([
        pick([atMost, below])(lemmas.ZERO, values[0]),
        pick([atMost, below])(lemmas.ZERO, values[1]),
      ]),
      ...lemmas.square(some().excess),
    ]).flat();
  });
});

describe.each(modeNames)('an error form in %s', (mode) => {
  /** How much of the bound the worst input uses. It fails if a lemma is false anywhere in the box. */
  function tightness(terms, result, box, halvings) {
    const translation = new Translation([...terms, result]);
    const { algebra } = translation;
    const numbers = box.map(([each, low, high]) => {
      const [first, last] = [low, high].map((end) => FloatValue.from(each.sort, end).bits);
      const signed =
        low < 0
          ? allValues(each.sort)
          : Array.from({ length: Number(last - first) + 1 }, (_, i) =>
              FloatValue.fromBits(each.sort, first + BigInt(i)),
            );
      return signed.filter((value) => value.toNumber() >= low && value.toNumber() <= high);
    });
    const assignments = box.reduce(
      (all, [each], i) => all.flatMap((some) => numbers[i].map((value) => new Map(some).set(each, value))),
      [new Map()],
    );
    const spans = new Map(box.map(([each, ...ends]) => [algebra.inputOf(each), new Span(...ends.map(exactly))]));
    const guide = interpret(algebra, assignments.at(-1));
    const holds = (statement) =>
      typeof statement === 'number'
        ? guide.holds(statement)
        : guide.at(statement.excess).sign >= Number(statement.isStrict);
    const value = result.sort.kind === 'Float' ? translation.float(result).value : translation.number(result);
    const form = ErrorForm.of(algebra, value, { holds, spanOf: ({ asQuantity }) => spans.get(asQuantity) });
    if (!form) return 0;
    const { length } = algebra.logic.clauses;
    for (let count = 0; count <= halvings; count++) {
      if (count % 10 === 0) algebra.logic.state(form.lemmas(algebra));
      form.tighten();
    }
    expect(counterexample(algebra, assignments, algebra.logic.clauses.slice(length)), `${result}`).toBeUndefined();
    const roundOff = form.roundOff(algebra);
    return (
      2 **
      (Math.max(...assignments.map((each) => interpret(algebra, each).at(roundOff).logarithm)) - form.bound.logarithm)
    );
  }

  test('holds on every input of its box', () => {
    const format = Float(4, 4);
    const [x, y] = floats(format);
    const { pick } = chooser(modeNames.indexOf(mode));
    const leaf = () => pick([x, y, x, y, literal(format, pick([0.5, 2, 3, 0.1, 1.5]))]);
    const term = (depth) => {
      if (depth === 0) return leaf();
      const [a, b] = [term(depth - 1), term(pick([0, depth - 1]))];
      return pick([
        a.add(b, mode),
        a.sub(b, mode),
        a.mul(b, mode),
        a.mul(a, mode),
        a.div(b, mode),
        a.sqrt(mode),
        a.fma(b, leaf(), mode),
        a.max(b),
      ]);
    };
    const ranges = [
      [1, 2],
      [0.5, 3],
      [0, 0.0625],
      [-0.03125, 0.03125],
      [5, 15],
      [-2, -1],
    ];
    const shares = Array.from({ length: 40 * ROUNDS }, () => {
      const [one, other] = [term(2), term(2)];
      const result = pick([
        one,
        one.sub(other, mode),
        x
          .mul(y, mode)
          .sqrt(mode)
          .sub(x.sqrt(mode).mul(y.sqrt(mode), mode), mode),
      ]);
      return tightness(
        [x, y],
        result,
        [
          [x, ...pick(ranges)],
          [y, ...pick(ranges)],
        ],
        20,
      );
    });
    // Some bound is nearly attained, so one that is too small by half would be seen.
    expect(Math.max(...shares.filter(Number.isFinite))).toBeGreaterThan(0.7);
  });

  test('counts the rounding of literals against the reals and a wider format', () => {
    const [format, wide] = [Float(5, 12), Float(8, 24)];
    const [x] = floats(format);
    const third = (sort) => literal(sort, FloatValue.from(sort, '0.33333333333333'));
    const computed = x.mul(third(format), mode).div(x.add(literal(format, '0.1'), mode), mode);
    const [real, wider] = [x.toReal(), x.toFloat(wide)];
    const reference = wider.mul(third(wide)).div(wider.add(literal(wide, '0.1')));
    const results = [
      computed.toReal().sub(real.div(3).div(real.add('1/10'))),
      computed.toFloat(wide).sub(reference),
      x.mul(third(format), mode).toReal().sub(real.div(3)),
    ];
    for (const result of results) expect(tightness([x], result, [[x, 1.75, 2]], 20)).toBeGreaterThan(0.3);
  });
});
