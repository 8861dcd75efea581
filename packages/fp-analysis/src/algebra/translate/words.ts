// Bit-vectors as integers. A term gets a polynomial that equals it modulo 2^width, which is brought into range only
// where its signed or unsigned value is needed. Where the polynomial cannot leave that range, this costs nothing.
import type { BitVec, Term } from '@anysmt/smt-core';
import type { Operator } from '@anysmt/smt-core/backend';
import type { Algebra } from '../algebra.js';
import { Fraction, ONE, ZERO } from '../fraction.js';
import { below, equal } from '../logic.js';
import { Polynomial } from '../polynomial.js';
import { spanOfWords } from '../span.js';

const MINUS_ONE = Polynomial.ONE.negated();

export const widthOf = (term: Term): number => (term.sort as BitVec).width;

/** The number of so many bits that is congruent to an integer. */
export function wrapped(algebra: Algebra, integer: Polynomial, width: number, isSigned: boolean): Polynomial {
  const { low } = spanOfWords(width, isSigned);
  const span = algebra.spanOf(integer);
  const [first, last] = span ? [span.low, span.high].map((end) => end.minus(low).toPlace(width, 'RTN')) : [];
  if (first && first.compare(last) === 0) return integer.minus(first);
  return algebra.division(integer.minus(low), Polynomial.constant(Fraction.twoTo(width)), 'RTN').rest.plus(low);
}

/** What an operation is computed from. */
export interface WordOperands {
  readonly algebra: Algebra;
  readonly term: Term;
  congruent(position: number): Polynomial;
  numberOf(position: number, isSigned: boolean): Polynomial;
}

const divided = ({ algebra, numberOf }: WordOperands, isSigned: boolean, mode: 'RTZ' | 'RTN') =>
  algebra.division(numberOf(0, isSigned), numberOf(1, isSigned), mode);

function quotient(operands: WordOperands, isSigned: boolean): Polynomial {
  const { algebra, numberOf } = operands;
  const { logic } = algebra;
  const byZero = algebra.choice(logic.literalOf(below(numberOf(0, isSigned), ZERO)), Polynomial.ONE, MINUS_ONE);
  const { times } = divided(operands, isSigned, isSigned ? 'RTZ' : 'RTN');
  return algebra.choice(logic.and(...equal(numberOf(1, isSigned), ZERO)), byZero, times);
}

const shiftedDown = ({ algebra }: WordOperands, integer: Polynomial, places: number) =>
  algebra.rounding(undefined, 'RTN', integer.shifted(-places));

const distanceOf = ({ term }: WordOperands) => Math.min(Number(term.args[1].value), widthOf(term));

export const SHIFTS: ReadonlySet<Operator> = new Set(['bvshl', 'bvlshr', 'bvashr']);

/** A shift is here only for a literal distance. */
export const wordOperations: Partial<Record<Operator, (operands: WordOperands) => Polynomial>> = {
  bvadd: ({ congruent }) => congruent(0).plus(congruent(1)),
  bvsub: ({ congruent }) => congruent(0).minus(congruent(1)),
  bvmul: ({ congruent }) => congruent(0).times(congruent(1)),
  bvneg: ({ congruent }) => congruent(0).negated(),
  bvnot: ({ congruent }) => congruent(0).negated().minus(ONE),
  bvudiv: (operands) => quotient(operands, false),
  bvsdiv: (operands) => quotient(operands, true),
  bvurem: (operands) => divided(operands, false, 'RTN').rest,
  bvsrem: (operands) => divided(operands, true, 'RTZ').rest,
  bvsmod: (operands) => divided(operands, true, 'RTN').rest,
  bvshl: (operands) => operands.congruent(0).shifted(distanceOf(operands)),
  bvlshr: (operands) => shiftedDown(operands, operands.numberOf(0, false), distanceOf(operands)),
  bvashr: (operands) => shiftedDown(operands, operands.numberOf(0, true), distanceOf(operands)),
  zero_extend: ({ numberOf }) => numberOf(0, false),
  sign_extend: ({ numberOf }) => numberOf(0, true),
  concat: ({ term, congruent, numberOf }) => congruent(0).shifted(widthOf(term.args[1])).plus(numberOf(1, false)),
  extract: (operands) => shiftedDown(operands, operands.congruent(0), operands.term.indices[1]),
  int_to_bv: ({ congruent }) => congruent(0),
};
