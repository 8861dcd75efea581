// Functions that some solvers have and SMT-LIB lacks, written in SMT-LIB's operators.

import type { Bool, Term } from '@anysmt/smt-core';
import { atLeast, atMost, BitVec, exactly, literal, SortError } from '@anysmt/smt-core';
import { derive, make } from '@anysmt/smt-core/backend';
import { sortsOf } from '../errors.js';
import { expansion } from './expansions.js';
import type { BuiltIn } from './functions.js';

/** A function of `count` bit-vectors of one width. */
function onVectors(name: string, count: number, expand: (...args: Term<BitVec>[]) => Term): [string, BuiltIn] {
  const apply: BuiltIn = (args, indices) => {
    const fits = args.length === count && args.every(({ sort }) => sort.kind === 'BitVec' && sort === args[0].sort);
    if (fits && indices.length === 0) return expand(...(args as Term<BitVec>[]));
    const expected = count === 1 ? 'one bit-vector' : 'two bit-vectors of one width';
    throw new SortError(`${name} expects ${expected}, but got ${sortsOf(args)}`);
  };
  return [name, apply];
}

/** The exact product of two signed vectors, and the least number of their width, both twice as wide. */
function signedProduct(x: Term<BitVec>, y: Term<BitVec>): [product: Term<BitVec>, least: bigint] {
  const { width } = x.sort;
  return [x.signExtend(width).mul(y.signExtend(width)), -1n << BigInt(width - 1)];
}

/** Z3's `mkbv`, whose first operand is the lowest bit. */
const fromFormulas: BuiltIn = (args) => {
  if (args.length === 0) throw new SortError('mkbv expects formulas, but got nothing');
  const bits = args.map((formula) => make('ite', [formula, literal(BitVec(1), 1), literal(BitVec(1), 0)]));
  return bits.reduce((low, high) => make('concat', [high, low]));
};

/** Z3's counting. The first index is the count, and a weighted form has one more for each formula. */
function counting(name: string, compare: typeof atMost, isWeighted: boolean): [string, BuiltIn] {
  const apply: BuiltIn = (args, indices) => {
    if (indices.length !== 1 + (isWeighted ? args.length : 0)) {
      const expected = isWeighted ? `a count and a weight for each of its ${args.length} formulas` : 'one index';
      throw new SortError(`${name} takes ${expected}, but got ${indices.length} indices`);
    }
    const items = args.map((formula, i) => ({ formula: formula as Term<Bool>, weight: indices[i + 1] ?? 1 }));
    return compare(indices[0], items);
  };
  return [name, apply];
}

export const extensions: readonly (readonly [string, BuiltIn])[] = [
  onVectors('bvredor', 1, (x) => make('bvnot', [derive('bvcomp', [x, literal(x.sort, 0)])])),
  onVectors('bvredand', 1, (x) => derive('bvcomp', [x, literal(x.sort, -1)])),
  ...['ext_rotate_left', 'bvrol'].map((name) => onVectors(name, 2, (x, by) => x.rotateLeft(by))),
  ...['ext_rotate_right', 'bvror'].map((name) => onVectors(name, 2, (x, by) => x.rotateRight(by))),
  onVectors('bvumul_noovfl', 2, (x, y) => x.umulOverflows(y).not()),
  onVectors('bvsmul_noovfl', 2, (x, y) => {
    const [product, least] = signedProduct(x, y);
    return product.sle(~least);
  }),
  onVectors('bvsmul_noudfl', 2, (x, y) => {
    const [product, least] = signedProduct(x, y);
    return product.sge(least);
  }),
  expansion('bvite', ['BitVec', 'BitVec', 'BitVec'], (bit: Term<BitVec>, x: Term, y: Term) =>
    make('ite', [bit.as(BitVec(1)).eq(1), x, y]),
  ),
  expansion('bit2bool', ['BitVec'], (x: Term<BitVec>, position: number) => x.bit(position), 1),
  ['mkbv', fromFormulas],
  counting('at-most', atMost, false),
  counting('at-least', atLeast, false),
  counting('pble', atMost, true),
  counting('pbge', atLeast, true),
  counting('pbeq', exactly, true),
];
