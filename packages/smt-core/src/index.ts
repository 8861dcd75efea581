export { AnysmtError, SortError, UnsupportedError, UsageError } from './errors.js';
export { RNA, RNE, RTN, RTP, RTZ } from './modes.js';
export { type Exceptions, exceptions } from './operators/exceptions.js';
export { simplify } from './rewrite/simplify.js';
export type { Capabilities } from './solving/capabilities.js';
export type { Backend, UnknownReason } from './solving/contract.js';
export { createModel, evaluate, type Model } from './solving/model.js';
export type { CheckOptions, CheckResult, Solver, SolverOptions } from './solving/solver.js';
export {
  ArrayOf,
  BFloat16,
  BitVec,
  Bool,
  Float,
  Float16,
  Float32,
  Float64,
  Float80,
  Float128,
  FunctionOf,
  Int,
  Real,
  RoundingMode,
  type Sort,
  Uninterpreted,
} from './sorts.js';
export {
  and,
  constant,
  constantArray,
  distinct,
  exists,
  forall,
  ite,
  literal,
  not,
  or,
  substitute,
} from './terms/builders.js';
export { isTerm } from './terms/make.js';
export type { Term } from './terms/types.js';
export type { Operand } from './values/coerce.js';
export { FloatValue } from './values/float-value.js';
export { Rational } from './values/rational.js';
export type { ModeName } from './values/rounding.js';
export { ArrayValue, FunctionValue } from './values/tables.js';
export type { Value } from './values/value.js';
