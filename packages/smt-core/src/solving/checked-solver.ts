import { SortError, UnsupportedError, UsageError } from '../errors.js';
import { type Assignment, Evaluator } from '../evaluate/evaluator.js';
import { enforceLimit } from '../limits.js';
import { foldRealLiterals, rewrite } from '../rewrite/rewrite.js';
import { Bool } from '../sorts.js';
import { operand } from '../terms/builders.js';
import { uses } from '../terms/features.js';
import type { Term } from '../terms/types.js';
import type { Operand } from '../values/coerce.js';
import { type Capabilities, findGap } from './capabilities.js';
import type { Backend, Session } from './contract.js';
import { Deadline } from './deadline.js';
import { modelOf } from './model.js';
import { validateCheckOptions, validateSolverOptions } from './options.js';
import { Pacer } from './pacer.js';
import type { CheckOptions, CheckResult, Solver, SolverOptions } from './solver.js';

/** A formula as the user wrote it and as the backend gets it. */
interface Formula {
  readonly written: Term<Bool>;
  readonly sent: Term;
}

/** Only scopes that hold assertions are kept, so that `push` costs nothing. */
interface Scope {
  readonly depth: number;
  readonly formulas: Formula[];
}

const sentOf = (formulas: readonly Formula[]) => formulas.map((formula) => formula.sent);

function requireCount(call: string, count: number): void {
  if (!Number.isInteger(count) || count < 0)
    throw new UsageError(`${call} takes a whole number of scopes, but got ${count}`);
}

/** The solver that users hold: it keeps the stack, rewrites what goes to a session and checks what comes back. */
class CheckedSolver implements Solver {
  readonly name: string;
  readonly capabilities: Capabilities;
  readonly #session: Session;
  readonly #options: SolverOptions;
  readonly #accepted = new WeakSet<Term>();
  #scopes: Scope[] = [{ depth: 0, formulas: [] }];
  #depth = 0;
  #checks = 0;
  #running: Deadline | undefined;
  /** Settles when the session is free, which after a deadline is later than the user has the result. */
  #idle: Promise<unknown> = Promise.resolve();
  #disposal: Promise<void> | undefined;

  constructor(backend: Backend, session: Session, options: SolverOptions) {
    this.name = backend.name;
    this.capabilities = backend.capabilities;
    this.#session = session;
    this.#options = options;
  }

  get depth(): number {
    return this.#depth;
  }

  get assertions(): Term<Bool>[] {
    return this.#formulas().map((formula) => formula.written);
  }

