import { describe, expect, it } from 'vitest';
import {
  BitVec,
  Bool,
  constant,
  constantsIn,
  evaluate,
  Float32,
  Float64,
  FunctionOf,
  foldTerm,
  forall,
  freshConstant,
  hasOperator,
  Int,
  literal,
  RNE,
  RTZ,
  SortError,
  transform,
  UsageError,
  withOperands,
} from '../src/index.js';

const [x, y] = ['x', 'y'].map((name) => constant(name, Float32));

it('constantsIn lists each free constant once, functions too', () => {
  const f = constant('f', FunctionOf([Float32], Bool));
  expect(constantsIn(y.add(x).gt(y), [x])).toEqual([y, x]);
  expect(constantsIn(forall([x], f.apply(x.add(y))))).toEqual([f, y]);
  expect(() => constantsIn(1)).toThrow(SortError);
});

it('a fresh constant is no other, whatever its name', () => {
  const fresh = freshConstant('t', Int);
  expect(fresh.name).toMatch(/^t!\d+$/);
  expect(new Set([fresh, freshConstant('t', Int), constant(fresh.name, Int)]).size).toBe(3);
  expect(constantsIn(fresh.add(1))).toEqual([fresh]);
});

it('hasOperator matches, and refuses an operator that no term has', () => {
  expect([hasOperator(x.sub(y), 'fp.add', 'fp.sub'), hasOperator(x, 'fp.add'), hasOperator(1, 'const')]).toEqual([
    true,
    false,
    false,
  ]);
  expect(() => hasOperator(x.gt(y), 'fp.gt')).toThrow(UsageError);
});

it('foldTerm visits a shared term once, and takes any depth', () => {
  let [term, visits] = [constant('n', Int), 0];
  for (let i = 0; i < 50_000; i++) term = term.add(term);
  const depth = foldTerm(term, (_, operands) => {
    visits++;
    return 1 + Math.max(0, ...operands);
  });
  expect([depth, visits]).toEqual([50_001, 50_001]);
});

it('withOperands keeps the operator and the indices, and checks the sorts', () => {
  const wide = constant('w', Float64);
  expect(withOperands(x.add(y), [RTZ, wide, wide])).toBe(wide.add(wide, RTZ));
  expect(withOperands(x.toBits().extract(3, 1), [wide.toBits()])).toBe(wide.toBits().extract(3, 1));
  expect(() => withOperands(x.add(y), [RTZ, x, wide])).toThrow(SortError);
  expect(() => withOperands(x.add(y), [x])).toThrow(SortError);
  expect(() => withOperands(x, [y])).toThrow(SortError);
});

it('transform rebuilds from the leaves, also under a quantifier', () => {
  const truncating = (term) => (term === RNE ? RTZ : undefined);
  expect(transform(x.add(y).sqrt(), truncating)).toBe(x.add(y, RTZ).sqrt(RTZ));
  const claim = (mode) => forall([x], x.add(y, mode).gt(x));
  expect(`${transform(claim(RNE), truncating)}`).toBe(`${claim(RTZ)}`);
  expect(() => transform(x.isNaN(), (term) => (term === x ? RNE : undefined))).toThrow(
    /cannot replace a term of .* by a term of RoundingMode/,
  );
});

describe.each([1, 2, 3, 5, 8])('on every vector of %i bits', (width) => {
  const values = Array.from({ length: 2 ** width }, (_, i) => i);
  const digits = (value) => value.toString(2).padStart(width, '0');
  const run = (value, use) => Number(evaluate(use(literal(BitVec(width), value))));

  it.each([
    ['popcount', (text) => text.replaceAll('0', '').length],
    ['clz', (text) => /^0*/.exec(text)[0].length],
    ['ctz', (text) => /0*$/.exec(text)[0].length],
    ['reverseBits', (text) => Number.parseInt([...text].reverse().join(''), 2)],
  ])('%s is right', (name, expected) => {
    expect(values.map((value) => run(value, (bits) => bits[name]()))).toEqual(values.map(digits).map(expected));
  });

  it.each(['rotateLeft', 'rotateRight'])('%s by a term is that by a number', (name) => {
    for (const value of values.slice(0, 32))
      for (const distance of values)
        expect(run(value, (bits) => bits[name](literal(bits.sort, distance)))).toBe(
          run(value, (bits) => bits[name](distance)),
        );
  });
});

it('reverseBytes needs whole bytes, and a rotation a distance of the same width', () => {
  expect(evaluate(literal(BitVec(24), 0x123456).reverseBytes())).toBe(0x563412n);
  expect(evaluate(literal(BitVec(64), 0x0102030405060708n).reverseBytes())).toBe(0x0807060504030201n);
  expect(() => literal(BitVec(12), 0).reverseBytes()).toThrow(/whole number of bytes/);
  expect(() => literal(BitVec(8), 0).rotateLeft(literal(BitVec(4), 1))).toThrow(SortError);
});
