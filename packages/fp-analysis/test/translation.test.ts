// The translation into real numbers gives each operation the evaluator's meaning, on every input of tiny formats.
import { BitVec, constant, Float, FloatValue, ite, literal, Rational, Real, RoundingMode } from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import { describe, expect, test } from 'vitest';
import { chooser } from '../../proof-check/test/planted.js';
import { Fraction, fractionOf, Grid, gcd, rationalOf, Translation } from '../src/algebra.js';
import { assignmentsOf, counterexample, interpret, numberOf } from './interpretation.js';

const mode = constant('mode', RoundingMode);
const floats = (format) => [...'xyz'].map((name) => constant(name, format));

function expectFaithful(terms) {
  const translation = new Translation(terms);
  const { algebra } = translation;
  const read = { Bool: 'formula', Float: 'float' };
  const parts = terms.map((term) => translation[read[term.sort.kind] ?? 'number'](term));
  const assignments = assignmentsOf(terms);
  for (const assignment of assignments) {
    const { evaluator, at, holds } = interpret(algebra, assignment);
    const wrong = terms.find((term, i) => {
      const [{ sort }, value, part] = [term, evaluator.get(term), parts[i]];
      if (sort.kind === 'Bool') return holds(part) !== value;
      if (sort.kind === 'BitVec') return BigInt.asUintN(sort.width, at(part).floor()) !== value;
      if (sort.kind !== 'Float') return at(part).compare(numberOf(value)) !== 0;
      if (value.isNaN() || holds(part.nan)) return value.isNaN() !== holds(part.nan);
      return (
        holds(part.negative) !== value.negative || at(part.value).compare(numberOf(value, algebra.gridOf(sort))) !== 0
      );
    });
    if (wrong) expect.unreachable(`${wrong} at ${[...assignment.values()]}`);
  }
  expect(counterexample(algebra, assignments)).toBeUndefined();
}

describe.each([Float(2, 3), Float(3, 2)])('in %s', (format) => {
  const [x, y] = floats(format);

  test('arithmetic, in every mode', () =>
    expectFaithful([x.add(y, mode), x.sub(y, mode), x.mul(y, mode), x.div(y, mode)]));

  test('operations that do not round', () => {
    const comparisons = [x.lt(y), x.le(y), x.fpEq(y), x.eq(y), x.lt(y).xor(y.isNormal()), x.lt(y).eq(y.isZero())];
    expectFaithful([
      x.rem(y),
      x.neg().rem(y.abs()),
      x.fmod(y),
      x.min(y),
      x.max(y.neg()),
      ite(x.lt(y), x.neg(), y),
      ...comparisons,
    ]);
  });
});

test('fused sums, in every mode', () => {
  const [x, y, z] = floats(Float(2, 2));
  expectFaithful([x.fma(y, z, mode)]);
});

test.each([Float(2, 4), Float(3, 3), Float(4, 2)])('one operand of %s, in every mode', (format) => {
  const [x] = floats(format);
  const numbers = [0, -0, 1, -2, 0.5, 3, Infinity, Number.NaN].map((number) => literal(format, number));
  expectFaithful([
    ...[
      x.sqrt(mode),
      x.mul(4).sqrt(mode),
      x.roundToIntegral(mode),
      x.add(2).roundToIntegral(mode),
      x.abs(),
      x.toReal(),
    ],
    ...[Float(2, 2), Float(4, 4)].map((other) => x.toFloat(other, mode)),
    ...[2, 4].flatMap((width) => [x.toSigned(width, mode), x.toUnsigned(width, mode)]),
    ...[x.isNormal(), x.isSubnormal(), x.isZero(), x.isInfinite(), x.isNaN(), x.isNegative(), x.isPositive()],
    ...numbers.flatMap((y) => [
      x.add(y, mode),
      x.mul(y, mode),
      x.div(y, mode),
      y.div(x, mode),
      x.rem(y),
      y.rem(x),
      x.lt(y),
      x.eq(y),
    ]),
    ...[
      x.toReal().div(3).toFloat(format, mode),
      x.toReal().add(4).floor(),
      x.sub(x, mode),
      ite(x.lt(1), mode, literal(RoundingMode, 'RTZ')).eq(mode),
    ],
  ]);
});

