import type { CheckResult, Bool as CoreBool, Model as CoreModel, OptimizingSolver, Term } from '@anysmt/smt-core';
import { AssertionStack } from '@anysmt/smt-core/internal';
import { type Invariant, Printer } from '@anysmt/smtlib';
import { type Aim, signed } from '@anysmt/smtlib/internal';
import { Owned } from '../ast.js';
import { AstVector, flattened } from '../collections.js';
import { ensure, Z3Error } from '../errors.js';
import type { Expr } from '../expr.js';
import type { Kernel } from '../kernel.js';
import { lack, type Missing } from '../missing.js';
import type { Node } from '../node.js';
import type { Bool } from '../theories/bool.js';
import type { CheckSatResult } from '../types.js';
import type { Runner } from './engine.js';
import { decideHorn } from './horn.js';
import { Model } from './model.js';
import { Settings } from './params.js';
import { readFile, Scripts } from './scripts.js';
import { Statistics } from './statistics.js';

/** @internal */
export interface Scope {
  readonly formulas: Node[];
  /** The constants of the tracked formulas, which every check assumes. */
  readonly labels: Node[];
  readonly aims: (Aim & { readonly written: Node })[];
}

/** @internal What a check is given besides its stack. */
export interface Task {
  readonly solver: OptimizingSolver;
  readonly options: {
    readonly assume: Term<CoreBool>[];
    readonly signal: AbortSignal;
    readonly timeoutMs?: number;
    readonly stepLimit?: number;
  };
  readonly aims: readonly Aim[];
}

/** @internal The result of a check, with the best model so far if it is an optimisation that did not finish. */
export type Decision = CheckResult & { readonly model?: CoreModel; readonly invariants?: ReadonlyMap<Term, Invariant> };

type Formulas<Name extends string> = (Bool<Name> | AstVector<Name, Bool<Name>>)[];

const newScope = (): Scope => ({ formulas: [], labels: [], aims: [] });

/** What `Solver` and `Optimize` share. */
export abstract class Problem<out Name extends string> extends Owned<Name> {
  declare readonly translate: Missing;
  /** @internal */
  readonly settings: Settings;
  /** @internal */
  scopes = [newScope()];
  /** @internal */
  readonly runner: Runner;
  /** The terms of the formulas. Two checks compare its snapshots in the time of their difference. */
  #stack = new AssertionStack();
  #scripts = new Scripts();
  #last: { model?: Model<Name>; core?: Node[]; reason?: string; seconds?: number } = {};

  /** @internal */
  constructor(kernel: Kernel, runner: Runner, outer: Settings) {
    super(kernel);
    this.runner = runner;
    this.settings = new Settings(outer);
  }

  /** Sets an option. `timeout`, in milliseconds, is a hard deadline, and `rlimit` limits the solver's steps. Options that only tune Z3 have no effect. */
  set(key: string, value: unknown): void {
    this.settings.set(key, value);
  }

  add(...formulas: Formulas<Name>): void {
    for (const formula of this.#formulas(formulas)) {
      this.top.formulas.push(formula);
      this.#stack.add(formula.term);
    }
  }

  /** Adds a formula that a core names by a Boolean constant. */
  addAndTrack(formula: Bool<Name>, label: Bool<Name> | string): void {
    const constant = typeof label === 'string' ? this.ctx.Bool.const(label) : this.kernel.formula<Bool<Name>>(label);
    ensure(constant.term.op === 'const', `a formula is tracked by a Boolean constant, but got ${constant}`);
    this.add(constant.implies(formula));
    this.top.labels.push(constant);
  }

  assertions(): AstVector<Name, Bool<Name>> {
    const formulas = this.scopes.flatMap((scope) => scope.formulas);
    return new AstVector(this.kernel, formulas);
  }

  push(): void {
    this.scopes.push(newScope());
    this.#stack.push();
  }

  pop(count = 1): void {
    const open = this.scopes.length - 1;
    ensure(Number.isInteger(count) && count >= 0 && count <= open, `cannot pop ${count} of ${open} open scopes`);
    this.scopes.length -= count;
    this.#stack.pop(count);
  }

  /** Adds the assertions of an SMT-LIB script: all of them or, when it throws, none. */
  fromString(text: string): void {
    for (const stated of this.#scripts.read(text, this.settings.flag('unsat_core'))) {
      if (stated.kind === 'set-option') {
        this.set(stated.name, stated.value);
        continue;
      }
      const written = this.kernel.lift<Bool<Name>>(stated.term);
      if (stated.kind !== 'assert') this.top.aims.push({ ...stated, written });
      else if (stated.name === undefined) this.add(written);
      else this.addAndTrack(written, stated.name);
    }
  }

  fromFile(path: string): void {
    this.fromString(readFile(path));
  }

