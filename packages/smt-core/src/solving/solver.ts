/// <reference lib="esnext.disposable" preserve="true" />
import type { AnyTerm, Term } from '../terms/types.js';
import type { Bool } from '../theories/boolean/sorts.js';
import type { Operand } from '../values/coerce.js';
import type { Capabilities } from './capabilities.js';
import type { SessionOptions, UnknownReason } from './contract.js';
import type { Model } from './model.js';
import type { TraceStep } from './trace.js';

// Lets these declarations compile with the types of neither Node nor the DOM.
declare global {
  interface AbortSignal {
    readonly aborted: boolean;
  }
}

/** Options for the whole life of a solver. */
export interface SolverOptions extends Omit<SessionOptions, 'scriptOptions' | 'onStart'> {
  /** The time limit of each check that gives none of its own. */
  readonly timeoutMs?: number;
  /** The limit in steps of each check that gives none of its own. */
  readonly stepLimit?: number;
  /** Whether the evaluator checks each model against the assertions before it is returned. Default: true. */
  readonly checkModels?: boolean;
  /** Whether terms are simplified on their way to the backend. Default: true. */
  readonly rewrite?: boolean;
  /** Adds to the message of an `UnsupportedError`, for example the backends that would take the term. */
  readonly adviseOn?: (term: Term) => string | undefined;
  /** Gets what each check did, as it ends. Counting the terms for it takes time for the whole stack. */
  readonly onTrace?: (check: TraceStep) => void;
}

/** Options for one check. */
export interface CheckOptions {
  /** Formulas that hold for this check alone. */
  readonly assume?: readonly Operand<Bool>[];
  /** Asks for an unsat core: among assertions and assumptions alike, or with `'assumptions'` among those alone. */
  readonly core?: boolean | 'assumptions';
  /** Ends the check with `unknown` after this time. */
  readonly timeoutMs?: number;
  /**
   * Ends the check with `unknown` after so many of the solver's own steps, which do not depend on the machine or its load.
   * A backend that counts none throws an `UnsupportedError`.
   */
  readonly stepLimit?: number;
  /** Ends the check with `unknown` when aborted. */
  readonly signal?: AbortSignal;
}

/** The outcome of a check. `by` names the backend, or the part of one, that answered. */
export type CheckResult<Core = readonly Term<Bool>[] | undefined> = { readonly by: string } & (
  | {
      readonly status: 'sat';
      readonly model: Model;
      /** Why the evaluator could not check the model against every assertion, such as a quantifier in one. */
      readonly unchecked?: string;
    }
  | { readonly status: 'unsat'; readonly core: Core }
  | { readonly status: 'unknown'; readonly reason: UnknownReason; readonly detail?: string }
);

/**
 * A stack of assertions and a backend to check them.
 *
 * @example
 * solver.assert(x.mul(x).lt(0));
 * const result = await solver.check({ timeoutMs: 5_000 }); // result.status is 'unsat'
 */
export interface Solver extends AsyncDisposable {
  /** The name of the backend. */
  readonly name: string;
  /** The theories and operations that it takes. */
  readonly capabilities: Capabilities;
  /** The number of open scopes. */
  readonly depth: number;
  /** What is asserted now, outermost scope first. */
  readonly assertions: readonly Term<Bool>[];
  /** Adds formulas to the current scope: all of them or, when it throws, none. An array stands for its elements. */
  assert(...formulas: readonly (AnyTerm<Bool> | readonly AnyTerm<Bool>[])[]): void;
  /**
   * The same with plain booleans.
   *
   * @deprecated One here is usually `a === b` for `a.eq(b)`. For a known truth value, write `literal(Bool, value)`.
   */
  assert(...formulas: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): void;
  /** Opens scopes. */
  push(count?: number): void;
  /** Closes scopes, and drops what was asserted in them. */
  pop(count?: number): void;
  /** Drops all scopes and assertions. */
  reset(): void;
  /** Decides whether the assertions can hold together. Until it ends, the solver takes no call but `dispose`. */
  check(options: CheckOptions & { readonly core: true | 'assumptions' }): Promise<CheckResult<readonly Term<Bool>[]>>;
  /** The same, where no core is asked for. */
  check(options?: CheckOptions): Promise<CheckResult>;
  /** Releases the backend and cancels a running check. Calling it again does nothing. */
  dispose(): Promise<void>;
}
