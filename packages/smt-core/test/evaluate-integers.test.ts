import { describe, expect, it } from 'vitest';
import { type DerivedOperator, derive } from '../src/backend.js';
import { BitVec, Bool, evaluate, Float32, Int, literal, Real, type Term } from '../src/index.js';
import { pairs } from './support.js';

describe.each([1, 2, 4])('bit-vectors of width %i', (width: number) => {
  const size = 2 ** width;
  const signed = (n: number) => (n >= size / 2 ? n - size : n);
  const fitsSigned = (n: number) => n >= -size / 2 && n < size / 2;
  const by = (op: DerivedOperator) => (x: Term, y: Term) => derive(op, [x, y]);
  type Meaning = (a: number, b: number, sa: number, sb: number) => number | boolean;

  it.each<[(x: Term<BitVec>, y: Term<BitVec>) => Term, Meaning]>([
    [(x) => x.not(), (a) => ~a],
    [(x) => x.neg(), (a) => -a],
    [(x, y) => x.and(y), (a, b) => a & b],
    [(x, y) => x.or(y), (a, b) => a | b],
    [(x, y) => x.xor(y), (a, b) => a ^ b],
    [by('bvnand'), (a, b) => ~(a & b)],
    [by('bvnor'), (a, b) => ~(a | b)],
    [by('bvxnor'), (a, b) => ~(a ^ b)],
    [by('bvcomp'), (a, b) => Number(a === b)],
    [(x, y) => x.add(y), (a, b) => a + b],
    [(x, y) => x.sub(y), (a, b) => a - b],
    [(x, y) => x.mul(y), (a, b) => a * b],
    [(x, y) => x.udiv(y), (a, b) => (b ? Math.floor(a / b) : -1)],
    [(x, y) => x.urem(y), (a, b) => (b ? a % b : a)],
    [(x, y) => x.sdiv(y), (_, b, sa, sb) => (b ? Math.trunc(sa / sb) : sa < 0 ? 1 : -1)],
    [(x, y) => x.srem(y), (a, b, sa, sb) => (b ? sa % sb : a)],
    [(x, y) => x.smod(y), (a, b, sa, sb) => (b ? sa - sb * Math.floor(sa / sb) : a)],
    [(x, y) => x.shl(y), (a, b) => a << b],
    [(x, y) => x.lshr(y), (a, b) => a >> b],
    [(x, y) => x.ashr(y), (_, b, sa) => sa >> b],
    [(x) => x.rotateLeft(5), (a) => (a * (size + 1)) >> (width - (5 % width))],
    [(x) => x.rotateRight(5), (a) => (a * (size + 1)) >> (5 % width)],
    [(x) => x.rotateRight(0), (a) => a],
    [(x) => x.repeat(3), (a) => a * (size * size + size + 1)],
    [(x, y) => x.concat(y), (a, b) => a * size + b],
    [(x) => x.signExtend(2), (_, __, sa) => sa],
    [(x) => x.zeroExtend(2), (a) => a],
    [(x) => x.bit(width - 1), (_, __, sa) => sa < 0],
    [(x, y) => x.ult(y), (a, b) => a < b],
    [(x, y) => x.ule(y), (a, b) => a <= b],
    [(x, y) => x.ugt(y), (a, b) => a > b],
    [(x, y) => x.uge(y), (a, b) => a >= b],
    [(x, y) => x.slt(y), (_, __, sa, sb) => sa < sb],
    [(x, y) => x.sle(y), (_, __, sa, sb) => sa <= sb],
    [(x, y) => x.sgt(y), (_, __, sa, sb) => sa > sb],
    [(x, y) => x.sge(y), (_, __, sa, sb) => sa >= sb],
    [(x) => x.negOverflows(), (_, __, sa) => !fitsSigned(-sa)],
    [(x, y) => x.uaddOverflows(y), (a, b) => a + b >= size],
    [(x, y) => x.usubOverflows(y), (a, b) => a - b < 0],
    [(x, y) => x.umulOverflows(y), (a, b) => a * b >= size],
    [(x, y) => x.saddOverflows(y), (_, __, sa, sb) => !fitsSigned(sa + sb)],
    [(x, y) => x.ssubOverflows(y), (_, __, sa, sb) => !fitsSigned(sa - sb)],
    [(x, y) => x.smulOverflows(y), (_, __, sa, sb) => !fitsSigned(sa * sb)],
    [(x, y) => x.sdivOverflows(y), (_, b, sa, sb) => b !== 0 && !fitsSigned(sa / sb)],
    [(x) => x.signedToInt(), (_, __, sa) => sa],
    [(x) => x.unsignedToInt(), (a) => a],
    [(x) => x.signedToInt().toBitVec(3), (_, __, sa) => sa],
  ])('%s', (build, meaning) => {
    for (const [a, b] of pairs([...Array(size).keys()])) {
      const term = build(literal(BitVec(width), a), literal(BitVec(width), b));
      const plain = meaning(a, b, signed(a), signed(b));
      const exact = typeof plain === 'boolean' ? plain : BigInt(plain);
      const wrapped = term.sort.kind === 'BitVec' ? BigInt.asUintN(term.sort.width, exact as bigint) : exact;
      expect(evaluate(term), `${term}`).toBe(wrapped);
    }
  });
});

describe('numbers', () => {
  it('integer division is Euclidean', () => {
    for (const [a, b] of pairs([-7, -6, -2, -1, 1, 2, 3, 7])) {
      const [quotient, rest] = [literal(Int, a).div(b), literal(Int, a).mod(b)].map((term) => Number(evaluate(term)));
      expect(quotient * b + rest).toBe(a);
      expect(rest >= 0 && rest < Math.abs(b)).toBe(true);
    }
  });

  const [half, three] = [literal(Real, '-7/2'), literal(Int, -3)];
  it.each([
    [half.floor(), '-4'],
    [half.abs().div('1/3').sub(1), '19/2'],
    [half.isInteger(), 'false'],
    [half.mul(2).isInteger(), 'true'],
    [half.ge(half).and(half.le(half), half.gt(-4), half.lt(-3)), 'true'],
    [three.abs().neg().toReal().add(half), '-13/2'],
    [three.toFloat(Float32).div(8).toReal(), '-3/8'],
    [derive('divisible', [three], [3]), 'true'],
    [derive('divisible', [three], [2]), 'false'],
    [derive('fp', [literal(BitVec(1), 1), literal(BitVec(8), 127), literal(BitVec(23), 1 << 22)]), '-1.5'],
    [literal(Bool, true).implies(false), 'false'],
    [literal(Bool, false).implies(false), 'true'],
  ] as [Term, string][])('%s is %s', (term, value) => expect(`${evaluate(term)}`).toBe(value));
});
