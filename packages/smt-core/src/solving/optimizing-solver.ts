// What `@anysmt/optimize` adds to a solver. The types are here so that every backend can name them.
import type { AnyTerm, Term } from '../terms/types.js';
import type { Int, Real } from '../theories/arithmetic/sorts.js';
import type { Rational } from '../theories/arithmetic/value.js';
import type { BitVec } from '../theories/bitvec/sorts.js';
import type { Bool } from '../theories/boolean/sorts.js';
import type { Float } from '../theories/float/sorts.js';
import type { Value } from '../values/value.js';
import type { Backend, UnknownReason } from './contract.js';
import type { Model } from './model.js';
import type { CheckOptions, CheckResult, Solver, SolverOptions } from './solver.js';

/** The sorts that can be optimised. */
type Ordered = BitVec | Int | Real | Float;

/** A formula that should hold, and the cost of violating it. The weight is 1 by default, and a negative one is a reward. */
export type SoftConstraint =
  AnyTerm<Bool> | { readonly formula: AnyTerm<Bool>; readonly weight?: number | bigint | string | Rational };

/** What to optimise: a term, or the total weight of the soft constraints that are violated. `signed` is for bit-vectors. */
export type Objective =
  | { readonly minimize: AnyTerm<Ordered>; readonly signed?: boolean }
  | { readonly maximize: AnyTerm<Ordered>; readonly signed?: boolean }
  | { readonly soft: readonly SoftConstraint[] };

type ValueOf<O> = O extends { readonly minimize: AnyTerm<infer S> } | { readonly maximize: AnyTerm<infer S> }
  ? Value<S>
  : Rational;

/** How far the search for one objective has come. */
export interface Progress<V> {
  /** The best model so far. */
  readonly model: Model;
  /** The objective's value in it. */
  readonly value: V;
  /** It is proved that no model is better than this. */
  readonly bound: V | undefined;
  /** Why the evaluator could not check the model against every assertion, as in the result of a check. */
  readonly unchecked?: string;
}

/** How far the search for several objectives has come. */
export interface LexicographicProgress<Objectives extends readonly Objective[] = readonly Objective[]> {
  /** The best model so far. */
  readonly model: Model;
  /** Each objective's value in it. */
  readonly values: { readonly [I in keyof Objectives]: ValueOf<Objectives[I]> };
  /** For each objective, a value that no model betters while it is best for the earlier ones. */
  readonly bounds: { readonly [I in keyof Objectives]: ValueOf<Objectives[I]> | undefined };
  /** How many objectives, from the first, are at their optimum. */
  readonly solved: number;
  /** Why the evaluator could not check the model against every assertion, as in the result of a check. */
  readonly unchecked?: string;
}

type Absent<Best> = { readonly [Key in keyof Best]?: undefined };

/**
 * The outcome of an optimisation, with the best that it found. `unattained` means that models come arbitrarily close
 * to the bound, and none has it. `by` names who answered the last check.
 */
export type Optimum<Best> = { readonly by: string } & (
  | ({ readonly status: 'optimal' | 'unbounded' | 'unattained' } & Best)
  | ({ readonly status: 'unsat' } & Absent<Best>)
  | ({ readonly status: 'unknown'; readonly reason: UnknownReason; readonly detail?: string } & (Best | Absent<Best>))
);

/** Options for one optimisation. The time limit and the signal cover all its checks. */
export interface OptimizeOptions<Best> extends Omit<CheckOptions, 'core'> {
  /** Is called with each better model and each better bound. */
  readonly onProgress?: (best: Best) => void;
}

/** The outcome of `interpolate`: the interpolants, a model of all the parts, or the reason why there is neither. */
export type Interpolation =
  | { readonly status: 'unsat'; readonly interpolants: readonly Term<Bool>[]; readonly by: string }
  | Exclude<CheckResult, { readonly status: 'unsat' }>;

interface TermOptions<S extends Ordered> extends OptimizeOptions<Progress<Value<S>>> {
  /** Orders a bit-vector in two's complement, and gives its value and bound with their sign. */
  readonly signed?: boolean;
}

/**
 * A solver that also optimises, lists models, and finds minimal cores and interpolants. Each of these leaves the stack as it was, and
 * until it ends the solver takes no call but `dispose`.
 */
