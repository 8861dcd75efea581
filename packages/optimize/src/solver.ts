import type {
  Backend,
  Bool,
  Capabilities,
  CheckOptions,
  CheckResult,
  Interpolation,
  LexicographicProgress,
  Model,
  Operand,
  OptimizeOptions,
  OptimizingBackend,
  OptimizingSolver,
  Optimum,
  Progress,
  Solver,
  SolverOptions,
  Term,
} from '@anysmt/smt-core';
import { UsageError } from '@anysmt/smt-core';
import { isRecord, Pipeline, validateOptions } from '@anysmt/smt-core/internal';
import { EnumerationError, enumerable } from './enumerable.js';
import { shrink } from './minimal-core.js';
import { optimumOfOne, progressOfOne } from './one-objective.js';
import { Oracle, Undecided } from './oracle.js';
import { coreRules, limitRules, objectiveList, optimizeRules, seriesRules, termRules } from './rules.js';
import { openScope } from './scope.js';

const BUSY = {
  check: 'while a check is running; await it first',
  optimization: 'while an optimisation is running; await it first',
  enumeration: 'during an enumeration; finish the loop over models, or leave it with break',
};

type TermOptions = OptimizeOptions<Progress<never>> & { readonly signed?: boolean };

/** A series of checks that has the solver to itself, and the stack that the user sees meanwhile. */
interface Series extends Pick<Solver, 'depth' | 'assertions'> {
  readonly kind: keyof typeof BUSY;
  oracle?: Oracle;
}

/** The result of a series that could not go on. Any other error is thrown again. */
function undecided(error: unknown, { by }: Oracle): CheckResult & { readonly status: 'unknown' } {
  if (!(error instanceof Undecided)) throw error;
  return { status: 'unknown', reason: error.reason, detail: error.detail, by };
}

/** Adds to a solver what can be done with a series of its checks. */
export class Optimizer implements OptimizingSolver {
  readonly #inner: Solver;
  /** Absent when a user's own solver is wrapped for one optimisation. */
  readonly #backend: Backend | undefined;
  readonly #options: SolverOptions;
  #series: Series | undefined;
  #checks = 0;
  #isDisposed = false;

  readonly name: string;
  readonly capabilities: Capabilities;

  constructor(inner: Solver, backend: Backend | undefined, options: SolverOptions) {
    this.#inner = inner;
    this.#backend = backend;
    this.#options = options;
    this.name = inner.name;
    this.capabilities = inner.capabilities;
  }

