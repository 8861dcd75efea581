import { Ast } from './ast.js';
import { AstVector } from './collections.js';
import { Z3_decl_kind } from './enums.js';
import { Expr, FuncDecl } from './expr.js';
import { isBinder } from './node.js';
import { Part } from './part.js';
import { FuncInterp } from './solving/func-interp.js';
import { Model } from './solving/model.js';
import { Sort } from './sort.js';
import { Arith, ArithSort, IntNum, RatNum } from './theories/arith.js';
import { SMTArray, SMTArraySort } from './theories/array.js';
import { BitVec, BitVecNum, BitVecSort } from './theories/bitvec.js';
import { Bool } from './theories/bool.js';
import { FP, FPNum, FPRM, FPRMSort, FPSort } from './theories/float.js';
import type { Quantifier } from './theories/quantifier.js';
import { RCFNum } from './theories/real-numbers.js';
import { Seq, SeqSort } from './theories/seq.js';

/** What something is. An object of another context is an error. */
export class Guards<out Name extends string> extends Part {
  isModel(value: unknown): value is Model<Name> {
    return this.#is(value, Model);
  }

  isAst(value: unknown): value is Ast<Name> {
    return this.#is(value, Ast);
  }

  isSort(value: unknown): value is Sort<Name> {
    return this.#is(value, Sort);
  }

  isFuncDecl(value: unknown): value is FuncDecl<Name> {
    return this.#is(value, FuncDecl);
  }

  isFuncInterp(value: unknown): value is FuncInterp<Name> {
    return this.#is(value, FuncInterp);
  }

  isExpr(value: unknown): value is Expr<Name> {
    return this.#is(value, Expr);
  }

  isAstVector(value: unknown): value is AstVector<Name> {
    return this.#is(value, AstVector);
  }

  isBool(value: unknown): value is Bool<Name> {
    return this.#is(value, Bool);
  }

  isArith(value: unknown): value is Arith<Name> {
    return this.#is(value, Arith);
  }

  isArithSort(value: unknown): value is ArithSort<Name> {
    return this.#is(value, ArithSort);
  }

  isIntVal(value: unknown): value is IntNum<Name> {
    return this.#is(value, IntNum);
  }

  isRealVal(value: unknown): value is RatNum<Name> {
    return this.#is(value, RatNum);
  }

  isRCFNum(value: unknown): value is RCFNum<Name> {
    return this.#is(value, RCFNum);
  }

  isBitVecSort(value: unknown): value is BitVecSort<number, Name> {
    return this.#is(value, BitVecSort);
  }

  isBitVec(value: unknown): value is BitVec<number, Name> {
    return this.#is(value, BitVec);
  }

  isBitVecVal(value: unknown): value is BitVecNum<number, Name> {
    return this.#is(value, BitVecNum);
  }

  isArraySort(value: unknown): value is SMTArraySort<Name> {
    return this.#is(value, SMTArraySort);
  }

  isFPSort(value: unknown): value is FPSort<Name> {
    return this.#is(value, FPSort);
  }

  isFP(value: unknown): value is FP<Name> {
    return this.#is(value, FP);
  }

  isFPVal(value: unknown): value is FPNum<Name> {
    return this.#is(value, FPNum);
  }

  isFPRMSort(value: unknown): value is FPRMSort<Name> {
    return this.#is(value, FPRMSort);
  }

  isFPRM(value: unknown): value is FPRM<Name> {
    return this.#is(value, FPRM);
  }

  isSeqSort(value: unknown): value is SeqSort<Name> {
    return this.#is(value, SeqSort);
  }

  isSeq(value: unknown): value is Seq<Name> {
    return this.#is(value, Seq);
  }

  isArray(value: unknown): value is SMTArray<Name> {
    return this.#is(value, SMTArray) && !this.isQuantifier(value);
  }

  isQuantifier(value: unknown): value is Quantifier<Name> {
    return this.isExpr(value) && isBinder(value);
  }

  isStringSort(value: unknown): value is SeqSort<Name> {
    return this.isSeqSort(value) && value.isString();
  }

  isString(value: unknown): value is Seq<Name> {
    return this.isSeq(value) && value.isString();
  }

  isInt(value: unknown): boolean {
    return this.isArith(value) && this.isIntSort(value.sort);
  }

  isIntSort(value: unknown): boolean {
    return this.isSort(value) && value.coreSort.kind === 'Int';
  }

  isReal(value: unknown): boolean {
    return this.isArith(value) && this.isRealSort(value.sort);
  }

  isRealSort(value: unknown): boolean {
    return this.isSort(value) && value.coreSort.kind === 'Real';
  }

  isVar(value: unknown): boolean {
    return this.isExpr(value) && value.shape.head.variable !== undefined;
  }

  isApp(value: unknown): boolean {
    return this.isExpr(value) && !isBinder(value) && !this.isVar(value);
  }

  isConst(value: unknown): boolean {
    return this.isApp(value) && (value as Expr<Name>).numArgs() === 0;
  }

  isAppOf(value: unknown, kind: Z3_decl_kind): boolean {
    return this.isApp(value) && (value as Expr<Name>).shape.head.kind === kind;
  }

  isTrue(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_TRUE);
  }

  isFalse(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_FALSE);
  }

  isAnd(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_AND);
  }

  isOr(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_OR);
  }

  isImplies(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_IMPLIES);
  }

  isNot(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_NOT);
  }

  isEq(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_EQ);
  }

  isDistinct(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_DISTINCT);
  }

  isConstArray(value: unknown): boolean {
    return this.isAppOf(value, Z3_decl_kind.Z3_OP_CONST_ARRAY);
  }

  /** Always false, since nothing here is one. */
  isProbe(_value: unknown): boolean {
    return false;
  }

  /** Always false, since nothing here is one. */
  isTactic(_value: unknown): boolean {
    return false;
  }

  /** Always false, since nothing here is one. */
  isGoal(_value: unknown): boolean {
    return false;
  }

  /** Always false, since nothing here is one. */
  isFiniteSet(_value: unknown): boolean {
    return false;
  }

  /** Always false, since nothing here is one. */
  isFiniteSetSort(_value: unknown): boolean {
    return false;
  }

  #is(value: unknown, kind: abstract new (...args: never) => object): boolean {
    return value instanceof kind && this.kernel.own(value) === value;
  }
}