  /** Decides whether the assertions and these assumptions can hold together. */
  async check(...assumptions: Formulas<Name>): Promise<CheckSatResult> {
    const { definitions } = this.kernel;
    const termOf = ({ term }: Node) => definitions.resolve(term) as Term<CoreBool>;
    const assumed = [...this.#formulas(assumptions), ...this.scopes.flatMap(({ labels }) => labels)];
    const assume = assumed.map(termOf);
    const aims = this.scopes.flatMap((scope) => scope.aims).map((aim) => ({ ...aim, term: termOf(aim.written) }));
    const others = [...assume, ...aims.map(({ term }) => term)];
    const stack = definitions.completed(this.#stack.scopes, others);
    const { timeoutMs, stepLimit } = this.settings;
    const { isHorn } = this;
    return this.runner.run(isHorn ? [[]] : stack, async (solver, signal) => {
      const start = performance.now();
      this.#last = {};
      const decision = isHorn
        ? await decideHorn(solver, [...stack.flat(), ...assume], { signal, timeoutMs, stepLimit })
        : await this.decide({ solver, options: { assume, signal, timeoutMs, stepLimit }, aims });
      const core = new Set(decision.status === 'unsat' ? decision.core : []);
      this.#last = {
        model:
          decision.model &&
          new Model(this.kernel, decision.model, () => [...stack.flat(), ...others], decision.invariants),
        core: assumed.filter((_, i) => core.delete(assume[i])),
        reason: decision.status === 'unknown' ? reasonOf(decision) : undefined,
        seconds: (performance.now() - start) / 1000,
      };
      return decision.status;
    });
  }

  /** The model of the last check. */
  model(): Model<Name> {
    if (!this.#last.model) throw new Z3Error('there is no current model');
    return this.#last.model;
  }

  /** Assumptions and tracking constants that made the last check `unsat`. */
  unsatCore(): AstVector<Name, Bool<Name>> {
    return new AstVector(this.kernel, this.#last.core);
  }

  reasonUnknown(): string {
    return this.#last.reason ?? 'unknown';
  }

  statistics(): Statistics<Name> {
    return new Statistics(this.kernel, this.#last.seconds ?? 0);
  }

  /** A hint for Z3's search, which has no effect here. */
  setInitialValue(constant: Expr<Name>, value: Expr<Name>): void {
    this.kernel.own(constant).sort.coerce(value);
  }

  /** Drops all assertions. */
  release(): void {
    this.scopes = [newScope()];
    this.#stack = new AssertionStack();
    this.#scripts = new Scripts();
    this.#last = {};
  }

  /** The declarations, assertions and objectives in SMT-LIB. */
  override toString(): string {
    const { definitions } = this.kernel;
    const printer = new Printer();
    const formulas = Array.from(this.assertions(), ({ term }) => definitions.resolve(term));
    const aims = this.scopes.flatMap((scope) => scope.aims);
    const subjects = aims.map(({ term }) => definitions.resolve(term));
    printer.assert([...formulas, ...definitions.axiomsFor([...formulas, ...subjects])]);
    for (const [i, text] of printer.terms(subjects).entries()) printer.command(spellAim(aims[i], text));
    return printer.take();
  }

  /** @internal Whether the formulas are Horn clauses. */
  get isHorn(): boolean {
    return this.#scripts.isHorn && this.scopes.every(({ aims }) => aims.length === 0);
  }

  /** @internal */
  get top(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  /** @internal */
  decide({ solver, options }: Task): Promise<Decision> {
    if (options.assume.length === 0) return solver.check(options);
    // `unsatCore()` is synchronous, so the core must be found with the check.
    const withCore = { ...options, core: 'assumptions' } as const;
    return this.settings.flag('core.minimize') ? solver.minimalCore(withCore) : solver.check(withCore);
  }

  #formulas(given: readonly unknown[]): Node[] {
    return flattened(given).map((formula) => this.kernel.formula(formula));
  }
}
lack(Problem, 'Solver', ['translate']);

/** @internal */
export function reasonOf({ reason, detail }: Extract<CheckResult, { status: 'unknown' }>): string {
  if (reason === 'timeout') return reason;
  return reason === 'cancelled' ? 'canceled' : `${reason}${detail ? `: ${detail}` : ''}`;
}

function spellAim(aim: Aim, subject: string): string {
  if (aim.kind !== 'assert-soft') return `(${aim.kind} ${subject}${aim.signed ? ' :signed' : ''})`;
  const { numerator, denominator } = aim.weight;
  const size = signed(numerator);
  const weight = denominator === 1n ? size : `(/ ${size} ${denominator})`;
  return `(assert-soft ${subject} :weight ${weight}${aim.name && ` :id ${aim.name}`})`;
}
