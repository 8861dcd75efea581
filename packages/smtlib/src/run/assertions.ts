import { type Bool, type OptimizingSolver, type Term, UsageError } from '@anysmt/smt-core';
import { Namespace, Trail } from '@anysmt/smt-core/internal';
import type { ScriptError } from '../errors.js';
import type { Aim } from '../read/optimization.js';

/** An `assert` that was carried out. */
export interface Assertion {
  readonly term: Term<Bool>;
  readonly names: readonly string[];
  /** The formula's text, if the script has set `:produce-assertions`. It is empty if the script has not written it. */
  readonly text: string | undefined;
}

/** A script's assertion stack: what the solver holds, what is assumed in its place, and what was lost. */
export class Assertions {
  #solver: OptimizingSolver;
  #scopes = new Trail();
  #all: (Assertion & { readonly depth: number })[] = [];
  #tracked: Assertion[] = [];
  #aims: Aim[] = [];
  #tracksNames = false;
  #loss: ScriptError | undefined;
  /** From a `pop` below this depth on, the scopes are out of step with the script's until it resets them. */
  #lostPush: { readonly depth: number; readonly error: ScriptError } | undefined;

  constructor(solver: OptimizingSolver) {
    this.#solver = solver;
  }

  get solver(): OptimizingSolver {
    return this.#solver;
  }

  /** Named assertions that a core may list. They are assumed at each check rather than asserted. */
  get tracked(): readonly Assertion[] {
    return this.#tracked;
  }

  get formulas(): Term<Bool>[] {
    return this.#all.map(({ term }) => term);
  }

  /** The objectives and soft constraints of the open scopes. */
  get aims(): readonly Aim[] {
    return this.#aims;
  }

  /** The error of the first command in the open scopes whose constraint the solver lacks. */
  get loss(): ScriptError | undefined {
    return this.#loss;
  }

  add(assertion: Assertion): void {
    const placed = { ...assertion, depth: this.#scopes.depth };
    this.#send(placed);
    this.#all.push(placed);
  }

  aim(aim: Aim): void {
    this.#requireSupported(new Namespace().constant('value', aim.term.sort).eq(aim.term as never));
    this.#scopes.append(this.#aims, aim);
  }

  push(count: number): void {
    this.#solver.push(count);
    this.#scopes.push(count);
  }

  pop(count: number): void {
    this.#solver.pop(count);
    const { depth } = this.#solver;
    while ((this.#all.at(-1)?.depth ?? 0) > depth) {
      const dropped = this.#all.pop();
      if (dropped === this.#tracked.at(-1)) this.#tracked.pop();
    }
    this.#scopes.pop(count);
    if (this.#lostPush && depth < this.#lostPush.depth) this.#loss = this.#lostPush.error;
  }

  clear(): void {
    this.#solver.reset();
    this.#scopes = new Trail();
    this.#all = [];
    this.#aims = [];
    this.#tracked = [];
    this.#loss = this.#lostPush = undefined;
  }

  /** Notes that the current scope lacks a constraint. */
  lose(error: ScriptError): void {
    if (this.#loss) return;
    this.#loss = error;
    this.#scopes.onPop(() => {
      this.#loss = undefined;
    });
  }

  /** Notes that a scope was not opened, so that its `pop` will close one that was meant to stay. */
  losePush(error: ScriptError): void {
    if (this.#scopes.depth > (this.#lostPush?.depth ?? 0)) this.#lostPush = { depth: this.#scopes.depth, error };
  }

  /** Says whether cores are wanted, also of assertions that came before. Tells whether the solver's stack changed. */
  trackNames(tracks: boolean): boolean {
    const isLate = tracks && !this.#tracksNames && this.#all.some(({ names }) => names.length > 0);
    this.#tracksNames = tracks;
    if (isLate) this.moveTo(this.#solver);
    return isLate;
  }

  /** Builds the stack anew on a solver, which is used from now on. */
  moveTo(solver: OptimizingSolver): void {
    this.#solver = solver;
    solver.reset();
    this.#tracked = [];
    for (const assertion of this.#all) {
      solver.push(assertion.depth - solver.depth);
      this.#send(assertion);
    }
    solver.push(this.#scopes.depth - solver.depth);
  }

  /** Gives `use` the solver with nothing asserted, and the formulas of all scopes. */
  async withEmptySolver<Result>(
    use: (solver: OptimizingSolver, formulas: Term<Bool>[]) => Promise<Result>,
  ): Promise<Result> {
    this.#solver.reset();
    try {
      return await use(this.#solver, this.formulas);
    } finally {
      this.moveTo(this.#solver);
    }
  }

  /** The response to `get-assertions`. */
  spell(): string {
    if (this.#all.every(({ text }) => text !== undefined))
      return `(${this.#all.flatMap(({ text }) => text || []).join('\n ')})`;
    throw new UsageError('the earlier assertions were not kept: set :produce-assertions before the first');
  }

  #send(assertion: Assertion): void {
    if (assertion.names.length === 0 || !this.#tracksNames) {
      this.#solver.assert(assertion.term);
      return;
    }
    this.#requireSupported(assertion.term);
    this.#tracked.push(assertion);
  }

  /** Throws if the solver lacks something in a formula, so that the error is here and not at each later check. */
  #requireSupported(formula: Term<Bool>): void {
    this.#solver.push();
    try {
      this.#solver.assert(formula);
    } finally {
      this.#solver.pop();
    }
  }
}
