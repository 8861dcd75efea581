import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { valueKey } from '../src/backend.js';
import {
  ArrayOf,
  ArrayValue,
  BFloat16,
  BitVec,
  Bool,
  evaluate,
  Float,
  Float16,
  Float32,
  Float64,
  Float128,
  FloatValue,
  FunctionOf,
  FunctionValue,
  Int,
  literal,
  Rational,
  RTN,
  SortError,
  UnsupportedError,
} from '../src/index.js';
import { doubles, seeded, valuesOf } from './support.js';

describe('floats', () => {
  it('have the bits of JavaScript numbers, and round as Math.fround', () => {
    const view = new DataView(new ArrayBuffer(8));
    const check = (n: number) => {
      view.setFloat64(0, n);
      expect(FloatValue.fromBits(Float64, view.getBigUint64(0)).toNumber()).toBe(n);
      expect(FloatValue.from(Float64, n).toNumber()).toBe(n);
      expect(FloatValue.from(Float32, n).toNumber()).toBe(Math.fround(n));
    };
    fc.assert(fc.property(doubles, check), seeded(2000));
  });

  it('print as JavaScript does', () => {
    const check = (n: number) => {
      expect(`${FloatValue.from(Float64, n)}`).toBe(Object.is(n, -0) ? '-0' : `${n}`);
    };
    fc.assert(fc.property(doubles, check), seeded(1500));
    for (const n of [1e21, 1e20, 1e-6, 1e-7, 5e-324, 1e23, 9.5367431640625e-7, 2 ** -44, 2 ** 1023]) check(n);
  });

  it('read decimals as JavaScript does', () => {
    const text = fc
      .tuple(fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }), fc.integer({ min: -350, max: 310 }))
      .map(([digits, exponent]) => `${digits}.5e${exponent}`);
    const check = (source: string) => {
      expect(FloatValue.from(Float64, source).toNumber()).toBe(Number(source));
    };
    fc.assert(fc.property(text, check), seeded(1000));
    for (const source of ['9007199254740993', '2.4703282292062327e-324', '2.4703282292062328e-324', '.5', '5.', '-0'])
      check(source);
  });

  it('read back from each of their spellings', () => {
    for (const value of [...valuesOf(Float(4, 4)), ...valuesOf(Float(2, 2)), ...valuesOf(Float(2, 6))]) {
      for (const text of [`${value}`, value.toHex(), value.toDecimal()]) {
        expect(FloatValue.from(value.sort, text).bits, text).toBe(value.bits);
      }
    }
  });

  it('round text once, not through a double', () => {
    const justAboveTie = '1.00000005960464477539062500000000000000000000001';
    expect(FloatValue.from(Float32, justAboveTie).bits).toBe(0x3f800001n);
    expect(FloatValue.from(Float32, Number(justAboveTie)).bits).toBe(0x3f800000n);
    expect(FloatValue.from(Float32, '0.1', RTN).bits).toBe(0x3dccccccn);
  });

  it('have the well-known encodings', () => {
    expect(FloatValue.from(Float16, 65504).bits).toBe(0x7bffn);
    expect(FloatValue.from(Float16, 65520).kind).toBe('infinite');
    expect(FloatValue.from(BFloat16, Math.PI).bits).toBe(0x4049n);
    expect(FloatValue.from(Float128, new Rational(1n, 3n)).bits).toBe(0x3ffd5555555555555555555555555555n);
    expect(FloatValue.fromBits(Float32, 0xffc00123n).bits).toBe(0x7f800001n);
    expect(FloatValue.from(Float64, 0.1).toHex()).toBe('0x1.999999999999ap-4');
    expect(FloatValue.from(Float64, 0.1 + 0.2).toDecimal()).toBe(
      '0.3000000000000000444089209850062616169452667236328125',
    );
  });

  it('stay cheap at astronomical exponents', () => {
    const huge = FloatValue.from(Float(200, 8), `0x1.8p${2n ** 150n}`);
    expect(`${huge}`).toBe(`0x1.8p+${2n ** 150n}`);
    expect(huge.toNumber()).toBe(Infinity);
    expect(evaluate(literal(huge.sort, huge).add(1)).bits).toBe(huge.bits);
    expect(() => huge.toRational()).toThrow(UnsupportedError);
    expect(() => FloatValue.from(Float64, '1e99999999999')).toThrow(UnsupportedError);
  });

  it.each([
    () => FloatValue.from(Float32, ''),
    () => FloatValue.from(Float32, '1e'),
    () => FloatValue.from(Float32, '0x'),
    () => FloatValue.from(Float32, null as never),
    () => FloatValue.from(Float32, 1, 'up' as never),
    () => FloatValue.from(Float32, 1, null as never),
    () => FloatValue.from(Int as never, 1),
    () => FloatValue.fromBits(Int as never, 1n),
    () => FloatValue.fromBits(Float16, 1n << 16n),
    () => FloatValue.fromBits(Float16, -1n),
    () => FloatValue.from(Float32, NaN).toRational(),
  ])('refuse %s', (make) => expect(make).toThrow(SortError));
});

