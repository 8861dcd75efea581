import './theories/install.js';

export { AnysmtError, SortError, UnsupportedError, UsageError } from './errors.js';
export { simplify } from './rewrite/simplify.js';
export type { Capabilities } from './solving/capabilities.js';
export type { Backend, UnknownReason } from './solving/contract.js';
export { createModel, evaluate, type Model } from './solving/model.js';
export type {
  BuiltInBackend,
  BuiltInSolver,
  Interpolation,
  LexicographicProgress,
  Objective,
  OptimizeOptions,
  OptimizingBackend,
  OptimizingSolver,
  Optimum,
  Progress,
  SoftConstraint,
} from './solving/optimizing-solver.js';
export type { CheckOptions, CheckResult, Solver, SolverOptions } from './solving/solver.js';
export type { TraceStep } from './solving/trace.js';
export type { Sort } from './sorts/sort.js';
export { type Application, hasOperator } from './terms/applications.js';
export { constant, literal, substitute } from './terms/builders.js';
export { hasSort } from './terms/guards.js';
export { isTerm } from './terms/make.js';
export { constantsIn, foldTerm, freshConstant, transform, withOperands } from './terms/toolkit.js';
export type { Term } from './terms/types.js';
export { Algebraic } from './theories/algebraic/value.js';
export { Int, Real } from './theories/arithmetic/sorts.js';
export { Rational } from './theories/arithmetic/value.js';
export { constantArray } from './theories/arrays/builders.js';
export { ArrayOf } from './theories/arrays/sorts.js';
export { ArrayValue } from './theories/arrays/value.js';
export { BitVec } from './theories/bitvec/sorts.js';
export { and, distinct, ite, not, or } from './theories/boolean/builders.js';
export type { Choice } from './theories/boolean/choice.js';
export { Bool } from './theories/boolean/sorts.js';
export { atLeast, atMost, type Counted, exactly } from './theories/counting/builders.js';
export { product, sum } from './theories/counting/folds.js';
export type { Datatype } from './theories/datatypes/types.js';
export { type Exceptions, exceptions } from './theories/float/exceptions.js';
export { RNA, RNE, RTN, RTP, RTZ } from './theories/float/modes.js';
export type { ModeName } from './theories/float/rounding.js';
export { BFloat16, Float, Float16, Float32, Float64, Float80, Float128, RoundingMode } from './theories/float/sorts.js';
export { FloatValue } from './theories/float/value.js';
export { exists, forall, type QuantifierHints } from './theories/quantifiers/builders.js';
export { FunctionOf, Uninterpreted } from './theories/uninterpreted/sorts.js';
export { FunctionValue } from './theories/uninterpreted/value.js';
export type { Operand } from './values/coerce.js';
export type { Value } from './values/value.js';
