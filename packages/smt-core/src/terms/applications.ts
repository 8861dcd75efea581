import { UsageError } from '../errors.js';
import { type Operator, operators } from '../operators/table.js';
import type { Sort } from '../sorts/sort.js';
import type { Int, Real } from '../theories/arithmetic/sorts.js';
import type { ArrayOf } from '../theories/arrays/sorts.js';
import type { BitVec } from '../theories/bitvec/sorts.js';
import type { Bool } from '../theories/boolean/sorts.js';
import type { Float, RoundingMode } from '../theories/float/sorts.js';
import type { FunctionOf } from '../theories/uninterpreted/sorts.js';
import { isTerm } from './make.js';
import type { Term } from './types.js';

type Each<Ops extends string, Operands extends readonly Term[], Result extends Sort> = Record<
  Ops,
  Term<Result> & { readonly args: Readonly<Operands> }
>;

type Formula = Term<Bool>;
type Vector = Term<BitVec>;
type Mode = Term<RoundingMode>;
type FloatTerm = Term<Float>;
type Numeric = Term<Int> | Term<Real>;

type Applications = Each<'not', [Formula], Bool> &
  Each<'and' | 'or', Formula[], Bool> &
  Each<'xor', [Formula, Formula], Bool> &
  Each<'=', [Term, Term], Bool> &
  Each<'ite', [Formula, Term, Term], Sort> &
  Each<'bvnot' | 'bvneg' | 'extract' | 'zero_extend' | 'sign_extend', [Vector], BitVec> &
  Each<
    | `bv${'and' | 'or' | 'xor' | 'add' | 'sub' | 'mul' | 'udiv' | 'urem' | 'sdiv' | 'srem' | 'smod' | 'shl' | 'lshr' | 'ashr'}`
    | 'concat',
    [Vector, Vector],
    BitVec
  > &
  Each<'bvult' | 'bvslt', [Vector, Vector], Bool> &
  Each<'fp.abs' | 'fp.neg', [FloatTerm], Float> &
  Each<'fp.rem' | 'fp.min' | 'fp.max', [FloatTerm, FloatTerm], Float> &
  Each<'fp.sqrt' | 'fp.roundToIntegral' | 'fp.to_fp', [Mode, FloatTerm], Float> &
  Each<'fp.add' | 'fp.sub' | 'fp.mul' | 'fp.div', [Mode, FloatTerm, FloatTerm], Float> &
  Each<'fp.fma', [Mode, FloatTerm, FloatTerm, FloatTerm], Float> &
  Each<'fp.eq' | 'fp.lt' | 'fp.leq', [FloatTerm, FloatTerm], Bool> &
  Each<`fp.is${'Normal' | 'Subnormal' | 'Zero' | 'Infinite' | 'NaN' | 'Negative' | 'Positive'}`, [FloatTerm], Bool> &
  Each<'fp.from_bits', [Vector], Float> &
  Each<'fp.from_sbv' | 'fp.from_ubv', [Mode, Vector], Float> &
  Each<'fp.from_real', [Mode, Term<Real>], Float> &
  Each<'fp.to_sbv' | 'fp.to_ubv', [Mode, FloatTerm], BitVec> &
  Each<'fp.to_ieee_bv', [FloatTerm], BitVec> &
  Each<'fp.to_real', [FloatTerm], Real> &
  Each<'neg', [Numeric], Sort> &
  Each<'+' | '-' | '*', [Numeric, Numeric], Sort> &
  Each<'<' | '<=', [Numeric, Numeric], Bool> &
  Each<'/', [Term<Real>, Term<Real>], Real> &
  Each<'div' | 'mod', [Term<Int>, Term<Int>], Int> &
  Each<'to_real', [Term<Int>], Real> &
  Each<'to_int', [Term<Real>], Int> &
  Each<'ubv_to_int', [Vector], Int> &
  Each<'int_to_bv', [Term<Int>], BitVec> &
  Each<'select', [Term<ArrayOf>, Term], Sort> &
  Each<'store', [Term<ArrayOf>, Term, Term], ArrayOf> &
  Each<'const_array', [Term], ArrayOf> &
  Each<'apply', [Term<FunctionOf>, ...Term[]], Sort> &
  Each<'forall' | 'exists', [...Term[], Formula], Bool> &
  Record<'const' | 'var', Term & { readonly name: string }>;

/** A term with one of these operators. For those of Booleans, vectors, floats, numbers and arrays, it has its operands' sorts. */
export type Application<Op extends Operator> = Op extends unknown
  ? { readonly op: Op } & (Op extends keyof Applications ? Applications[Op] : Term)
  : never;

/**
 * Whether a value is a term with one of these outermost operators. The compiler then knows its sort and those of its operands.
 * A derived operator has been expanded: `a.gt(b)` is `b.lt(a)`.
 *
 * @example
 * if (hasOperator(term, 'fp.add', 'fp.sub')) {
 *   const [mode, x, y] = term.args;
 *   return x.abs().add(y.abs(), mode);
 * }
 */
export function hasOperator<const Ops extends readonly Operator[]>(
  value: unknown,
  ...ops: Ops
): value is Application<Ops[number]> {
  const stray = ops.find((op) => !Object.hasOwn(operators, op));
  if (stray !== undefined) throw new UsageError(`no term has the operator '${stray}'`);
  return isTerm(value) && ops.includes(value.op);
}
