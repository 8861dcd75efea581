// What a solver needs of a cache of answers. It asks with the formulas as they were written, since the rewriter orders
// operands by the names in them.
import type { Assignment } from '../evaluate/evaluator.js';
import type { Term } from '../terms/types.js';
import type { SessionOptions } from './contract.js';

/** A solver's library as it has started. */
export interface SolverBuild {
  readonly name: string;
  readonly version: string;
  /** The names of the faults that its adapter knew of. */
  readonly faults: readonly string[];
}

/** A check, with constants in the place of its outer existentials. */
export interface Problem {
  readonly asserted: readonly Term[];
  /** What a core is chosen among. */
  readonly assumed: readonly Term[];
  readonly wantsCore: boolean;
  readonly minimize: Term | undefined;
}

/** An answer that is worth keeping. A core lists positions in `assumed`. */
export type Finding = { readonly by: string } & (
  | { readonly status: 'sat'; readonly assignment: Assignment }
  | { readonly status: 'unsat'; readonly core: readonly number[] }
);

/** The place of one problem in a cache. */
export interface Slot {
  /** The solver checks a model again, but believes an `unsat`. */
  readonly known: Finding | undefined;
  keep(finding: Finding): void;
}

/** The cache as one solver sees it. */
export interface Memory {
  find(problem: Problem, signal: AbortSignal): Promise<Slot>;
  noteStart(build: SolverBuild): void;
  /** Settles when all that was kept has been written. */
  flush(): Promise<void>;
}

/** The key of the session's option that hears of each solver which starts for it. */
export const ON_START: unique symbol = Symbol('onStart');

export interface OwnSessionOptions extends SessionOptions {
  readonly [ON_START]?: (build: SolverBuild) => void;
}
