import { GaveUp, type Setup } from '@anysmt/solver-host/portable';
import { type Handle, SAT, UNSAT, type Z3 } from './api.js';
import type { Guards } from './guards/index.js';
import { setParameter } from './parameters.js';

const NO_TIME_LIMIT = 2 ** 32 - 1;
export const MOST_STEPS = 2 ** 32 - 1;

/** A check on bit-vectors is light within these limits. Tuned on rounds of one sum, which Z3's core does in half the time. */
const LIGHT = { conflicts: 300, ms: 30 };

const isBitsOnly = ({ features }: Setup) =>
  features.every((feature) => feature === 'bitVectors' || feature === 'counting');

type Restrictions = Pick<Guards, 'avoidsTactic' | 'switchedOff'>;

/** The simple solver is Z3's bare core. The others first run a tactic when they get one check without scopes or assumptions. */
function newSolver(z3: Z3, setup: Setup, { avoidsTactic, switchedOff }: Restrictions, isLight: boolean): Handle {
  // For this logic the incremental solver bit-blasts too, which is far faster than the core on all but light checks.
  const usual = () => (isBitsOnly(setup) ? z3.mk_solver_for_logic(z3.mk_string_symbol('QF_BV')) : z3.mk_solver());
  const solver = isLight || avoidsTactic ? z3.mk_simple_solver() : usual();
  z3.solver_inc_ref(solver);
  for (const name of ['ctrl_c', ...switchedOff]) setParameter(z3, 'solver', solver, name, false);
  if (isLight) setParameter(z3, 'solver', solver, 'relevancy', 0);
  if (isLight) setParameter(z3, 'solver', solver, 'max_conflicts', LIGHT.conflicts);
  return solver;
}

export function gaveUp(reason: string): GaveUp {
  return new GaveUp(
    reason,
    /memory|memout/.test(reason) ? 'memory' : /timeout|canceled|resource limit/.test(reason) ? 'timeout' : 'incomplete',
  );
}

/**
 * One of Z3's solvers, with its assertions. One that its timer has interrupted can refute every later query (the fault
 * `interrupted`), so it is replaced, and what it says after its time is up is never believed.
 */
export class Solver {
  readonly #z3: Z3;
  readonly #setup: Setup;
  readonly #restrictions: Restrictions;
  readonly #scopes: Handle[][] = [[]];
  /** Absent from an interruption until the next check. */
  #handle: Handle | undefined;
  #timeMs: number | undefined;
  #stepLimit: number | undefined;
  /** A series of checks on bit-vectors goes to Z3's core until one is not light. */
  #isLight: boolean;
  #lastWasHeavy = false;

  constructor(z3: Z3, setup: Setup, restrictions: Restrictions) {
    this.#z3 = z3;
    this.#setup = setup;
    this.#restrictions = restrictions;
    this.#isLight = setup.incremental && isBitsOnly(setup) && Object.keys(setup.options).length === 0;
    this.#handle = newSolver(z3, setup, restrictions, this.#isLight);
  }

  /** The solver that holds the model or the core, after a check that gave an answer. */
  get handle(): Handle {
    return this.#handle as Handle;
  }

  get assertions(): Handle[] {
    return this.#scopes.flat();
  }

  assert(formula: Handle): void {
    this.#scopes[this.#scopes.length - 1].push(formula);
    if (this.#handle) this.#z3.solver_assert(this.#handle, formula);
  }

  push(): void {
    this.#scopes.push([]);
    if (this.#handle) this.#z3.solver_push(this.#handle);
  }

  pop(): void {
    this.#scopes.pop();
    if (this.#handle) this.#z3.solver_pop(this.#handle, 1);
  }

  check(assumptions: readonly Handle[], timeMs: number | undefined, stepLimit?: number): 'sat' | 'unsat' {
    const z3 = this.#z3;
    // Whether a check is light depends on the clock, which a limit in steps must not.
    if (this.#isLight && (this.#lastWasHeavy || stepLimit)) {
      this.dispose();
      this.#isLight = false;
    }
    const solver = this.#handle ?? this.#replay();
    const limitMs = Math.min(timeMs ?? Infinity, NO_TIME_LIMIT);
    if (timeMs !== this.#timeMs) setParameter(z3, 'solver', solver, 'timeout', limitMs);
    if (stepLimit !== this.#stepLimit)
      setParameter(z3, 'solver', solver, 'rlimit', Math.min(stepLimit ?? 0, MOST_STEPS));
    [this.#timeMs, this.#stepLimit] = [timeMs, stepLimit];
    const started = performance.now();
    let status: number;
    try {
      status =
        assumptions.length > 0
          ? z3.solver_check_assumptions(solver, assumptions.length, assumptions)
          : z3.solver_check(solver);
    } catch (error) {
      this.dispose();
      throw error;
    }
    const elapsedMs = performance.now() - started;
    this.#lastWasHeavy = elapsedMs > LIGHT.ms || (status !== SAT && status !== UNSAT);
    if (elapsedMs >= limitMs) {
      this.dispose();
      throw new GaveUp('timeout', 'timeout');
    }
    if (status === SAT || status === UNSAT) return status === SAT ? 'sat' : 'unsat';
    if (this.#isLight) return this.check(assumptions, timeMs);
    const failure = gaveUp(z3.solver_get_reason_unknown(solver));
    // Z3 has many words for running out of steps, some of which also mean that it lacks a method.
    if (failure.reason === 'timeout' || stepLimit) this.dispose();
    throw failure;
  }

  dispose(): void {
    if (this.#handle) this.#z3.solver_dec_ref(this.#handle);
    this.#handle = undefined;
  }

  #replay(): Handle {
    const z3 = this.#z3;
    const solver = newSolver(z3, this.#setup, this.#restrictions, this.#isLight);
    for (const formulas of this.#scopes) {
      for (const formula of formulas) z3.solver_assert(solver, formula);
      z3.solver_push(solver);
    }
    // The spare push makes Z3 process the assertions now, so that this does not count against a short time limit.
    z3.solver_pop(solver, 1);
    [this.#handle, this.#timeMs, this.#stepLimit] = [solver, undefined, undefined];
    return solver;
  }
}
