import type { Operator } from '../operators/table.js';
import type { ArrayOf, BitVec, Bool, Float, FunctionOf, Int, Real, Sort } from '../sorts.js';
import type { Operand } from '../values/coerce.js';
import type { Value } from '../values/value.js';
import type { BitVecMethods } from './bitvec-methods.js';
import type { FloatMethods } from './float-methods.js';
import type { ArrayMethods, BoolMethods, FunctionMethods, IntMethods, RealMethods } from './methods.js';

/** What terms of every sort have. */
export interface AnyTerm<out S extends Sort = Sort> {
  readonly sort: S;
  /** The outermost operator; `'const'`, `'var'` or `'literal'` for a leaf. */
  readonly op: Operator;
  /** The operands. A rounding mode comes first, as does the function of `apply`; a quantifier's body comes last. */
  readonly args: readonly Term[];
  /** The numerals that index the operator, as the two of `extract`. */
  readonly indices: readonly number[];
  /** The name of a constant or a bound variable. */
  readonly name: string | undefined;
  /** The value of a literal. */
  readonly value: Value | undefined;
  /** This term at a sort that was only known at run time. Throws a `SortError` if it has another. */
  as<Known extends Sort>(sort: Known): Term<Known>;
  /** A readable form, cut short for large terms. */
  toString(): string;
}

interface Identity<S extends Sort> {
  /** The value of a literal. */
  readonly value: Value<S> | undefined;
  /** Identity, SMT-LIB's `=`. On floats NaN equals NaN and -0 differs from +0; `fpEq` is IEEE's comparison. */
  eq(other: Operand<S>): Term<Bool>;
  /** The negation of `eq`. */
  neq(other: Operand<S>): Term<Bool>;
}

type MethodsOf<S extends Sort> = [S] extends [Bool]
  ? BoolMethods
  : [S] extends [BitVec<infer Width>]
    ? BitVecMethods<Width>
    : [S] extends [Float<infer EB, infer SB>]
      ? FloatMethods<EB, SB>
      : [S] extends [Int]
        ? IntMethods
        : [S] extends [Real]
          ? RealMethods
          : [S] extends [ArrayOf<infer Index, infer Element>]
            ? ArrayMethods<Index, Element>
            : [S] extends [FunctionOf<infer Domain, infer Range>]
              ? FunctionMethods<Domain, Range>
              : unknown;

/**
 * An immutable expression of sort `S`, with that sort's methods. It belongs to no solver,
 * and terms of equal structure are `===`.
 *
 * @example
 * const midpoint = (a: Term<Float64>, b: Term<Float64>) => a.add(b).div(2);
 */
export type Term<S extends Sort = Sort> = AnyTerm<S> & Identity<S> & MethodsOf<S>;