test.each([true, false])('vectors, integers and reals, with a liking for signs: %s', (isSigned) => {
  const [i, j] = [...'ij'].map((name) => constant(name, BitVec(3)));
  const binary = ['add', 'sub', 'mul', 'udiv', 'urem', 'sdiv', 'srem', 'smod', 'concat', 'ult', 'slt', 'eq'];
  const [m, n] = [i.signedToInt(), j.signedToInt()];
  const [a, b] = [m.toReal(), n.toReal().add(literal(Real, '1/3'))];
  expectFaithful([
    ...binary.flatMap((name) => [i[name](j), i.add(5)[name](j.mul(i)), i[name](literal(i.sort, 6))]),
    ...[0, 1, 7].flatMap((distance) => [i.shl(distance), i.lshr(distance), i.ashr(distance)]),
    ...[
      i.neg(),
      i.not(),
      i.sub(j).extract(2, 1),
      i.sub(j).zeroExtend(2),
      i.sub(j).signExtend(2),
      ite(i.ult(j), i, j.neg()),
    ],
    ...[Float(2, 2), Float(3, 3)].flatMap((format) => [
      i.mul(j).signedToFloat(format, mode),
      i.unsignedToFloat(format, mode),
    ]),
    ...[m.div(n), m.mod(n), m.mul(n).neg().le(m), a.div(b), b.div(a), a.div(b).floor(), a.lt(b), m.sub(n).toBitVec(2)],
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((more) =>
      [1, 2].map((k) => (isSigned ? i.add(k).signExtend(more) : i.add(k).zeroExtend(more))),
    ),
  ]);
});

describe('exact numbers', () => {
  const { bits, below, pick } = chooser(1);
  const some = () =>
    new Rational((bits(below(90)) - bits(below(90))) << BigInt(below(70)), (1n + bits(below(70))) << BigInt(below(70)));

  test('agree with the fractions of the core', () => {
    for (let round = 0; round < 2000; round++) {
      const [x, y] = [some(), some()];
      const [a, b] = [fractionOf(x), fractionOf(y)];
      const own = [a.plus(b), a.minus(b), a.times(b), ...(b.sign ? [a.over(b)] : [])].map(rationalOf);
      expect(own.join()).toBe([x.add(y), x.sub(y), x.mul(y), ...(b.sign ? [x.div(y)] : [])].join());
      expect([a.compare(b), a.floor()]).toEqual([x.compare(y), x.floor()]);
      const [low, high] = a.abs().rootBounds(40);
      expect([low.times(low).compare(a.abs()) <= 0, high.times(high).compare(a.abs()) >= 0]).toEqual([true, true]);
    }
  });

  test('round as the core does, and give back their floats', () => {
    for (let round = 0; round < 2000; round++) {
      const grid = new Grid(pick([Float(5, 11), Float(8, 24), Float(7, 3)]), Fraction.twoTo(300));
      const [x, name] = [some(), pick(modeNames)];
      const float = FloatValue.from(grid.format, x, name);
      expect(grid.round(fractionOf(x), name).key).toBe(numberOf(float, grid).key);
      if (float.kind !== 'zero') expect(grid.floatOf(grid.numberOf(float)).bits).toBe(float.bits);
    }
  });

  test("have Euclid's divisors", () => {
    const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
    for (let round = 0; round < 500; round++) {
      const [common, a, b] = [1, 2, 3].map(() => bits(below(400)));
      expect(gcd(-common * a, common * b)).toBe(euclid(common * a, common * b));
    }
  });
});
