import type { FunctionOf, FunctionValue, Sort, Value } from '@anysmt/smt-core';
import type { Operator, OperatorIn, Theory, theoryNames } from '@anysmt/smt-core/backend';

/**
 * One context of a solver, whose terms are `T`. It is synchronous and may block for as long as it likes:
 * deadlines, crashes and replay are the host's business. After any of its calls throws, it is only disposed.
 */
export interface Driver<T> {
  /** Builds terms, each once. They must stay valid until `dispose`, also across `pop`. */
  readonly operators: Partial<OperatorTable<T, never, Feature>>;
  /** Whether `check` takes any formula as an assumption. Otherwise it only gets Boolean constants. */
  readonly assumesFormulas?: boolean;
  /** For a solver that recurses: terms deeper than this are cut by constants that are asserted equal to them. */
  readonly deepestTerm?: number;
  /** For a solver that multiplies out: products of bit-vectors of a higher degree than this are cut in the same way. */
  readonly highestDegree?: number;
  /** Whether it stays usable after its `check` has given up for lack of time or of a method. */
  readonly goesOnAfterUnknown?: boolean;
  assert(formula: T): void;
  /** Only called when the setup is `incremental`, as is `pop`. */
  push(): void;
  pop(): void;
  /** Throws `GaveUp` when the solver has no answer. The limits come only to an adapter that lists `solverTimeMs` or `stepLimit`. */
  check(assumptions: readonly T[], timeMs?: number, stepLimit?: number): 'sat' | 'unsat';
  /** For an adapter that lists the operation `minimize`: as `check`, with a model in which a number is as small as it can find. */
  minimize?(objective: T, assumptions: readonly T[]): 'sat' | 'unsat';
  /**
   * For an adapter that lists the operation `interpolate`, in place of `check` when the setup has `interpolants`: a formula
   * between what is asserted and `others`, in SMT-LIB. A constant is called `c` and the `id` of its node.
   */
  interpolant?(others: readonly T[]): string;
  /**
   * For an adapter that lists the operation `horn`, in place of `check`: solves what is asserted as Horn clauses. It gives the meaning of each
   * predicate in SMT-LIB, with the arguments `x0`, `x1` and so on. A retry follows invariants that were wrong.
   */
  invariants?(
    predicates: readonly { readonly native: T; readonly sort: Sort }[],
    limits: { readonly isRetry: boolean; readonly stepLimit?: number },
  ): readonly string[] | 'unsat';
  /** Right after `unsat`, when the setup has `cores`: those of the assumptions that were needed. */
  core(assumptions: readonly T[]): readonly T[];
  /** Right after `sat`: the value of a constant or of another quantifier-free term, which is never a function. */
  value(term: T, sort: Sort, element: ElementNumbering): Value;
  /** Where this is absent or gives nothing, the host builds the function from the values of its applications. */
  functionValue?(term: T, sort: FunctionOf, element: ElementNumbering): FunctionValue | undefined;
  /** Frees the context and all its terms. */
  dispose(): void;
}

/** What a context will be used for. When a later query needs more, the host makes a new context. */
export interface Setup {
  /** All that its terms use, for choosing a logic or a tactic. */
  readonly features: readonly Feature[];
  /** When false, there is exactly one `check`, with no assumptions and no `push` before it. */
  readonly incremental: boolean;
  /** Whether `core` may be called. It implies `incremental`. */
  readonly cores: boolean;
  /** Whether its only query is one call of `interpolant`. */
  readonly interpolants?: boolean;
  readonly seed: number | undefined;
  /** The user's options for the solver itself. Throw a `UsageError` for one that it does not take. */
  readonly options: NativeOptions;
}

/** A loaded solver. A process has at most one of its drivers at a time. */
export interface Adapter<T> {
  /** As the library reports it; the first dotted number in it counts. */
  readonly version: string;
  open(setup: Setup): Driver<T>;
}

/**
 * How to build each operator of the theories that an adapter has `Declared`, but those that the solver `Lacks`. The
 * compiler finds one that is left out. The default, floats and `theoryNames`, stays the same in every release.
 */
export type OperatorTable<
  T,
  Lacks extends Operator = never,
  Declared extends Feature = (typeof theoryNames)[number] | 'floats',
> = {
  readonly [Op in Exclude<OperatorIn<Declared>, Lacks>]: (args: readonly T[], node: TermNode) => T;
};

/** The term to build. For `const` and `var`, make a new symbol on each call. */
export interface TermNode {
  /** No other term of the context has this number, so it can name a symbol. */
  readonly id: number;
  readonly sort: Sort;
  readonly indices: readonly number[];
  /** The value of a literal. */
  readonly value: Value | undefined;
  readonly operands: readonly TermNode[];
  /** Whether a bound variable occurs in it. */
  readonly open: boolean;
}

/** A theory, or floats and rounding modes. */
export type Feature = Theory | 'floats';

/** Options in the solver's own words. */
export type NativeOptions = Readonly<Record<string, string | number | boolean>>;

/** Numbers the elements of an uninterpreted sort within one model, by any key that tells them apart. */
export type ElementNumbering = (sort: Sort, key: string | number | bigint) => number;

/** The operators of integers and reals, for the `Lacks` of an `OperatorTable`. */
export type ArithmeticOperator =
  | ('neg' | '+' | '-' | '*' | '/' | 'div' | 'mod' | '<' | '<=')
  | ('to_real' | 'to_int' | 'ubv_to_int' | 'int_to_bv' | 'fp.from_real' | 'fp.to_real');

/** The operators of quantifiers, for the `Lacks` of an `OperatorTable`. */
export type QuantifierOperator = 'var' | 'forall' | 'exists';

/** Thrown by a driver to make the answer `unknown`: the solver gave up, or its model has no exact value. */
export class GaveUp extends Error {
  constructor(
    detail: string,
    readonly reason: 'incomplete' | 'memory' | 'timeout' = 'incomplete',
  ) {
    super(detail);
  }
}

/** The sorts of the contract's first edition. */
type FirstSort = Exclude<Sort, { readonly kind: 'Datatype' | 'String' | 'RegLan' | 'Seq' }>;

/**
 * Makes each of a solver's sorts once. `make` may call the result, for the parts of a sort. An adapter that declares
 * a later theory gives `Known` as `Sort`; any other never meets its sorts.
 */
export function cacheSorts<S, Known extends Sort = FirstSort>(make: (sort: Known) => S): (sort: Sort) => S {
  const made = new Map<Sort, S>();
  return (sort) => {
    if (!made.has(sort)) made.set(sort, make(sort as Known));
    return made.get(sort) as S;
  };
}
