// The types that say which expression a sort has, and which plain values stand for one.
import type { Expr, FuncDecl } from './expr.js';
import type { Sort } from './sort.js';
import type { Arith, ArithSort, IntNum, RatNum } from './theories/arith.js';
import type { SMTArray, SMTArraySort } from './theories/array.js';
import type { BitVec, BitVecNum, BitVecSort } from './theories/bitvec.js';
import type { Bool, BoolSort } from './theories/bool.js';
import type { FP, FPNum, FPRM, FPRMSort, FPSort } from './theories/float.js';
import type { Re, ReSort } from './theories/regex.js';
import type { Seq, SeqSort } from './theories/seq.js';

/** The answer of a check. */
export type CheckSatResult = 'sat' | 'unsat' | 'unknown';

/** Any sort. */
export type AnySort<Name extends string = 'main'> =
  | Sort<Name>
  | BoolSort<Name>
  | ArithSort<Name>
  | BitVecSort<number, Name>
  | SMTArraySort<Name>
  | FPSort<Name>
  | FPRMSort<Name>
  | SeqSort<Name>
  | ReSort<Name>;

/** Any expression. */
export type AnyExpr<Name extends string = 'main'> =
  | Expr<Name>
  | Bool<Name>
  | Arith<Name>
  | IntNum<Name>
  | RatNum<Name>
  | BitVec<number, Name>
  | BitVecNum<number, Name>
  | SMTArray<Name>
  | FP<Name>
  | FPNum<Name>
  | FPRM<Name>
  | Seq<Name>
  | Re<Name>;

/** Any expression, sort or function. */
export type AnyAst<Name extends string = 'main'> = AnyExpr<Name> | AnySort<Name> | FuncDecl<Name>;

/** One sort or more. */
export type NonEmptySortArray<Name extends string = 'main'> = [Sort<Name>, ...Sort<Name>[]];

/** The expressions of each class of sorts, by the tag of that class. */
interface ExprsByTag<S, Name extends string> {
  BoolSort: Bool<Name>;
  ArithSort: Arith<Name>;
  BitVecSort: S extends { size(): infer Bits extends number } ? BitVec<Bits, Name> : never;
  ArraySort: S extends SMTArraySort<Name, infer Domain, infer Range> ? SMTArray<Name, Domain, Range> : never;
  FPSort: FP<Name>;
  FPRMSort: FPRM<Name>;
  SeqSort: Seq<Name>;
  ReSort: Re<Name>;
}

/** The expressions of a sort. */
export type SortToExprMap<S extends Sort<Name>, Name extends string = 'main'> = S extends {
  readonly __typename: infer Tag extends keyof ExprsByTag<S, Name>;
}
  ? ExprsByTag<S, Name>[Tag]
  : Expr<Name, S>;

/** A fraction. */
export interface CoercibleRational {
  numerator: bigint | number;
  denominator: bigint | number;
}

/** What stands for an integer or a real. */
export type CoercibleToArith<Name extends string = 'main'> = Arith<Name> | CoercibleRational | bigint | number | string;

/** What stands for a bit-vector. */
export type CoercibleToBitVec<Bits extends number = number, Name extends string = 'main'> =
  BitVec<Bits, Name> | bigint | number;

/** What stands for a float. */
export type CoercibleToFP<Name extends string = 'main'> = FP<Name> | number;

/** What stands for an expression of some sort. */
export type CoercibleToExpr<Name extends string = 'main'> =
  Expr<Name> | CoercibleRational | bigint | boolean | number | string;

/** The plain values of each class of expressions, by the tag of that class. */
interface PlainByTag {
  Bool: boolean;
  Arith: CoercibleRational | bigint | number | string;
  BitVec: bigint | number;
  FP: number;
  Seq: string;
}

/** What stands for an expression of this type. */
export type CoercibleToMap<T, Name extends string = 'main'> = T extends {
  readonly __typename: infer Tag extends keyof PlainByTag;
}
  ? T | PlainByTag[Tag]
  : T extends SMTArray<Name>
    ? T
    : Expr<Name>;

/** The expression that a value stands for. */
export type CoercibleFromMap<Source, Name extends string = 'main'> = Source extends boolean
  ? Bool<Name>
  : Source extends bigint
    ? Arith<Name>
    : Source extends string
      ? Seq<Name>
      : Source extends Expr<Name>
        ? Source
        : RatNum<Name>;

/** An expression for each of these sorts. */
export type ArrayIndexType<Name extends string, Domain extends Sort<Name>[]> = [
  ...{ [I in keyof Domain]: SortToExprMap<Domain[I], Name> },
];

/** What stands for an expression of each of these sorts. */
export type CoercibleToArrayIndexType<Name extends string, Domain extends Sort<Name>[]> = [
  ...{ [I in keyof Domain]: CoercibleToMap<SortToExprMap<Domain[I], Name>, Name> },
];
