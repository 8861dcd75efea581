import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { auxiliary, decodeTerms, findGap, rewrite, subterms, TermWriter, uses } from '../src/backend.js';
import {
  ArrayOf,
  and,
  BitVec,
  Bool,
  constant,
  constantArray,
  distinct,
  evaluate,
  exceptions,
  exists,
  Float32,
  Float64,
  FunctionOf,
  forall,
  hasSort,
  Int,
  ite,
  literal,
  or,
  Real,
  RNE,
  SortError,
  substitute,
  type Term,
  UsageError,
} from '../src/index.js';

const [x, y] = ['x', 'y'].map((name) => constant(name, Float32));
const byte = constant('byte', BitVec(8));
const p = constant('p', Bool);

/** Terms that were made together share their life until they have outlived a collection or two. */
async function collectOften() {
  setFlagsFromString('--expose-gc');
  for (let i = 0; i < 4; i++) {
    await setImmediate();
    await setImmediate();
    runInNewContext('gc')();
  }
}

describe('sharing', () => {
  it('makes equal structure identical, and nothing else', () => {
    expect(x.add(0.5)).toBe(constant('x', Float32).add('0x1p-1', RNE));
    expect(literal(BitVec(8), -1)).toBe(literal(BitVec(8), 255n));
    expect(literal(Float32, NaN)).toBe(literal(Float32, 'nan'));
    const different = [x, constant('x', Float64), auxiliary('x', Float32), x.add(y), y.add(x), x.add(0), x.add(-0)];
    expect(new Set([...different, byte.extract(1, 0), byte.extract(2, 1)]).size).toBe(9);
  });

  it('holds while the table grows', () => {
    const build = () => Array.from({ length: 20_000 }, (_, i) => constant('n', Int).add(i));
    const [first, second] = [build(), build()];
    expect(first.every((term, i) => term === second[i])).toBe(true);
    expect(new Set(first).size).toBe(first.length);
  });

  it('lets dropped terms be collected, rewritten ones too', async () => {
    const kept = byte.add(1);
    const drop = () => new WeakRef(rewrite(kept.mul(constant('dropped', BitVec(8))).sub(3)));
    const dropped = drop();
    await collectOften();
    expect(dropped.deref()).toBeUndefined();
    expect(byte.add(1)).toBe(kept);
  });

  it('holds for terms that were found through their operands, after the others of their batch are gone', async () => {
    const chain = (name) => {
      const terms = [constant(name, BitVec(8))];
      for (let i = 0; i < 300; i++) terms.push(terms[i].xor(byte), terms[i].not());
      return terms;
    };
    const kept = [];
    for (let i = 0; i < 20; i++) {
      chain(`dropped ${i}`);
      kept.push(chain(`kept ${i}`));
      if (i % 5 === 0) await collectOften();
    }
    for (const [i, terms] of kept.entries())
      expect(chain(`kept ${i}`).every((term, at) => term === terms[at])).toBe(true);
  });
});

describe('sort errors', () => {
  const loose = (term: unknown) => term as never;
  it.each([
    [
      () => x.add(loose(constant('d', Float64))),
      'fp.add expects a rounding mode and two floats of one format, but got RoundingMode, (_ FloatingPoint 8 24), (_ FloatingPoint 11 53)',
    ],
    [
      () => byte.uge(loose(constant('w', BitVec(16)))),
      'bvuge expects two bit-vectors of one width, but got (_ BitVec 8), (_ BitVec 16)',
    ],
    [() => x.fmod(loose(byte)), 'fmod expects two floats of one format'],
    [() => byte.extract(8, 0), '(_ extract 8 0) expects'],
    [() => byte.extract(1.5, 0), 'must be a whole number, but got 1.5'],
    [() => byte.add(256), '256 does not fit (_ BitVec 8)'],
    [() => byte.add(-129), '-129 does not fit (_ BitVec 8)'],
    [() => literal(Int, 2 ** 53), 'write it as a bigint'],
    [() => x.add('one'), "'one' is not a decimal or hexadecimal float"],
    [() => x.add(loose(undefined)), 'undefined is not a value of (_ FloatingPoint 8 24)'],
    [() => x.add(y, loose('up')), "'up' is not a value of RoundingMode"],
    [() => x.toFloat(loose(Int)), 'to_fp expects a float format, but got Int'],
    [() => (x as unknown as Term<BitVec>).ult(1), 'ult does not apply to (_ FloatingPoint 8 24)'],
    [() => byte.asFloat(Float32), 'as wide as the format'],
    [() => byte.as(Int), 'expected a term of Int, but got (_ BitVec 8)'],
    [() => ite(p, loose(null), loose(2)), 'ite needs a term'],
    [() => byte.add(ite(p, 1, 256)), '256 does not fit'],
    [() => byte.concat(loose(ite(p, 1, 0))), 'give it a sort with .as'],
    [() => hasSort(byte, loose(BitVec)), 'must be a sort'],
    [() => and(loose(byte)), 'and expects'],
    [() => constant(loose(1), Int), 'must be a string'],
    [() => constant('c', loose('Int')), "the sort of 'c' must be a sort"],
    [() => constant('f', FunctionOf([Int], Int)).apply(...(loose([1, 2]) as [1])), 'apply cannot tell the sort of 2'],
    [() => constantArray(ArrayOf(Int, Int), loose(p)), 'cannot hold Bool'],
    [() => forall([x.neg()], p), 'what forall binds must be a constant'],
    [() => substitute(x, [[x, byte]]), "substitute cannot replace 'x'"],
  ])('%s', (build, message) => {
    expect(build).toThrow(SortError);
    expect(build).toThrow(message);
  });

  it('flags are only for operations that have them', () => {
    expect(() => exceptions(x.neg())).toThrow(UsageError);
    expect(() => exceptions(x.add(y), { tininess: loose('never') })).toThrow('tininess must be');
  });
});

