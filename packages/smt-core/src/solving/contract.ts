import type { Assignment } from '../evaluate/evaluator.js';
import type { Term } from '../terms/types.js';
import type { Capabilities } from './capabilities.js';
import type { Expectation, Opened } from './opened.js';
import type { Solver, SolverOptions } from './solver.js';
import type { Trace } from './trace.js';

/** A way to answer queries: a solver's adapter, or a decorator around one. Make one with `defineBackend`. */
export interface Backend {
  readonly name: string;
  readonly capabilities: Capabilities;
  /** A solver for a user, with the rewriter before this backend and the model check after it. Give no type argument. */
  open<Expected extends Expectation = Solver>(options?: SolverOptions): Promise<Opened<Expected>>;
  /** A bare session, for decorators. */
  connect(options: SessionOptions): Promise<Session>;
}

/** The options that reach the solver itself. */
export interface SessionOptions {
  /** Seeds the solver's random choices. */
  readonly seed?: number;
  /** The memory that the solver may use before a check ends with `unknown`. */
  readonly memoryLimitMb?: number;
  /**
   * In a browser, hears how far the download of a solver's module has come. `totalBytes` is unknown while the server
   * compresses it. The last report of a download, even of a failed one, has `hasEnded`.
   */
  readonly onDownload?: (download: {
    readonly solver: string;
    readonly loadedBytes: number;
    readonly totalBytes: number | undefined;
    readonly hasEnded: boolean;
  }) => void;
  /** A script's options for the solver itself, among those that the capabilities list in `scriptOptions`. */
  readonly scriptOptions?: Readonly<Record<string, string>>;
  /** Hears of each solver that starts for the session. A cache records them with an `unsat`. */
  readonly onStart?: (build: SolverBuild) => void;
}

/** A solver as it has started. */
export interface SolverBuild {
  readonly name: string;
  readonly version: string;
  /** The names of the faults that its adapter knew of. */
  readonly faults: readonly string[];
}

/** Answers one query at a time. It may keep what it learnt for the next, which often shares its lower scopes. */
export interface Session {
  /** Once the query's signal is aborted it settles soon, in any way, and stays usable. */
  check(query: Query): Promise<Answer>;
  dispose(): Promise<void>;
}

/** What every backend must heed in a query. */
export interface PlainQuery {
  /** The assertions by scope, outermost first; there is at least one scope. `ScopeTracker` finds what changed. */
  readonly scopes: readonly (readonly Term[])[];
  /** Formulas that hold for this query alone. */
  readonly assumptions: readonly Term[];
  /** Whether `unsat` should come with the assumptions that it needed. */
  readonly wantsCore: boolean;
  /** Aborted at the deadline or when the user cancels. */
  readonly signal: AbortSignal;
  /** The time that the query was given, as a hint for scheduling. */
  readonly timeoutMs?: number;
  /** Set when the solver should start from nothing, as when a query is put again because its model was wrong. */
  readonly afresh?: boolean;
}

/** A whole problem. All its terms are Boolean, and within the backend's capabilities. */
export interface Query extends PlainQuery {
  /** Where to record passes, members and queries to solvers. A backend without this operation is recorded as one step. */
  readonly trace?: Trace;
  /** The `opinion`s that a cross-check has heard already. The answer must be none of them. */
  readonly excludes?: readonly string[];
  /** How long the solver should search before it gives up by itself, and so keeps its state. Only a hint. */
  readonly solverTimeMs?: number;
  /** The most of its own steps that the solver may take at each call. At that limit the answer is `unknown`, for the reason `timeout`. */
  readonly stepLimit?: number;
  /** An integer or real constant of the formulas, which the model should make as small as the solver can. That is no claim of an optimum. */
  readonly minimize?: Term;
  /**
   * Set on a query that is known to have no model. `unsat` should then come with an `interpolant`: a formula that the
   * scopes imply, that contradicts the assumptions, and that has only constants of both. The caller checks all three.
   */
  readonly interpolate?: true;
  /**
   * Set when the formulas are Horn clauses, for an engine that finds invariants. `sat` then comes with `invariants` and an empty
   * assignment. The caller checks them.
   */
  readonly horn?: true;
}

/** A field of a query that reaches a backend only when its capabilities list it. */
export type Operation = Exclude<keyof Query, keyof PlainQuery>;

/** The assertions of all scopes, and then the assumptions. */
export const formulasOf = ({ scopes, assumptions }: Pick<Query, 'scopes' | 'assumptions'>): Term[] =>
  scopes.flat().concat(assumptions);

/** Why a check has no answer. */
export type UnknownReason = 'timeout' | 'cancelled' | 'memory' | 'crashed' | 'incomplete';

/** What an operation brings with its answer. Nothing has checked it. */
export interface Evidence {
  /** For `interpolate`. */
  readonly interpolant?: Term;
  /** For `horn`: the meaning of each predicate, as a formula in SMT-LIB in which the arguments are called `x0`, `x1` and so on. */
  readonly invariants?: ReadonlyMap<Term, string>;
}

/** A session's answer. */
export type Answer = Evidence & {
  /** Who found it, when that is not the backend itself. */
  readonly by?: string;
  /** The method that found it, when several backends share that method's code. A cross-check counts each once. */
  readonly opinion?: string;
} & (
    | { readonly status: 'sat'; readonly assignment: Assignment }
    | { readonly status: 'unsat'; readonly core?: readonly Term[] }
    | { readonly status: 'unknown'; readonly reason: UnknownReason; readonly detail?: string }
  );
