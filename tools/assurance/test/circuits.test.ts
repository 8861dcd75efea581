import * as fp2bv from '@anysmt/fp2bv';
import { PlainLowering } from '@anysmt/fp2bv/internal';
import { BitVec, constant, evaluate, type Term } from '@anysmt/smt-core';
import { make, type Operator } from '@anysmt/smt-core/backend';
import { verbatim } from '@anysmt/smt-core/internal';
import { describe, expect, it } from 'vitest';
import { compile } from '../src/circuits/compile.js';
import { simulations } from '../src/circuits/simulate.js';
import { cornerBits } from '../src/corners.js';
import { Random } from '../src/random.js';

describe('each circuit agrees with the evaluator', () => {
  it.each(simulations(fp2bv, 1, 1))('$name', async ({ run }) => expect(await run()).toBeUndefined());
});

describe('so does each circuit as a certified proof builds it, with no rewriting', () => {
  function createLowering() {
    const lowering = new PlainLowering();
    const lower = (term) => ({ term: verbatim(() => lowering.termFor(term)), constraints: [] });
    return { lower, lowerAsserted: async (formula) => lower(formula) };
  }
  const plain = simulations({ ...fp2bv, createLowering }, 2, 1).filter(
    ({ name }) => !/reals|bounds|Float(80|128)/.test(name),
  );
  it.each(plain)('$name', async ({ run }) => expect(await run()).toBeUndefined());
});

it.each([1, 7, 30, 31, 70])('compiled bit-vector operators of width %i agree with the evaluator', (width: number) => {
  const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(width)));
  const binary = 'bvand bvor bvxor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvshl bvlshr bvashr bvult bvslt = concat';
  const terms: Term[] = [
    ...binary.split(' ').map((op) => make(op as Operator, [x, y])),
    ...[x.not(), x.neg(), x.extract(width - 1, width >> 1), x.zeroExtend(2), x.signExtend(2)],
  ];
  const [compiled, random] = [compile([x, y], terms), new Random(width)];
  for (let i = 0; i < 100; i++) {
    const inputs = [cornerBits(random, width), cornerBits(random, width)];
    const values = [x, y].map((symbol, j) => [symbol, inputs[j]] as const);
    expect(compiled(inputs)).toEqual(terms.map((term) => evaluate(term, values)));
  }
});
