import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modeNames, subterms } from '../src/backend.js';
import { BitVec, evaluate, Float, Float32, Float64, Float80, literal, SortError, type Term } from '../src/index.js';
import { roundToWhole } from './float-oracle.js';
import { doubles, pairs, seeded, valuesOf } from './support.js';

const numberOf = (term: Term<Float>) => evaluate(term).toNumber();
const isNegative = (n: number) => n < 0 || Object.is(n, -0);

function expectBinaryHelpers(format: Float, a: number, b: number) {
  const x = literal(format, a);
  const signed = isNegative(b) ? -Math.abs(a) : Math.abs(a);
  const results = [x.fmod(b), x.minimum(b), x.maximum(b), x.copySign(b)].map(numberOf);
  expect(results, `${a}, ${b}`).toEqual([a % b, Math.min(a, b), Math.max(a, b), signed]);
  // Typed arrays sort in the total order: -0 before +0, and NaN last.
  expect(evaluate(x.totalOrder(b))).toBe(Object.is(Float64Array.of(a, b).sort()[0], a));
}

describe('on doubles', () => {
  it('fmod, minimum, maximum, copySign and totalOrder are those of JavaScript', () => {
    const check = (a: number, b: number) => expectBinaryHelpers(Float64, a, b);
    fc.assert(fc.property(doubles, doubles, check), seeded(800));
  });

  it('fmod by a literal power of two is the same, and needs no rem', () => {
    const check = (a: number, power: number) => expectBinaryHelpers(Float64, a, 2 ** power);
    fc.assert(fc.property(doubles, fc.constantFrom(-1, 0, 1, 32, 1023), check), seeded(400));
    expect(subterms([literal(Float64, 7).fmod(-2)]).map(({ op }) => op)).not.toContain('fp.rem');
  });

  it('wrapping is ToInt32, and its like at other widths', () => {
    const check = (a: number) => {
      const x = literal(Float64, a);
      expect(evaluate(x.toWrapping(32))).toBe(BigInt(a >>> 0));
      expect(evaluate(x.toWrapping(8))).toBe(BigInt(Uint8Array.of(a)[0]));
      expect(evaluate(x.toWrapping(70))).toBe(Number.isFinite(a) ? BigInt.asUintN(70, BigInt(Math.trunc(a))) : 0n);
    };
    fc.assert(fc.property(doubles, check), seeded(600));
  });

  it('saturating clamps, also where the limit is not a float', () => {
    const check = (a: number) => {
      expect(evaluate(literal(Float64, a).toUnsignedSaturating(8, 'RNE'))).toBe(BigInt(Uint8ClampedArray.of(a)[0]));
      const clamped = Math.trunc(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, Math.fround(a))));
      expect(evaluate(literal(Float32, a).toSignedSaturating(32))).toBe(BigInt(clamped >>> 0));
    };
    fc.assert(fc.property(doubles, check), seeded(600));
  });
});

describe.each([Float(2, 2), Float(2, 4), Float(4, 2)])('on every input of %s', (format: Float) => {
  const sorted = [...Float64Array.from(valuesOf(format), (value) => value.toNumber()).sort()];

  it('the binary helpers are those of JavaScript', () => {
    for (const [a, b] of pairs(sorted)) expectBinaryHelpers(format, a, b);
  });

  it('nextUp and nextDown give the neighbours', () => {
    for (const a of sorted) {
      expect(numberOf(literal(format, a).nextUp())).toBe(sorted.find((n) => n > a) ?? a);
      expect(numberOf(literal(format, a).nextDown())).toBe(sorted.findLast((n) => n < a) ?? a);
    }
  });

  it.each([1, 2, 3, 9])('saturating and wrapping to %i bits', (width) => {
    const wrap = (n: number) => (Number.isFinite(n) ? BigInt.asUintN(width, BigInt(n)) : 0n);
    for (const a of sorted) {
      const x = literal(format, a);
      expect(evaluate(x.toWrapping(width))).toBe(wrap(Math.trunc(a)));
      for (const mode of modeNames) {
        const whole = Number.isFinite(a) ? roundToWhole(a, mode) : a;
        const clamp = (least: number) => wrap(Math.max(least, Math.min(least + 2 ** width - 1, whole)));
        expect(evaluate(x.toSignedSaturating(width, mode))).toBe(clamp(-(2 ** (width - 1))));
        expect(evaluate(x.toUnsignedSaturating(width, mode))).toBe(clamp(0));
      }
    }
  });
});

describe('the x87 layout', () => {
  const decode = (bits: bigint) => evaluate(literal(BitVec(80), bits).asX87Float()).toHex();

  it.each([
    ['0x1p+0', 0x3fff_8000_0000_0000_0000n],
    ['-0x1.921fb54442d1846ap+1', 0xc000_c90f_daa2_2168_c235n],
    ['-0x0p+0', 0x8000_0000_0000_0000_0000n],
    ['0x1p-16445', 1n],
    ['0x1p-16382', 0x0001_8000_0000_0000_0000n],
    ['Infinity', 0x7fff_8000_0000_0000_0000n],
  ])('holds %s', (text, bits) => {
    expect(evaluate(literal(Float80, text).toX87Bits())).toBe(bits);
    expect(decode(bits)).toBe(text);
  });

  it('reads odd patterns as the hardware does', () => {
    expect(decode(0x0000_8000_0000_0000_0000n)).toBe('0x1p-16382');
    expect(decode(0x3fff_4000_0000_0000_0000n)).toBe('NaN');
    expect(decode(0x7fff_0000_0000_0000_0000n)).toBe('NaN');
    expect(decode(evaluate(literal(Float80, NaN).toX87Bits()))).toBe('NaN');
  });

  it('is only for its own format', () => {
    expect(() => literal(Float64 as never as Float80, 1).toX87Bits()).toThrow(SortError);
  });
});