export interface OptimizingSolver extends Solver {
  /**
   * A model in which a bit-vector, an integer, a real or a float is least. A float is never NaN, and -0 is below +0. The term must have
   * no quantifier. In nonlinear arithmetic, an optimum that is irrational, unattained or missing may give `unknown`.
   *
   * @example
   * const { status, value, model } = await solver.minimize(cost, { timeoutMs: 10_000 });
   */
  minimize<S extends Ordered>(term: AnyTerm<S>, options?: TermOptions<S>): Promise<Optimum<Progress<Value<S>>>>;
  /** As `minimize`, for the greatest value. */
  maximize<S extends Ordered>(term: AnyTerm<S>, options?: TermOptions<S>): Promise<Optimum<Progress<Value<S>>>>;
  /**
   * Optimises each objective among the models that are best for those before it. The status is about the first that
   * has no optimum.
   *
   * @example
   * await solver.optimize([{ soft: [p, { formula: q, weight: 3 }] }, { minimize: cost }]);
   */
  optimize<const Objectives extends readonly Objective[]>(
    objectives: Objectives,
    options?: OptimizeOptions<LexicographicProgress<Objectives>>,
  ): Promise<Optimum<LexicographicProgress<Objectives>>>;
  /**
   * One model for each combination of values that the terms can take. The time limit is for each model. When the
   * solver cannot tell whether there is another, the loop throws an `EnumerationError`. Values differ in the sense of `eq`. The terms
   * must have sorts with literals, which functions, regular expressions and uninterpreted sorts do not.
   *
   * @example
   * for await (const model of solver.models([x, y])) console.log(model.get(x), model.get(y));
   */
  models(terms: readonly AnyTerm[], options?: Omit<CheckOptions, 'core'>): AsyncGenerator<Model, void, undefined>;
  /**
   * For parts that have no model together, an interpolant between each part and the next. It follows from the one before
   * it and its own part, contradicts the later parts, and has only constants that both sides have. The solver's
   * assertions belong to every part. It needs cvc5 or MathSAT.
   *
   * Each interpolant is checked, and one that fails gives `unknown`. So does one about the encoding of a theory that the solver lacks,
   * such as floats from `fp2bv`. MathSAT interpolates over its own floats.
   *
   * @example
   * const result = await solver.interpolate([x.eq(0), y.eq(x.add(1)), y.lt(0)]);
   * if (result.status === 'unsat') console.log(result.interpolants.join(' '));
   */
  interpolate(
    parts: readonly (AnyTerm<Bool> | readonly AnyTerm<Bool>[])[],
    options?: Pick<CheckOptions, 'timeoutMs' | 'signal'>,
  ): Promise<Interpolation>;
  /**
   * As `check` with a core, from which no formula can be left out. `isMinimal` is false when that could not be
   * established, as at a time limit.
   */
  minimalCore(
    options?: CheckOptions & { readonly core?: true | 'assumptions' },
  ): Promise<
    CheckResult<readonly Term<Bool>[]> &
      ({ readonly status: 'sat' | 'unknown' } | { readonly status: 'unsat'; readonly isMinimal: boolean })
  >;
}

/** A backend whose solvers optimise. All of anysmt's are, and `optimizing` makes one of any other. */
export interface OptimizingBackend extends Backend {
  open(options?: SolverOptions): Promise<OptimizingSolver>;
}

/**
 * An `OptimizingSolver` as anysmt's own functions give it. A variable of this type also takes what any backend opens, though
 * that may not optimise, so write `OptimizingSolver` in your own declarations.
 */
export interface BuiltInSolver extends OptimizingSolver {
  /** Only for the compiler: it is not there at run time. */
  readonly '~opened'?: BuiltInSolver;
}

/**
 * An `OptimizingBackend` as anysmt's own functions give it. A variable of this type also takes any `Backend`, though that may
 * not optimise, so write `OptimizingBackend` in your own declarations.
 */
export interface BuiltInBackend extends OptimizingBackend {
  /** Only for the compiler, which so gives a list of both kinds of backend the type `Backend[]`. */
  readonly '~builtIn'?: true;
  open(options?: SolverOptions): Promise<BuiltInSolver>;
}
