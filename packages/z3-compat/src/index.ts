import * as enums from './enums.js';
import { Z3AssertionError, Z3Error } from './errors.js';
import { createApi, init, killThreads } from './init.js';

export type { Ast } from './ast.js';
export type { AstMap, AstVector } from './collections.js';
export type { Context } from './context.js';
export * from './enums.js';
export type { Expr, FuncDecl } from './expr.js';
export type { ContextCtor, Z3HighLevel, Z3LowLevel } from './init.js';
export type * from './low-level/handles.js';
export type { Fixedpoint } from './solving/fixedpoint.js';
export type { FuncEntry, FuncInterp } from './solving/func-interp.js';
export type { Model } from './solving/model.js';
export type { Optimize } from './solving/optimize.js';
export type { Params } from './solving/params.js';
export type { Solver } from './solving/solver.js';
export type { Statistics, StatisticsEntry } from './solving/statistics.js';
export type { Sort } from './sort.js';
export type { Arith, ArithSort, IntCreation, IntNum, RatNum, RealCreation } from './theories/arith.js';
export type { SMTArray, SMTArrayCreation, SMTArraySort, SMTSet, SMTSetCreation, SMTSetSort } from './theories/array.js';
export type { BitVec, BitVecCreation, BitVecNum, BitVecSort } from './theories/bitvec.js';
export type { Bool, BoolCreation, BoolSort } from './theories/bool.js';
export type { Datatype, DatatypeCreation, DatatypeExpr, DatatypeSort } from './theories/datatype.js';
export type { FP, FPCreation, FPNum, FPRM, FPRMCreation, FPRMSort, FPSort } from './theories/float.js';
export type { FuncDeclCreation, RecFuncCreation, SortCreation } from './theories/functions.js';
export type { Quantifier } from './theories/quantifier.js';
export type { RCFNum, RCFNumCreation } from './theories/real-numbers.js';
export type { Re, ReCreation, ReSort } from './theories/regex.js';
export type { Seq, SeqCreation, SeqSort, StringCreation } from './theories/seq.js';
export type * from './types.js';
export { createApi, init, killThreads, Z3AssertionError, Z3Error };

/** `z3-solver` is CommonJS, so an ES module may import all of it as one object. */
const everything = { ...enums, createApi, init, killThreads, Z3AssertionError, Z3Error };
export default everything;
