// Carries out one check on a driver. The request says how the assertion stack has changed since the last one: first the
// pops are done, then the new terms are built, then the pushes and assertions follow.
//
// An assumption reaches the solver as it is if the driver takes formulas, and through an activation literal if it is a
// constant or the negation of one. Any other is asserted in a scratch scope, which the next check pops.
import { UnsupportedError } from '@anysmt/smt-core';
import { Trail } from '@anysmt/smt-core/internal';
import { type Driver, GaveUp } from '../driver.js';
import type { CheckRequest, Reply } from '../protocol.js';
import { readModel, Symbols } from './model.js';
import { type Entry, TermTable } from './term-table.js';

/** A driver with its terms and its assertion stack. */
export class Context<T> {
  readonly #driver: Driver<T>;
  readonly #terms: TermTable<T>;
  readonly #trail = new Trail();
  readonly #symbols = new Symbols<T>(this.#trail);
  /** Definitions that the solver does not hold: new ones, and those that a `pop` took while their terms live on. */
  #pendingDefinitions: T[] = [];
  readonly #activated = new Set<Entry<T>>();
  #inScratchScope = false;

  constructor(driver: Driver<T>) {
    this.#driver = driver;
    this.#terms = new TermTable(driver, (definition) => this.#pendingDefinitions.push(definition));
  }

  check({
    batch,
    steps,
    assumptions,
    wantsCore,
    solverTimeMs,
    stepLimit,
    minimize,
    interpolate,
    horn,
  }: CheckRequest): Reply {
    const driver = this.#driver;
    if (this.#inScratchScope) this.#pop();
    this.#inScratchScope = false;
    for (const step of steps) if (step === 'pop') this.#pop();
    this.#terms.add(batch);
    const assumed = assumptions.map((id) => this.#terms.get(id));
    const natives = assumed.map((formula) => (interpolate ? formula.native : this.#assumable(formula)));
    // Definitions are asserted before any push, because a pop takes them away and they must then be asserted again.
    this.#assertDefinitions();
    for (const step of steps) {
      if (step === 'push') this.#push();
      else if (step !== 'pop') for (const id of step) this.#assert(this.#terms.get(id));
    }
    for (const [i, formula] of assumed.entries()) natives[i] ??= this.#assumeInScratchScope(formula, wantsCore);
    const passed = natives.filter((native) => native !== undefined);
    if (interpolate) return { kind: 'unsat', core: undefined, interpolant: this.#interpolant(passed) };
    if (horn) return this.#solveHorn({ ...horn, stepLimit });

    let status: 'sat' | 'unsat';
    try {
      // `minimize` is only a proposal, and would not keep to a limit in steps.
      status =
        minimize === undefined || stepLimit
          ? driver.check(passed, solverTimeMs, stepLimit)
          : this.#minimize(minimize, passed);
    } catch (error) {
      if (!driver.goesOnAfterUnknown || !(error instanceof GaveUp) || error.reason === 'memory') throw error;
      return { kind: 'unknown', reason: error.reason, detail: error.message, isIntact: true };
    }
    if (status === 'sat') return { kind: 'sat', model: readModel(driver, this.#symbols.including(assumed)) };
    if (!wantsCore) return { kind: 'unsat', core: undefined };
    const needed = new Set<T | undefined>(passed.length > 0 ? driver.core(passed) : []);
    return { kind: 'unsat', core: assumptions.filter((_, i) => needed.has(natives[i])) };
  }

  dispose(): void {
    this.#driver.dispose();
  }

  #minimize(objective: number, assumptions: readonly T[]): 'sat' | 'unsat' {
    if (!this.#driver.minimize) throw new UnsupportedError("the adapter lists 'minimize', but its driver has none");
    return this.#driver.minimize(this.#terms.get(objective).native, assumptions);
  }

  #solveHorn(limits: { isRetry: boolean; stepLimit?: number }): Reply {
    if (!this.#driver.invariants)
      throw new UnsupportedError("the adapter lists 'horn', but its driver has no invariants");
    const predicates = this.#symbols.including([]).filter(({ op }) => op === 'const');
    const found = this.#driver.invariants(predicates, limits);
    if (found === 'unsat') return { kind: 'unsat', core: undefined };
    return {
      kind: 'sat',
      model: { constants: [], applications: [] },
      invariants: predicates.map(({ id }, i) => [id, found[i]]),
    };
  }

  #interpolant(others: readonly T[]): string {
    if (!this.#driver.interpolant)
      throw new UnsupportedError("the adapter lists 'interpolate', but its driver has none");
    return this.#driver.interpolant(others);
  }

  /** What the driver can assume for a formula, if it needs no scratch scope. Popping one loses what the solver has learnt. */
  #assumable(formula: Entry<T>): T | undefined {
    if (this.#driver.assumesFormulas) return formula.native;
    if ((formula.op === 'not' ? formula.operands[0] : formula).op !== 'const') return undefined;
    const { literal, implication } = this.#terms.activationFor(formula);
    if (!this.#activated.has(formula)) this.#pendingDefinitions.push(implication);
    this.#activated.add(formula);
    return literal;
  }

  /** The scope is popped at the next check, because a formula that is merely deactivated still slows every later search. */
  #assumeInScratchScope(formula: Entry<T>, wantsCore: boolean): T | undefined {
    if (!this.#inScratchScope) this.#push();
    this.#inScratchScope = true;
    const activation = wantsCore ? this.#terms.activationFor(formula) : undefined;
    this.#driver.assert(activation ? activation.implication : formula.native);
    return activation?.literal;
  }

  #push(): void {
    this.#driver.push();
    this.#trail.push();
  }

  #pop(): void {
    this.#driver.pop();
    this.#trail.pop(1);
  }

  #assert(formula: Entry<T>): void {
    this.#driver.assert(formula.native);
    this.#symbols.add([formula]);
  }

  #assertDefinitions(): void {
    const definitions = this.#pendingDefinitions.splice(0);
    if (definitions.length === 0) return;
    for (const definition of definitions) this.#driver.assert(definition);
    this.#trail.onPop(() => {
      this.#pendingDefinitions = definitions.concat(this.#pendingDefinitions);
    });
  }
}
