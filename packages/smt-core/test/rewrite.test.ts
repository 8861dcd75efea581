import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { allValues, Evaluator, make, type Operator, rewrite, subterms, uses, valueKey } from '../src/backend.js';
import {
  ArrayOf,
  and,
  BitVec,
  Bool,
  constant,
  constantArray,
  exceptions,
  Float,
  Float32,
  forall,
  Int,
  ite,
  literal,
  or,
  Real,
  RoundingMode,
  type Term,
  type Value,
} from '../src/index.js';
import { pairs } from './support.js';

/** Rewrites the terms, and compares values under every assignment of their constants. */
function expectSound(terms: readonly Term[]) {
  const changed = terms.map((term) => [term, rewrite(term)]).filter(([before, after]) => before !== after);
  expect(changed.length).toBeGreaterThan(0);
  expect(changed.filter(([before, after]) => before.sort !== after.sort)).toEqual([]);
  const assignments = subterms(terms)
    .filter((term) => term.op === 'const')
    .reduce<[Term, Value][][]>(
      (partial, symbol) =>
        partial.flatMap((start) => allValues(symbol.sort).map((value) => [...start, [symbol, value]])),
      [[]],
    );
  for (const assignment of assignments) {
    const evaluator = new Evaluator(new Map(assignment));
    const wrong = changed.find(([before, after]) => valueKey(evaluator.get(before)) !== valueKey(evaluator.get(after)));
    if (wrong) expect.fail(`${wrong[0]} became ${wrong[1]}, which differs at ${assignment.join('; ')}`);
  }
}

const [p, q, r] = ['p', 'q', 'r'].map((name) => constant(name, Bool));
const binaryOperators =
  'bvand bvor bvxor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvslt = concat'.split(
    ' ',
  ) as Operator[];

describe('the rewriter keeps every value', () => {
  it('of Boolean terms two levels deep', () => {
    const leaves = [p, q, p.not(), q.not(), literal(Bool, true), literal(Bool, false)];
    const operands = [...leaves, p.and(q), p.or(q), and(p.not(), q, r), or(p, q.not(), r), p.xor(r), ite(p, q, r)];
    expectSound(
      pairs(operands).flatMap(([x, y]) => [
        ...[x.and(y), x.or(y), x.xor(y), x.eq(y)],
        ...operands.flatMap((z) => [ite(x, y, z), and(x, y, z), or(x, y, z)]),
      ]),
    );
  });

  it.each([1, 3])('of bit-vector terms of width %i, two levels deep', (width: number) => {
    const sort = BitVec(width);
    const [x, y] = [constant('x', sort), constant('y', BitVec(1))];
    const literals = allValues(sort).map((value) => literal(sort, value as bigint));
    const padded = width > 1 ? [literal(BitVec(2), 2).concat(y), y.concat(literal(BitVec(2), 1))] : [];
    const operands: Term<BitVec>[] = [
      ...[x, x.not(), x.neg(), x.add(1), y.zeroExtend(width - 1), y.signExtend(width - 1), x.lshr(1), x.rotateLeft(1)],
      ...[ite(p, literals[1], 0), ite(y.eq(1), literals[1], 0), ite(p, x, 1), ...padded, ...literals],
    ];
    const slices = (term: Term<BitVec>) =>
      pairs([...Array(term.sort.width).keys()])
        .filter(([high, low]) => high >= low)
        .map(([high, low]) => term.extract(high, low));
    expectSound([
      ...pairs(operands).flatMap((args) => binaryOperators.map((op) => make(op, args))),
      ...operands.flatMap((a) => [
        a.not(),
        a.neg(),
        ...slices(a.signExtend(2)),
        ...slices(a.zeroExtend(1).signExtend(1)),
      ]),
      ...operands.flatMap((a) => slices(a.concat(x))),
    ]);
  });

  it('of random deep terms', () => {
    const pools: Term[] = [p, constant('x', BitVec(4)), constant('y', BitVec(2))];
    const choices = fc.sample(fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), { seed: 1, numRuns: 4000 });
    const terms: Term[] = [];
    for (const [step, [kind, first, second, third]] of choices.entries()) {
      // A pool that starts afresh keeps terms from all folding to literals.
      if (step % 12 === 0) pools.length = 3;
      const vectors = pools.filter((term) => term.sort.kind === 'BitVec') as Term<BitVec>[];
      const a = vectors[first % vectors.length];
      const { width } = a.sort;
      const peers = [
        ...vectors.filter((term) => term.sort === a.sort),
        literal(a.sort, third % 2 ** Math.min(width, 30)),
      ];
      const b = peers[second % peers.length];
      const condition = pools.findLast((term) => term.sort === Bool) as Term<Bool>;
      const low = second % width;
      const candidates = [
        () => make(binaryOperators[third % binaryOperators.length], kind & 64 ? [a, b] : [b, a]),
        () => a.extract(low + (third % (width - low)), low),
        () => (kind & 64 ? a.signExtend(third % 3) : a.zeroExtend(third % 3)),
        () => ite(condition, a.not(), b),
      ];
      const term = candidates[Math.max(0, (kind % 6) - 2)]();
      pools.push(term);
      terms.push(term);
    }
    expectSound(terms);
  });

  it('of floats and reals', () => {
    const format = Float(2, 3);
    const [x, mode] = [constant('x', format), constant('mode', RoundingMode)];
    const third = literal(Real, '1/3').toFloat(format, mode);
    expectSound([
      ...[x, x.neg(), x.abs(), x.neg().abs()].flatMap((a) => [
        ...[a.neg(), a.abs(), a.isNormal(), a.isSubnormal(), a.isZero(), a.isInfinite(), a.isNaN(), a.isNegative()],
        ...[a.lt(a), a.le(a), a.fpEq(a), a.eq(a), a.toFloat(format, mode), exceptions(a.toFloat(format)).inexact],
        ...[a.toBits().asFloat(format), a.toBits().asFloat(Float(3, 2)), a.toBits().not().asFloat(format).toBits()],
      ]),
      ...[third, ...Object.values(exceptions(third))],
    ]);
    expect(uses(rewrite(third), 'reals')).toBe(false);
  });

  it('of arrays', () => {
    const sort = ArrayOf(BitVec(2), Bool);
    const indices = [constant('i', sort.index), literal(sort.index, 1), literal(sort.index, 2)];
    const arrays = [constant('a', sort), constantArray(sort, q)].flatMap((base) =>
      pairs(indices).map(([i, j]) => base.store(i, p).store(j, p.not())),
    );
    expectSound([...arrays, ...arrays.flatMap((array) => indices.map((index) => array.select(index)))]);
  });
});

