// Programs make thousands of solvers, often call `init` for each test, and release nothing. So none of those has a process of its own:
// a check borrows one of anysmt's solvers, and there are only as many of them as checks have run at once.
import type { Bool, OptimizingSolver, Term } from '@anysmt/smt-core';
import { ScopeTracker } from '@anysmt/smt-core/backend';
import { createSolver } from 'anysmt';

/** Formulas by scope, the outermost first. */
export type Stack = readonly (readonly Term[])[];

/** What chooses the configuration. A solver that was made under other settings is not borrowed. */
export function surroundings(): string {
  const variables = Object.entries(globalThis.process?.env ?? {}).filter(([name]) => name.startsWith('ANYSMT_'));
  return JSON.stringify([variables, globalThis.process?.cwd?.()]);
}

/** One of anysmt's solvers, with the stack of its last check. */
class LoadedSolver {
  readonly surroundings = surroundings();
  readonly #loaded = new ScopeTracker();
  // As in z3-solver, no time limit of a check pays for the start.
  readonly #opening = createSolver({ waitForStart: true });

  /** Brings the solver to this stack, and keeps the scopes that it shares with the last check. */
  async load(stack: Stack): Promise<OptimizingSolver> {
    const solver = await this.#opening;
    try {
      for (const change of this.#loaded.moveTo(stack)) {
        if (change.kind === 'assert') solver.assert(change.terms as Term<Bool>[]);
        else if (change.kind === 'pop') solver.pop(change.count);
        else solver[change.kind]();
      }
    } catch (error) {
      solver.reset();
      this.#loaded.clear();
      throw error;
    }
    return solver;
  }

  get isOpen(): Promise<boolean> {
    return this.#opening.then(Boolean, () => false);
  }

  async dispose(): Promise<void> {
    if (await this.isOpen) await (await this.#opening).dispose();
  }
}

const idle = new Set<LoadedSolver>();

/** The checks of one `init`, which take turns. */
export class Engine {
  #turn: Promise<unknown> = Promise.resolve();
  /** The solver that has the running check, or had the last. */
  #last: LoadedSolver | undefined;
  #isRunning = false;

  /** Runs a job on a solver that has just this stack. */
  run<T>(stack: Stack, job: (solver: OptimizingSolver) => Promise<T>): Promise<T> {
    const result = this.#turn.then(async () => {
      const borrowed = this.#borrow();
      try {
        return await job(await borrowed.load(stack));
      } finally {
        this.#isRunning = false;
        if ((await borrowed.isOpen) && this.#last === borrowed) idle.add(borrowed);
      }
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Waits until a solver is ready. If none can start, the first check says why. */
  async start(): Promise<void> {
    if (!this.#available()) await this.run([[]], async () => {}).catch(() => {});
  }

  /** Cancels a running check and ends the solver. A later check starts another. */
  async stop(): Promise<void> {
    const last = this.#last;
    this.#last = undefined;
    if (last && (this.#isRunning || idle.delete(last))) await last.dispose();
  }

  #available(): LoadedSolver | undefined {
    if (this.#last && idle.has(this.#last)) return this.#last;
    const wanted = surroundings();
    return [...idle].findLast((each) => each.surroundings === wanted);
  }

  #borrow(): LoadedSolver {
    const borrowed = this.#available() ?? new LoadedSolver();
    idle.delete(borrowed);
    [this.#last, this.#isRunning] = [borrowed, true];
    return borrowed;
  }
}

/** The checks of one context. */
export class Runner {
  #running = new AbortController();

  constructor(private readonly engine: Engine) {}

  /** Aborted when the checks that have been asked for so far are interrupted. */
  get signal(): AbortSignal {
    return this.#running.signal;
  }

  run<T>(stack: Stack, job: (solver: OptimizingSolver, signal: AbortSignal) => Promise<T>): Promise<T> {
    const { signal } = this;
    return this.engine.run(stack, (solver) => job(solver, signal));
  }

  interrupt(): void {
    this.#running.abort();
    this.#running = new AbortController();
  }
}