describe('builders', () => {
  it('take any number of operands', () => {
    expect([and(), or(), distinct([]), distinct(x)].map((term) => term.value)).toEqual([true, false, true, true]);
    expect(and([p])).toBe(p);
    expect(evaluate(distinct(x, -0, NaN))).toBe(true);
    expect(evaluate(distinct(x, 1, 0))).toBe(false);
  });

  it('substitute all at once', () => {
    const swapped = substitute(x.sub(y), [
      [x, y],
      [y, x],
    ]);
    expect(swapped).toBe(y.sub(x));
  });

  it('never capture a constant under a quantifier', () => {
    const inner = substitute(exists([x], x.lt(y)), [[y, x]]);
    const [bound, body] = inner.args;
    expect(body.args).toEqual([bound, x]);
    const variables = subterms([forall([x], inner)]).filter((term) => term.op === 'var');
    expect(variables).toHaveLength(2);
    expect(() => evaluate(inner)).toThrow(UsageError);
  });

  it('print readably', () => {
    expect(`${x.add(0.1).toSigned(8)}`).toBe('((_ fp.to_sbv 8) RTZ (fp.add RNE x 0.1))');
    expect(inspect(byte.not())).toBe('Term<(_ BitVec 8)> (bvnot byte)');
  });
});

describe('a chain 100,000 deep', () => {
  const DEPTH = 100_000;
  const n = constant('n', BitVec(32));
  let chain = n;
  for (let i = 0; i < DEPTH; i++) chain = chain.add(n);

  it('evaluates, rewrites, substitutes and prints', () => {
    expect(evaluate(chain, [[n, 1]])).toBe(BigInt(DEPTH + 1));
    expect(rewrite(substitute(chain, [[n, 2]])).value).toBe(BigInt(2 * DEPTH + 2));
    expect(`${chain}`.length).toBeLessThan(5000);
  });

  it('is bound, searched for gaps and encoded', () => {
    expect(uses(forall([n], chain.eq(0)), 'quantifiers')).toBe(true);
    expect(findGap({ theories: [] }, chain)?.lacks).toBe('bit-vectors (needed by bvadd)');
    const writer = new TermWriter();
    writer.write([chain]);
    expect(decodeTerms(writer.flush())).toHaveLength(DEPTH + 1);
  });

  it('of stores is read at every level', () => {
    let array = constantArray(ArrayOf(Int, Int), -1);
    for (let i = 0; i < DEPTH; i++) array = array.store(i, i);
    expect(evaluate(array.select(5).add(array.args[0].as(array.sort).select(DEPTH - 1)))).toBe(4n);
    expect(evaluate(rewrite(array.select(5)))).toBe(5n);
  });

  it('of rules that call each other stays off the stack', () => {
    let bits: Term<BitVec> = n;
    for (let i = 0; i < DEPTH / 5; i++) bits = bits.concat(byte.extract(0, 0));
    const top = bits.extract(bits.sort.width - 1, 3);
    const values = [
      [n, 77],
      [byte, 1],
    ] as const;
    expect(evaluate(rewrite(top), values)).toBe(evaluate(top, values));
  });
});

describe('sorts that follow from use', () => {
  const [flag, count, ratio] = [constant('flag', Bool), constant('count', Int), constant('ratio', Real)];

  it('an ite of plain values takes the sort of its place', () => {
    const bit = ite(flag, 1, 0);
    expect(count.add(bit)).toBe(count.add(ite(flag, literal(Int, 1), 0)));
    expect(ratio.eq(bit)).toBe(ratio.eq(ite(flag, literal(Real, 1), 0)));
    expect(ite(flag.not(), bit, count)).toBe(ite(flag.not(), bit.as(Int), count));
    expect(ite(flag, false, true)).toBe(ite(flag, literal(Bool, false), true));
  });

  it('a long table of plain values stays off the stack', () => {
    let table = ite(count.eq(0), 0, -1);
    for (let row = 1; row < 20_000; row++) table = ite(count.eq(row), row * row, table);
    expect(evaluate(table.as(Int), [[count, 7]])).toBe(49n);
  });

  it('integers and reals both convert to either', () => {
    expect([count.floor(), ratio.toReal()]).toEqual([count, ratio]);
  });

  it('hasSort takes sorts and kinds', () => {
    const values = [flag, count, ratio, constant('b', BitVec(8)), 3, undefined];
    expect(values.filter((value) => hasSort(value, Int, Real))).toEqual([count, ratio]);
    expect(values.filter((value) => hasSort(value, 'BitVec'))).toEqual([values[3]]);
    expect(values.some((value) => hasSort(value, BitVec(9)))).toBe(false);
  });
});
