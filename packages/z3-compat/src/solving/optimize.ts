import {
  type Bool as CoreBool,
  Int,
  type LexicographicProgress,
  type Optimum,
  Real,
  type Term,
} from '@anysmt/smt-core';
import { auxiliary } from '@anysmt/smt-core/backend';
import { sameItems } from '@anysmt/smt-core/internal';
import { spellSymbol } from '@anysmt/smtlib';
import { grouped } from '@anysmt/smtlib/internal';
import { AstVector } from '../collections.js';
import { ensure, ensureIndex } from '../errors.js';
import type { Expr } from '../expr.js';
import { type Arith, fractionOf } from '../theories/arith.js';
import type { BitVec } from '../theories/bitvec.js';
import type { Bool } from '../theories/bool.js';
import type { CoercibleRational } from '../types.js';
import { type Bound, beyond, type Goal, goalsOf, type Range, rangeOf } from './objectives.js';
import { type Outcome, Problem, type Task } from './problem.js';

type Result = Optimum<LexicographicProgress>;

/** Assertions with objectives. The option `priority` may be `lex`, which is the default, `box` or `pareto`. */
export class Optimize<out Name extends string = 'main'> extends Problem<Name> {
  declare readonly __typename: 'Optimize';
  #ranges: Range[] = [];
  /** The Pareto points that were given so far, and the problem that they belong to. */
  #front: { readonly terms: readonly Term[]; readonly excluded: Term<CoreBool>[] } | undefined;

  /** Adds a formula whose violation costs its weight. Those with one `id` are one objective. */
  addSoft(
    formula: Bool<Name>,
    weight: CoercibleRational | bigint | number | string = 1,
    id: number | string = '',
  ): void {
    const [written, cost] = [this.kernel.formula<Bool<Name>>(formula), fractionOf(weight)];
    ensure(cost, `a weight must be a number, but got ${String(weight)}`);
    const [name, term] = [id === '' ? '' : spellSymbol(String(id)), written.term as Term<CoreBool>];
    this.top.aims.push({ kind: 'assert-soft', name, term, weight: cost, written });
  }

  /** Gives the position of the objective. A bit-vector counts as unsigned. */
  maximize(objective: Arith<Name> | BitVec<number, Name>): number {
    return this.#aimAt('maximize', objective);
  }

  /** Gives the position of the objective. A bit-vector counts as unsigned. */
  minimize(objective: Arith<Name> | BitVec<number, Name>): number {
    return this.#aimAt('minimize', objective);
  }

  /** Each objective as something to minimise. */
  objectives(): AstVector<Name, Expr<Name>> {
    const aims = this.#aims();
    const firsts = grouped(aims).map(({ aim }) => aim);
    const costs = goalsOf(aims).map(({ term, maximizes }, i) => {
      if (firsts[i].kind === 'assert-soft') return this.kernel.lift(term);
      return maximizes ? (firsts[i].written as Arith<Name>).neg() : firsts[i].written;
    });
    return new AstVector(this.kernel, costs);
  }

  getLower(index: number): Expr<Name> {
    return this.#expression(this.#range(index)[0]);
  }

  getUpper(index: number): Expr<Name> {
    return this.#expression(this.#range(index)[1]);
  }

  /** The factor of infinity, the number, and the factor of an infinitesimal. */
  getLowerAsVector(index: number): AstVector<Name, Expr<Name>> {
    return this.#vector(this.#range(index)[0]);
  }

  /** The factor of infinity, the number, and the factor of an infinitesimal. */
  getUpperAsVector(index: number): AstVector<Name, Expr<Name>> {
    return this.#vector(this.#range(index)[1]);
  }