describe('rationals', () => {
  it('are in lowest terms', () => {
    expect(['6/-4', '0/5', '-2.5e-3', '1e3', 0.1].map((source) => `${Rational.from(source)}`)).toEqual([
      '-3/2',
      '0',
      '-1/400',
      '1000',
      '1/10',
    ]);
    for (const bad of ['1/0', '1/2/3', 'NaN', '']) expect(() => Rational.from(bad)).toThrow(SortError);
  });

  it('agree with JavaScript on small fractions', () => {
    const [top, bottom] = [fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 999 })];
    const check = (a: number, b: number, c: number, d: number) => {
      const [x, y] = [Rational.from(`${a}/${b}`), Rational.from(`${c}/${d}`)];
      expect(x.add(y).toNumber()).toBe((a * d + c * b) / (b * d));
      expect(x.sub(y).toNumber()).toBe((a * d - c * b) / (b * d));
      expect(x.mul(y).toNumber()).toBe((a * c) / (b * d) + 0);
      expect(x.floor()).toBe(BigInt(Math.floor(a / b)));
      expect(x.compare(y)).toBe(Math.sign(a * d - c * b));
    };
    fc.assert(fc.property(top, bottom, top, bottom, check), seeded(300));
  });
});

describe('tables', () => {
  it('are equal however they are written', () => {
    const Flags = ArrayOf(Bool, Int);
    const covered = new ArrayValue(
      Flags,
      [
        [false, 1n],
        [true, 2n],
      ],
      9n,
    );
    const spellings = [covered, new ArrayValue(Flags, [[true, 2n]], 1n), new ArrayValue(Flags, [[false, 1n]], 2n)];
    expect(new Set(spellings.map(valueKey)).size).toBe(1);
    const Wide = ArrayOf(BitVec(64), Int);
    expect(valueKey(new ArrayValue(Wide, [[3n, 0n]], 0n))).toBe(valueKey(new ArrayValue(Wide, [], 0n)));
    expect(valueKey(new ArrayValue(Wide, [[3n, 1n]], 0n))).not.toBe(valueKey(new ArrayValue(Wide, [[3n, 1n]], 1n)));
  });

  it('keep every version of an array, read in any order', () => {
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.nat(9)), { maxLength: 30 });
    const check = (stores: [number, number, number][]) => {
      const versions = [{ array: new ArrayValue(ArrayOf(Int, Int), [], 0n), plain: [0, 0, 0, 0] }];
      for (const [from, index, element] of stores) {
        const { array, plain } = versions[from % versions.length];
        versions.push({ array: array.with(BigInt(index), BigInt(element)), plain: plain.with(index, element) });
        for (const each of versions) expect(each.plain.map((_, i) => Number(each.array.get(i)))).toEqual(each.plain);
      }
    };
    fc.assert(fc.property(steps, check), seeded(30));
  });

  it('check what untyped callers put in them', () => {
    const array = new ArrayValue(ArrayOf(Int, Int), [[1, 2]] as never, 3 as never);
    expect([array.get(1), array.get(0)]).toEqual([2n, 3n]);
    const f = new FunctionValue(FunctionOf([Float32], Int), [[[0.5], 2]] as never, 3 as never);
    expect([f.get(0.5), f.get(0)]).toEqual([2n, 3n]);
    expect(() => new ArrayValue(ArrayOf(Int, Int), [], true as never)).toThrow(SortError);
  });

  it('tell the zeros apart and take NaN as one argument', () => {
    const at = (n: number) => [FloatValue.from(Float32, n)] as const;
    const f = new FunctionValue(
      FunctionOf([Float32], Int),
      [
        [at(-0), 1n],
        [at(NaN), 2n],
      ],
      3n,
    );
    expect([f.get(-0), f.get(NaN), f.get(0)]).toEqual([1n, 2n, 3n]);
    expect(`${f}`).toBe('[-0 -> 1, NaN -> 2, else -> 3]');
  });
});