  assert(...sources: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): void {
    this.#requireReady('assert');
    const formulas = sources.flat().map((source) => this.#prepare(source, 'an assertion'));
    if (this.#top().depth < this.#depth) this.#scopes.push({ depth: this.#depth, formulas: [] });
    for (const formula of formulas) this.#top().formulas.push(formula);
  }

  push(count = 1): void {
    this.#requireReady('push');
    enforceLimit('scopes', this.#depth + count, 'the number of open scopes');
    requireCount('push', count);
    this.#depth += count;
  }

  pop(count = 1): void {
    this.#requireReady('pop');
    requireCount('pop', count);
    if (count > this.#depth)
      throw new UsageError(`cannot pop ${count} with ${this.#depth} open ${this.#depth === 1 ? 'scope' : 'scopes'}`);
    this.#depth -= count;
    while (this.#top().depth > this.#depth) this.#scopes.pop();
  }

  reset(): void {
    this.#requireReady('reset');
    this.#scopes = [{ depth: 0, formulas: [] }];
    this.#depth = 0;
  }

  async check(options: CheckOptions = {}): Promise<CheckResult<never>> {
    this.#requireReady('check');
    validateCheckOptions(options);
    const assumed = (options.assume ?? []).map((source) => this.#prepare(source, 'an assumption'));
    const timeoutMs = options.timeoutMs ?? this.#options.timeoutMs;
    const deadline = new Deadline(timeoutMs, options.signal);
    this.#running = deadline;
    try {
      const work = this.#idle.then(() => this.#decide(assumed, options.core ?? false, deadline.signal, timeoutMs));
      this.#idle = work.then(nothing, nothing);
      const result = await deadline.race(work);
      return (result ?? { status: 'unknown', reason: deadline.reason, by: this.name }) as CheckResult<never>;
    } finally {
      deadline.release();
      this.#running = undefined;
    }
  }

  dispose(): Promise<void> {
    this.#running?.cancel();
    this.#disposal ??= this.#idle.then(() => this.#session.dispose());
    return this.#disposal;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  async #decide(
    assumed: Formula[],
    core: boolean | 'assumptions',
    signal: AbortSignal,
    timeoutMs?: number,
    afresh = false,
  ): Promise<CheckResult> {
    signal.throwIfAborted();
    const all = this.#formulas().concat(assumed);
    // A core of assertions is a core of assumptions in a query that assumes them.
    const candidates = core === true ? all : assumed;
    const scopes = core === true ? [[]] : this.#scopes.map((scope) => sentOf(scope.formulas));
    const assumptions = [...new Set(sentOf(candidates))];
    const query = { scopes, assumptions, wantsCore: core !== false, signal, timeoutMs };
    const isFirst = this.#checks++ === 0;
    const answer = await this.#session.check(afresh ? { ...query, afresh } : query);
    const by = answer.by ?? this.name;
    if (answer.status === 'unknown') return { ...answer, by };
    if (answer.status === 'sat') {
      const result = await this.#checkModel(answer.assignment, all, signal, by);
      // What a solver keeps from earlier checks can spoil its model.
      return result.status === 'sat' || isFirst || afresh
        ? result
        : this.#decide(assumed, core, signal, timeoutMs, true);
    }
    if (core === false) return { status: 'unsat', core: undefined, by };
    const needed = new Set(answer.core ?? assumptions);
    return {
      status: 'unsat',
      core: candidates.filter(({ sent }) => needed.delete(sent)).map(({ written }) => written),
      by,
    };
  }

  async #checkModel(
    assignment: Assignment,
    formulas: Formula[],
    signal: AbortSignal,
    by: string,
  ): Promise<CheckResult> {
    const evaluator = new Evaluator(assignment);
    if (this.#options.checkModels !== false) {
      const checkable = formulas.map(({ written }) => written).filter((term) => !uses(term, 'quantifiers'));
      await evaluator.prepare(checkable, new Pacer(signal));
      const violated = checkable.find((term) => !evaluator.get(term));
      if (violated)
        return { status: 'unknown', reason: 'incomplete', detail: `the model from ${by} violates ${violated}`, by };
    }
    return { status: 'sat', model: modelOf(assignment, evaluator), by };
  }

  #prepare(source: unknown, role: string): Formula {
    const written = operand(Bool, source);
    if (written.sort !== Bool) throw new SortError(`${role} must be Bool, but got ${written.sort}`);
    const sent = this.#options.rewrite === false ? foldRealLiterals(written) : rewrite(written);
    const gap = findGap(this.capabilities, sent, this.#accepted);
    if (!gap) return { written: written as Term<Bool>, sent };
    const advice = this.#options.adviseOn?.(sent);
    throw new UnsupportedError(`${this.name} does not support ${gap.lacks}${advice ? `; ${advice}` : ''}`);
  }

  #top(): Scope {
    return this.#scopes[this.#scopes.length - 1];
  }

  #formulas(): Formula[] {
    return this.#scopes.flatMap((scope) => scope.formulas);
  }

  #requireReady(call: string): void {
    if (this.#disposal) throw new UsageError(`cannot ${call}: the solver has been disposed`);
    if (this.#running) throw new UsageError(`cannot ${call} while a check is running; await it first`);
  }
}

function nothing(): void {}

/**
 * Completes a backend with `open`.
 *
 * @example
 * const logged = (inner: Backend) => defineBackend({ ...inner, connect: (options) => watch(inner.connect(options)) });
 */
export function defineBackend(parts: Omit<Backend, 'open'>): Backend {
  const backend: Backend = {
    name: parts.name,
    capabilities: parts.capabilities,
    connect: (options) => parts.connect(options),
    async open(options = {}) {
      validateSolverOptions(options);
      const session = await parts.connect({ seed: options.seed, memoryLimitMb: options.memoryLimitMb });
      return new CheckedSolver(backend, session, { ...options });
    },
  };
  return backend;
}