  /** @internal */
  override async decide(task: Task): Promise<Outcome> {
    const goals = goalsOf(task.aims);
    this.#ranges = [];
    if (goals.length === 0) return super.decide(task);
    const priority = this.settings.get('priority');
    const { timeoutMs } = task.options;
    const start = performance.now();
    const rest = (): Task => {
      const left = timeoutMs && Math.max(1, Math.ceil(timeoutMs - (performance.now() - start)));
      return { ...task, options: { ...task.options, timeoutMs: left } };
    };
    const optimum = await (priority === 'box' ? this.#box(goals, rest) : this.#lex(goals, task, priority === 'pareto'));
    const { by, model } = optimum;
    if (optimum.status === 'unknown')
      return { status: 'unknown', reason: optimum.reason, detail: optimum.detail, by, model };
    if (optimum.status !== 'unsat') return { status: 'sat', model: optimum.model, by };
    const explained = task.options.assume.length > 0 ? await super.decide(rest()) : undefined;
    return { status: 'unsat', core: explained?.status === 'unsat' ? explained.core : task.options.assume, by };
  }

  /** The lexicographic optimum among the models that no earlier point dominates is a new Pareto point. */
  async #lex(goals: readonly Goal[], { solver, options }: Task, isPareto: boolean): Promise<Result> {
    const terms = [...solver.assertions, ...options.assume, ...goals.map(({ term }) => term)];
    const known = this.#front?.terms;
    const continues = isPareto && known && sameItems(known, terms);
    const excluded = (continues && this.#front?.excluded) || [];
    const objectives = goals.map(({ objective }) => objective);
    const optimum = await solver.optimize(objectives, { ...options, assume: [...options.assume, ...excluded] });
    this.#ranges = goals.map((goal, i) => rangeOf(goal, i, optimum));
    if (isPareto && optimum.status === 'optimal') excluded.push(beyond(goals, optimum));
    this.#front = optimum.status === 'unsat' ? undefined : { terms, excluded };
    if (!isPareto || (optimum.status !== 'unbounded' && optimum.status !== 'unattained')) return optimum;
    return { ...optimum, status: 'unknown', reason: 'incomplete', detail: `an objective is ${optimum.status}` };
  }

  /** Each objective by itself. The model is that of the first. */
  async #box(goals: readonly Goal[], rest: () => Task): Promise<Result> {
    let first: Result | undefined;
    for (const goal of goals) {
      const { solver, options } = rest();
      const optimum: Result = await solver.optimize([goal.objective], options);
      this.#ranges.push(rangeOf(goal, 0, optimum));
      if (optimum.status === 'unsat' || optimum.status === 'unknown') return optimum;
      first ??= optimum;
    }
    return first as Result;
  }

  #aims() {
    return this.scopes.flatMap(({ aims }) => aims);
  }

  #aimAt(kind: 'minimize' | 'maximize', objective: unknown): number {
    const written = this.kernel.from(objective);
    const { term } = written;
    ensure(
      ['Int', 'Real', 'BitVec'].includes(term.sort.kind),
      `${kind} takes a number, but got ${written.sort.spelling}`,
    );
    this.top.aims.push({ kind, name: '', term, signed: false, written });
    return grouped(this.#aims()).length - 1;
  }

  #range(index: number): Range {
    if (this.#ranges[index]) return this.#ranges[index];
    const goals = goalsOf(this.#aims());
    ensureIndex(index, goals.length, 'objective');
    return rangeOf(goals[index], 0);
  }

  #number({ number }: Bound): Arith<Name> {
    return number.denominator === 1n ? this.kernel.value(Int, number.numerator) : this.kernel.value(Real, number);
  }

  #expression(bound: Bound): Expr<Name> {
    const { kernel } = this;
    const times = (factor: number, symbol: Term) => {
      const unit = kernel.lift<Arith<Name>>(symbol);
      return factor > 0 ? unit : unit.sort.coerce<Arith<Name>>(-1).mul(unit);
    };
    if (bound.infinity !== 0) return times(bound.infinity, auxiliary('oo', Int));
    if (bound.epsilon === 0) return this.#number(bound);
    const epsilon = times(bound.epsilon, auxiliary('epsilon', Real));
    return bound.number.numerator === 0n ? epsilon : kernel.value<Arith<Name>>(Real, bound.number).add(epsilon);
  }

  #vector(bound: Bound): AstVector<Name, Expr<Name>> {
    const { kernel } = this;
    return new AstVector(kernel, [kernel.from(bound.infinity), this.#number(bound), kernel.from(bound.epsilon)]);
  }
}
