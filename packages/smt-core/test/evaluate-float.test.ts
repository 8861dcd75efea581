import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { choiceFunction, Evaluator, exceptionNames, modeNames, raises } from '../src/backend.js';
import {
  BitVec,
  constant,
  evaluate,
  exceptions,
  Float,
  Float32,
  Float64,
  FloatValue,
  type FunctionOf,
  FunctionValue,
  literal,
  type ModeName,
  Real,
  type Term,
} from '../src/index.js';
import { type Comparison, roundByListing, roundToWhole } from './float-oracle.js';
import { doubles, pairs, seeded, valuesOf } from './support.js';

const double = (n: number) => literal(Float64, n);
const numberOf = (term: Term<Float>) => evaluate(term).toNumber();

describe.each([
  [Float64, (n: number) => n],
  [Float32, Math.fround],
])('the evaluator agrees with JavaScript on %s', (format: Float, round) => {
  const operands = doubles.map(round);

  // A double has more than twice the precision of a single, so rounding twice does no harm to these.
  it('in arithmetic', () => {
    const check = (a: number, b: number) => {
      const x = literal(format, a);
      const results = [x.add(b), x.sub(b), x.mul(b), x.div(b), x.sqrt(), x.neg(), x.abs()].map(numberOf);
      expect(results).toEqual([a + b, a - b, a * b, a / b, Math.sqrt(a), -a, Math.abs(a)].map(round));
      const whole = (['RTN', 'RTP', 'RTZ'] as const).map((mode) => numberOf(x.roundToIntegral(mode)));
      expect(whole).toEqual([Math.floor(a), Math.ceil(a), Math.trunc(a)]);
    };
    fc.assert(fc.property(operands, operands, check), seeded(1500));
  });

  it('in comparisons and classes', () => {
    const check = (a: number, b: number) => {
      const x = literal(format, a);
      const tests = [x.lt(b), x.le(b), x.gt(b), x.ge(b), x.fpEq(b), x.eq(b), x.isNaN(), x.isFinite(), x.isZero()];
      const expected = [a < b, a <= b, a > b, a >= b, a === b, Object.is(a, b), Number.isNaN(a), Number.isFinite(a)];
      expect(tests.map((test) => evaluate(test))).toEqual([...expected, a === 0]);
      expect([evaluate(x.isNegative()), evaluate(x.isPositive())]).toEqual([a < 0 || 1 / a < 0, a > 0 || 1 / a > 0]);
    };
    fc.assert(fc.property(operands, operands, check), seeded(1000));
  });
});

describe.each([Float(2, 2), Float(3, 3), Float(2, 4), Float(4, 2)])('on every finite input of %s', (format: Float) => {
  const finite = valuesOf(format)
    .filter((value) => value.isFinite())
    .map((value) => value.toNumber());
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, format));
  const flags = ['inexact', 'overflow', 'underflow', 'underflowBeforeRounding'] as const;

  /** `exact` gives the sign of the exact result, and compares its magnitude; doubles hold all of that without error. */
  function expectRounded(
    operation: (mode: ModeName) => Term<Float>,
    inputs: readonly (readonly number[])[],
    exact: (...operands: number[]) => [sign: number, compare: Comparison],
  ) {
    const wrong: string[] = [];
    for (const mode of modeNames) {
      const term = operation(mode);
      const flagTerms = flags.map((flag) => raises(flag, term));
      for (const input of inputs) {
        const [sign, compare] = exact(...input);
        if (sign === 0) continue;
        const expected = roundByListing(format, mode, sign < 0, compare);
        const evaluator = new Evaluator(new Map(input.map((n, i) => [[x, y, z][i], FloatValue.from(format, n)])));
        const sameFlags = flags.every((flag, i) => evaluator.get(flagTerms[i]) === expected[flag]);
        if (!sameFlags || !Object.is(evaluator.get(term).toNumber(), expected.value)) wrong.push(`${term} at ${input}`);
      }
    }
    expect(wrong).toEqual([]);
  }

  const plain = (n: number): [number, Comparison] => [Math.sign(n), (candidate) => Math.abs(n) - candidate];

  it('sums, products, quotients and roots round and raise flags as the standard words it', () => {
    expectRounded(
      (mode) => x.add(y, mode),
      pairs(finite),
      (a, b) => plain(a + b),
    );
    expectRounded(
      (mode) => x.mul(y, mode),
      pairs(finite),
      (a, b) => plain(a * b),
    );
    expectRounded(
      (mode) => x.div(y, mode),
      pairs(finite),
      (a, b) => [Math.sign(a * b), (candidate) => Math.abs(a) - candidate * Math.abs(b)],
    );
    expectRounded(
      (mode) => x.sqrt(mode),
      finite.filter((n) => n > 0).map((n) => [n]),
      (a) => [1, (candidate) => a - candidate * candidate],
    );
  });

  it('fma rounds once', () => {
    const triples = pairs(finite).map(([a, b], i) => [a, b, finite[(i * 7) % finite.length]]);
    expectRounded(
      (mode) => x.fma(y, z, mode),
      triples,
      (a, b, c) => plain(a * b + c),
    );
  });

  it('rem takes the nearest quotient, ties to even', () => {
    for (const [a, b] of pairs(finite).filter(([, divisor]) => divisor !== 0)) {
      const rest = a - b * roundToWhole(a / b, 'RNE');
      expect(numberOf(literal(format, a).rem(b)), `${a} rem ${b}`).toBe(rest === 0 ? 0 * a : rest);
    }
  });

  it('conversion to integers rounds, and is invalid out of range', () => {
    for (const mode of modeNames) {
      for (const a of finite) {
        const whole = roundToWhole(a, mode);
        const conversions = [
          [literal(format, a).toSigned(3, mode), -4, 3],
          [literal(format, a).toUnsigned(3, mode), 0, 7],
        ] as const;
        for (const [term, least, most] of conversions) {
          const fits = whole >= least && whole <= most;
          const { invalid, inexact } = exceptions(term);
          expect([evaluate(invalid), evaluate(inexact)]).toEqual([!fits, fits && whole !== a]);
          if (fits) expect(evaluate(term)).toBe(BigInt(whole & 7));
        }
      }
    }
  });

  it('conversion from integers, reals and floats rounds once', () => {
    for (const mode of modeNames) {
      for (let n = -64; n < 64; n++) {
        const rounded = (exact: number) =>
          exact === 0 ? 0 : roundByListing(format, mode, exact < 0, plain(exact)[1]).value;
        const bits = literal(BitVec(7), n);
        expect(numberOf(bits.signedToFloat(format, mode))).toBe(rounded(n));
        expect(numberOf(bits.unsignedToFloat(format, mode))).toBe(rounded(n & 127));
        expect(numberOf(literal(Real, `${n}/24`).toFloat(format, mode))).toBe(rounded(n / 24));
        expect(numberOf(double(n / 24).toFloat(format, mode))).toBe(rounded(n / 24));
      }
    }
  });
});