  get depth(): number {
    return (this.#series ?? this.#inner).depth;
  }

  get assertions(): readonly Term<Bool>[] {
    return (this.#series ?? this.#inner).assertions;
  }

  assert(...formulas: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): void {
    this.#unlessBusy('assert').assert(...formulas);
  }

  push(count?: number): void {
    this.#unlessBusy('push').push(count);
  }

  pop(count?: number): void {
    this.#unlessBusy('pop').pop(count);
  }

  reset(): void {
    this.#unlessBusy('reset').reset();
  }

  async check(options?: CheckOptions): Promise<CheckResult<never>> {
    const solver = this.#unlessBusy('check');
    this.#checks++;
    try {
      return (await solver.check(options)) as CheckResult<never>;
    } finally {
      this.#checks--;
    }
  }

  minimize(term: unknown, options: TermOptions = {}): Promise<Optimum<Progress<never>>> {
    return this.#optimizeTerm('minimize', term, options);
  }

  maximize(term: unknown, options: TermOptions = {}): Promise<Optimum<Progress<never>>> {
    return this.#optimizeTerm('maximize', term, options);
  }

  async optimize(objectives: readonly unknown[], options: OptimizeOptions<never> = {}): Promise<Optimum<never>> {
    validateOptions('optimize', optimizeRules, options);
    const list = objectiveList('optimize', objectives);
    return (await this.#optimize('optimize', list, options as OptimizeOptions<unknown>)) as Optimum<never>;
  }

  models(terms: unknown, options: Omit<CheckOptions, 'core'> = {}): AsyncGenerator<Model, void, undefined> {
    this.#requireIdle('list models');
    validateOptions('models', seriesRules, options);
    return this.#enumerate(enumerable(terms), { ...options });
  }

  async minimalCore(options: CheckOptions = {}): ReturnType<OptimizingSolver['minimalCore']> {
    validateOptions('minimalCore', coreRules, options);
    const { assume, core = true } = options;
    const series = this.#begin('find a minimal core', 'check');
    const oracle = this.#oracleFor(series, options);
    let spare: Promise<Solver> | undefined;
    try {
      const result = await oracle.check({ assume, core });
      if (result.status === 'sat') return result;
      // Assertions cannot be taken off a stack one by one, so a second solver assumes them.
      if (core === true) spare = this.#backend?.open(this.#options);
      return { ...result, ...(await shrink(oracle, result.core ?? [], spare ?? this.#inner)) };
    } catch (error) {
      return undecided(error, oracle);
    } finally {
      // The second solver may still be starting, so waiting for it here could overrun the time limit.
      spare?.then((solver) => solver.dispose()).catch(() => {});
      this.#end(series);
    }
  }

  async interpolate(parts: unknown, options: Pick<CheckOptions, 'timeoutMs' | 'signal'> = {}): Promise<Interpolation> {
    validateOptions('interpolate', limitRules, options);
    const series = this.#begin('interpolate', 'check');
    const oracle = this.#oracleFor(series, options);
    try {
      return await (await import('./interpolation.js')).interpolateInOrder(oracle, parts);
    } catch (error) {
      return undecided(error, oracle);
    } finally {
      this.#end(series);
    }
  }

  dispose(): Promise<void> {
    this.#isDisposed = true;
    this.#series?.oracle?.cancel();
    return this.#inner.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  async #optimizeTerm(call: string, term: unknown, options: TermOptions): Promise<Optimum<Progress<never>>> {
    validateOptions(call, termRules, options);
    const { signed, onProgress, ...rest } = options;
    const report = onProgress && ((best: LexicographicProgress) => onProgress(progressOfOne(best)));
    return optimumOfOne(await this.#optimize(call, [{ [call]: term, signed }], { ...rest, onProgress: report }));
  }

  #optimize(
    call: string,
    objectives: readonly unknown[],
    options: OptimizeOptions<LexicographicProgress>,
  ): Promise<Optimum<LexicographicProgress>> {
    return Optimizer.run(this, call, options, async (oracle) => {
      // The searches are loaded on demand, since every solver has this class and most never optimise.
      const { goalOf, optimizeInOrder } = await import('./searches.js');
      return optimizeInOrder(oracle, objectives.map(goalOf), options);
    });
  }

  /** Runs an optimisation that has a solver to itself, under one time limit, and then restores the solver's stack. */
  static async run<T>(
    solver: Solver,
    call: string,
    limits: CheckOptions,
    work: (oracle: Oracle) => Promise<T>,
  ): Promise<T> {
    const own = solver instanceof Optimizer ? solver : new Optimizer(solver, undefined, {});
    const series = own.#begin(call, 'optimization');
    try {
      return await work(own.#oracleFor(series, limits));
    } finally {
      own.#end(series);
    }
  }

  async *#enumerate(terms: readonly Term[], options: CheckOptions): AsyncGenerator<Model, void, undefined> {
    const series = this.#begin('list models', 'enumeration');
    try {
      openScope(this.#inner, options.assume ?? [], terms);
      const { Enumeration } = await import('./enumeration.js');
      for (const enumeration = new Enumeration(terms); ; ) {
        if (this.#isDisposed) throw new UsageError('cannot list models: the solver has been disposed');
        const oracle = this.#oracleFor(series, options);
        const model = await enumeration.next(oracle).finally(() => oracle.release());
        if (!model) return;
        yield model;
      }
    } catch (error) {
      throw error instanceof Undecided ? new EnumerationError(error.reason, error.detail) : error;
    } finally {
      this.#end(series);
    }
  }

  #unlessBusy(call: string): Solver {
    if (this.#series && !this.#isDisposed) throw new UsageError(`cannot ${call} ${BUSY[this.#series.kind]}`);
    return this.#inner;
  }

  #requireIdle(call: string): void {
    if (this.#isDisposed) throw new UsageError(`cannot ${call}: the solver has been disposed`);
    if (this.#checks > 0) throw new UsageError(`cannot ${call} ${BUSY.check}`);
    this.#unlessBusy(call);
  }

  #begin(call: string, kind: Series['kind']): Series {
    this.#requireIdle(call);
    this.#series = { kind, depth: this.depth, assertions: this.assertions };
    return this.#series;
  }

  #oracleFor(series: Series, options: CheckOptions): Oracle {
    const { timeoutMs = this.#options.timeoutMs, stepLimit = this.#options.stepLimit, signal } = options;
    series.oracle = new Oracle(this.#inner, timeoutMs, signal, stepLimit);
    return series.oracle;
  }

  #end({ oracle, depth }: Series): void {
    oracle?.release();
    // A disposed solver takes no `pop`, so the series stays, to report the depth and assertions that the user had.
    if (this.#isDisposed) return;
    this.#series = undefined;
    this.#inner.pop(this.#inner.depth - depth);
  }
}

/**
 * Gives the solvers of any backend `minimize`, `maximize`, `optimize`, `models`, `minimalCore` and `interpolate`. anysmt's own
 * backends have them already.
 *
 * @example
 * await using solver = await optimizing(defineBackend(mine)).open();
 */
export function optimizing(backend: Backend): OptimizingBackend {
  if (!isRecord(backend) || typeof backend.open !== 'function')
    throw new UsageError(`optimizing takes a backend, but got ${String(backend)}`);
  const { name, capabilities } = backend;
  const pipeline = Pipeline.of(backend);
  const isHandMade = pipeline.solver === backend;
  const { connect } = isHandMade ? pipeline.assemble(capabilities) : backend;
  return {
    name,
    capabilities,
    connect,
    async open(options) {
      const solver = await backend.open(options);
      return solver instanceof Optimizer ? solver : new Optimizer(solver, backend, { ...options });
    },
  };
}
