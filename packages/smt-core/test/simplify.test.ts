import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ArrayOf,
  and,
  BitVec,
  constant,
  constantArray,
  createModel,
  Float64,
  Int,
  ite,
  literal,
  Real,
  SortError,
  simplify,
} from '../src/index.js';
import { seeded } from './support.js';

const x = constant('x', Float64);
const known = literal(Float64, 0.1).add(0.2).gt(0.3);

it('folds operations on literals, and what they decide', () => {
  expect(simplify(known).value).toBe(true);
  expect(simplify(ite(known, x, 1))).toBe(x);
  expect(simplify(and(x.gt(0), known.not())).value).toBe(false);
});

it('leaves open what depends on a constant or is unspecified', () => {
  expect(simplify(x.gt(0.3)).value).toBeUndefined();
  expect(simplify(literal(Float64, 0).min(-0)).value).toBeUndefined();
  expect(simplify(literal(Float64, NaN).toSigned(8)).value).toBeUndefined();
});

it('refuses what is not a term', () => {
  expect(() => simplify(true)).toThrow(SortError);
});

describe('linear normal forms', () => {
  const [a, b] = ['a', 'b'].map((name) => constant(name, BitVec(64)));
  const [n, m] = ['n', 'm'].map((name) => constant(name, Int));
  const r = constant('r', Real);

  it('cancel like terms', () => {
    expect(simplify(a.add(b).sub(b))).toBe(a);
    expect(simplify(n.mul(3).add(m).sub(n.add(n)).sub(m))).toBe(n);
    expect(simplify(r.div(2).add(r.div(2)))).toBe(r);
    expect(simplify(a.mul(4).sub(a).sub(a.mul(3))).value).toBe(0n);
    expect(simplify(a.add(1).add(b))).toBe(simplify(b.add(3).add(a).sub(2)));
  });

  it('decide comparisons of offsets', () => {
    expect(simplify(n.add(1).lt(n)).value).toBe(false);
    expect(simplify(n.add(1).ge(n)).value).toBe(true);
    expect(simplify(a.add(4).eq(a.add(8))).value).toBe(false);
    expect(simplify(n.add(m).lt(m.add(3)))).toBe(simplify(n.lt(3)));
  });

  it('know that vectors wrap around, and leave floats alone', () => {
    expect(simplify(a.add(1).ult(a)).value).toBeUndefined();
    expect(simplify(a.add(1).slt(a)).value).toBeUndefined();
    expect(simplify(x.add(1).sub(1))).not.toBe(x);
  });

  it('read over writes at other offsets', () => {
    const memory = constant('memory', ArrayOf(BitVec(64), BitVec(64)));
    const written = memory.store(a.add(8), b).store(a.add(4), 1).store(a.sub(4), 2);
    expect(simplify(written.select(a.add(4).add(4)))).toBe(b);
    expect(simplify(written.select(a))).toBe(memory.select(a));
    expect(simplify(written.select(b)).args[0].op).toBe('store');
  });

  it('take a long chain of sums', () => {
    let total = n;
    for (let i = 0; i < 20_000; i++) total = total.add(i % 2 ? m : 1);
    expect(simplify(total)).toBe(simplify(n.add(m.mul(10_000)).add(10_000)));
  });

  it.each([BitVec(1), BitVec(3), Int, Real])('keep the value of random terms of %s', (sort) => {
    const isVector = sort.kind === 'BitVec';
    const symbols = ['u', 'v'].map((name) => constant(name, sort));
    const small = fc
      .integer({ min: -4, max: 4 })
      .map((value) => literal(sort, isVector ? BigInt.asUintN(sort.width, BigInt(value)) : value));
    const { sum } = fc.letrec((self) => ({
      sum: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.constantFrom(...symbols),
        small,
        fc.tuple(fc.constantFrom('add', 'sub', 'mul'), self('sum'), self('sum')).map(([name, p, q]) => p[name](q)),
        fc
          .tuple(fc.constantFrom('mul', sort === Real ? 'div' : 'add'), self('sum'), small)
          .map(([name, p, q]) => p[name](q)),
        self('sum').map((p) => p.neg()),
      ),
    }));
    const array = constantArray(ArrayOf(sort, sort), 1);
    const relations = isVector ? ['eq', 'ult', 'ule', 'slt'] : ['eq', 'lt', 'le'];
    const terms = fc.oneof(
      sum,
      fc.tuple(fc.constantFrom(...relations), sum, sum).map(([name, p, q]) => p[name](q)),
      fc.tuple(fc.constantFrom(...relations), sum, small, small).map(([name, p, i, j]) => p.add(i)[name](p.add(j))),
      fc
        .tuple(sum, small, small, small, sum)
        .map(([p, i, j, k, q]) => array.store(p.add(i), q).store(p.add(j), 0).select(p.add(k))),
    );
    fc.assert(
      fc.property(terms, small, small, (term, u, v) => {
        const model = createModel([
          [symbols[0], u.value],
          [symbols[1], v.value],
        ]);
        expect(`${model.get(simplify(term))}`).toBe(`${model.get(term)}`);
      }),
      seeded(3_000),
    );
  });
});