describe('special cases', () => {
  const raised = (term: Term) => exceptionNames.filter((name) => evaluate(raises(name, term)));

  it.each([
    [double(1).sub(1, 'RTN'), -0, []],
    [double(1).sub(1, 'RTP'), 0, []],
    [double(-0).add(-0), -0, []],
    [double(2).fma(3, -6, 'RTN'), -0, []],
    [double(-0).fma(3, 0), 0, []],
    [double(0.1).fma(10, -1), 2 ** -54, []],
    [double(-0).sqrt(), -0, []],
    [double(-0.3).roundToIntegral(), -0, ['inexact']],
    [double(2.5).roundToIntegral('RNA'), 3, ['inexact']],
    [double(2.5).roundToIntegral('RNE'), 2, ['inexact']],
    [double(2 ** 1023).rem(3 * 2 ** -1074), -(2 ** -1074), []],
    [double(3).rem(Infinity), 3, []],
    [double(Infinity).sub(Infinity), NaN, ['invalid']],
    [double(0).mul(Infinity), NaN, ['invalid']],
    [double(0).fma(Infinity, 1), NaN, ['invalid']],
    [double(1).fma(Infinity, -Infinity), NaN, ['invalid']],
    [double(0).div(0), NaN, ['invalid']],
    [double(-1).sqrt(), NaN, ['invalid']],
    [double(1).rem(0), NaN, ['invalid']],
    [double(NaN).add(1), NaN, []],
    [double(-1).div(0), -Infinity, ['divisionByZero']],
    [double(Infinity).div(0), Infinity, []],
    [double(Number.MAX_VALUE).mul(2, 'RTZ'), Number.MAX_VALUE, ['overflow', 'inexact']],
    [double(2 ** -1074).div(2), 0, ['underflow', 'underflowBeforeRounding', 'inexact']],
    [double(2 ** -126 * (1 - 2 ** -30)).toFloat(Float32), 2 ** -126, ['underflowBeforeRounding', 'inexact']],
  ] as [Term<Float>, number, string[]][])('%s is %d and raises %j', (term, value, flags) => {
    expect(numberOf(term)).toBe(value);
    expect(raised(term)).toEqual(flags);
  });

  it('tininess is an option', () => {
    const term = double(2 ** -126 * (1 - 2 ** -30)).toFloat(Float32);
    expect(evaluate(exceptions(term).underflow)).toBe(false);
    expect(evaluate(exceptions(term, { tininess: 'before' }).underflow)).toBe(true);
  });

  it('min and max ignore NaN', () => {
    expect([double(NaN).min(2), double(2).max(NaN), double(-1).min(2), double(-1).max(2)].map(numberOf)).toEqual([
      2, 2, -1, 2,
    ]);
  });

  it('an assignment chooses unspecified results, and no others', () => {
    const choosing = (term: Term, otherwise: unknown) => {
      const choice = choiceFunction(term) as Term<FunctionOf>;
      return new Evaluator(new Map([[choice, new FunctionValue(choice.sort, [], otherwise as never)]])).get(term);
    };
    expect(choosing(double(300).toUnsigned(8), 9n)).toBe(9n);
    expect(choosing(double(200).toUnsigned(8), 9n)).toBe(200n);
    expect(`${choosing(double(0).min(-0), FloatValue.from(Float64, -5))}`).toBe('-0');
    expect(`${choosing(double(0).min(-0), FloatValue.from(Float64, 5))}`).toBe('0');
  });
});