describe('the rewriter', () => {
  const byte = constant('byte', BitVec(8));
  const n = constant('n', Int);

  it.each([
    [byte.add(3).sub(3), byte],
    [byte.mul(4).extract(1, 0), literal(BitVec(2), 0)],
    [byte.zeroExtend(8).ult(256), literal(Bool, true)],
    [byte.extract(7, 4).concat(byte.extract(3, 0)), byte],
    [n.neg().neg().toReal().floor(), n],
    [forall([p], p.or(p.not())), literal(Bool, true)],
  ] as Term[][])('makes %s into %s', (term, simple) => expect(rewrite(term)).toBe(simple));

  it('folds no unspecified result', () => {
    const open = [literal(Float32, 0).min(-0), literal(Float32, NaN).toSigned(8), literal(Int, 1).div(0)];
    for (const term of open) expect(rewrite(term)).toBe(term);
  });

  it('gives a query that does not depend on what was built before', async () => {
    const encodeAfter = async (names: string[]) => {
      vi.resetModules();
      const [smt, backend] = [await import('../src/index.js'), await import('../src/backend.js')];
      const symbol = (name: string) => smt.constant(name, smt.BitVec(8));
      const earlier = names.map((name) => backend.rewrite(symbol(name).mul(symbol('b'))));
      const [a, b, c] = ['a', 'b', 'c'].map(symbol);
      const query = backend.rewrite(c.mul(b).add(a.mul(b)).eq(a.xor(c)));
      const writer = new backend.TermWriter();
      writer.write([query]);
      return { built: earlier.length, sent: { text: `${query}`, batch: writer.flush() } };
    };
    const { sent } = await encodeAfter([]);
    expect((await encodeAfter(['c', 'z', 'a'])).sent).toEqual(sent);
    expect((await encodeAfter(['a', 'c'])).sent).toEqual(sent);
  });
});
