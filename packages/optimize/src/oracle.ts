import type { CheckResult, Model, Solver, UnknownReason } from '@anysmt/smt-core';
import { type Evidence, Pacer } from '@anysmt/smt-core/backend';
import { Deadline, type OwnCheckOptions } from '@anysmt/smt-core/internal';

/** Ends a series of checks that cannot go on. It never reaches the user. */
export class Undecided extends Error {
  constructor(
    readonly reason: UnknownReason,
    readonly detail?: string,
  ) {
    super(detail ?? reason);
  }
}

export type Decided = CheckResult & Evidence & { readonly status: 'sat' | 'unsat' };

/** Asks a solver a series of questions under one time limit and one signal. */
export class Oracle {
  /** Who answered the last check. */
  by: string;
  /** The models that the evaluator could not check, each with the reason. */
  readonly unchecked = new WeakMap<Model, string>();
  readonly #deadline: Deadline;
  readonly #endsAt: number;
  readonly #depth: number;
  #serials = 0;

  constructor(
    readonly solver: Solver,
    readonly limitMs: number | undefined,
    signal: AbortSignal | undefined,
    private readonly stepLimit?: number,
  ) {
    this.by = solver.name;
    this.#depth = solver.depth;
    this.#deadline = new Deadline(limitMs, signal);
    this.#endsAt = performance.now() + (limitMs ?? Infinity);
  }

  /** Throws `Undecided` where the solver has no answer. */
  async check(options: OwnCheckOptions = {}, solver = this.solver): Promise<Decided> {
    return (await this.checkWithin(Infinity, options, solver)) as Decided;
  }

  /** As `check`, but gives nothing when the answer takes longer than a slice of the time. Under a limit in steps there are no slices. */
  async checkWithin(wantedMs: number, options: OwnCheckOptions, solver = this.solver): Promise<Decided | undefined> {
    const { stepLimit } = this;
    const sliceMs = stepLimit ? Infinity : wantedMs;
    const leftMs = this.#endsAt - performance.now();
    this.requireRunning();
    if (leftMs <= 0) throw new Undecided('timeout');
    const isUnlimited = this.limitMs === undefined && sliceMs === Infinity;
    const timeoutMs = isUnlimited ? undefined : Math.min(sliceMs, leftMs);
    const result = await solver.check({
      ...options,
      timeoutMs,
      ...(stepLimit && { stepLimit }),
      signal: this.#deadline.signal,
    });
    this.by = result.by;
    this.requireRunning();
    if (result.status === 'sat' && result.unchecked) this.unchecked.set(result.model, result.unchecked);
    if (result.status !== 'unknown') return result;
    if (result.reason === 'timeout' && sliceMs < leftMs) return undefined;
    throw new Undecided(result.reason, result.detail);
  }

  /** The result of work between checks. Throws `Undecided` as soon as the time is up. */
  async paced<T>(work: (pacer: Pacer) => Promise<T>): Promise<T> {
    const result = await this.#deadline.race(work(new Pacer(this.#deadline.signal)));
    this.requireRunning();
    return result as T;
  }

  /** Closes the scopes that the series has opened so far. */
  rewind(): void {
    this.requireRunning();
    this.solver.pop(this.solver.depth - this.#depth);
  }

  /** A number for an auxiliary constant, which no other in this series has. */
  nextSerial(): number {
    return this.#serials++;
  }

  requireRunning(): void {
    if (this.#deadline.reason) throw new Undecided(this.#deadline.reason);
  }

  cancel(): void {
    this.#deadline.cancel();
  }

  release(): void {
    this.#deadline.release();
  }
}
