import { and, Bool as CoreBool, constantsIn, forall, type Term } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { type Invariant, Printer } from '@anysmt/smtlib';
import { Owned } from '../ast.js';
import { AstVector } from '../collections.js';
import { ensure } from '../errors.js';
import type { Expr, FuncDecl } from '../expr.js';
import { variableHead } from '../heads.js';
import type { Kernel } from '../kernel.js';
import { lack, type Missing, refuse } from '../missing.js';
import type { Bool } from '../theories/bool.js';
import type { CheckSatResult } from '../types.js';
import type { Runner } from './engine.js';
import { decideHorn } from './horn.js';
import { Settings } from './params.js';
import { type Decision, reasonOf } from './problem.js';
import { readFile, Scripts } from './scripts.js';
import { Statistics } from './statistics.js';

type Formula = Term<CoreBool>;

const applied = (predicate: Term, args: readonly Term[]) =>
  (args.length > 0 ? make('apply', [predicate, ...args]) : predicate) as Formula;

/** Rules, and whether they derive a fact. Z3's engine for Horn clauses answers, and its invariants are checked. */
export class Fixedpoint<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'Fixedpoint';
  declare readonly getNumLevels: Missing;
  declare readonly addCover: Missing;
  readonly #runner: Runner;
  readonly #settings: Settings;
  readonly #relations = new Set<Term>();
  /** By their names, if they have any. */
  readonly #rules = new Map<unknown, Formula>();
  readonly #constraints: Formula[] = [];
  readonly #scripts = new Scripts();
  #last: Decision | undefined;
  #seconds = 0;

  /** @internal */
  constructor(kernel: Kernel, runner: Runner, outer: Settings) {
    super(kernel);
    this.#runner = runner;
    this.#settings = new Settings(outer);
  }

  /** `timeout` and `rlimit` limit a query. The other options have no effect. */
  set(key: string, value: unknown): void {
    this.#settings.set(key, value);
  }

  help(): string {
    return 'timeout (unsigned int) in milliseconds\nrlimit (unsigned int) in the steps of the solver\n';
  }

  /** Adds formulas that hold beside the rules. */
  add(...constraints: Bool<Name>[]): void {
    this.#constraints.push(...constraints.map((each) => this.#termOf(each)));
  }

  registerRelation(predicate: FuncDecl<Name>): void {
    this.#relations.add(this.#symbolOf(predicate));
  }

  addRule(rule: Bool<Name>, name?: string): void {
    this.#rules.set(name && !this.#rules.has(name) ? name : Symbol(), this.#termOf(rule));
  }

  addFact(predicate: FuncDecl<Name>, ...args: number[]): void {
    this.addRule(predicate.call(...(args as never[])) as Bool<Name>);
  }

  updateRule(rule: Bool<Name>, name: string): void {
    this.#rules.set(name, this.#termOf(rule));
  }

  /** `sat` if the rules derive an instance of the formula. */
  async query(fact: Bool<Name>): Promise<CheckSatResult> {
    return this.#derives([this.#termOf(fact)]);
  }

  /** `sat` if the rules derive a fact of one of these relations. */
  async queryRelations(...relations: FuncDecl<Name>[]): Promise<CheckSatResult> {
    const anyFactOf = (relation: FuncDecl<Name>) =>
      applied(
        this.#symbolOf(relation),
        relation.domainSorts.map((sort, i) => this.kernel.build<Expr>(variableHead(i, sort), []).term),
      );
    return this.#derives(relations.map(anyFactOf));
  }

  /** After `unsat`, the invariants, each as an equation for all arguments. */
  getAnswer(): Expr<Name> | null {
    if (this.#last?.status === 'unsat') refuse('The derivation of a fact');
    if (!this.#last?.invariants) return null;
    const equations = Array.from(this.#last.invariants, ([predicate, { parameters, body }]) => {
      const equation = applied(predicate, parameters).eq(body);
      return parameters.length > 0 ? forall(parameters, equation) : equation;
    });
    return this.kernel.lift(and(equations));
  }

  /** After `unsat`, and at the level -1, the invariant of a relation. Variables stand for its arguments. */
  getCoverDelta(level: number, predicate: FuncDecl<Name>): Expr<Name> | null {
    if (level !== -1) refuse('A cover at a finite level');
    const invariant: Invariant | undefined = this.#last?.invariants?.get(this.#symbolOf(predicate));
    if (!invariant) return null;
    const variables = predicate.domainSorts.map((sort, i) => this.kernel.build<Expr<Name>>(variableHead(i, sort), []));
    const pairs = invariant.parameters.map(
      (parameter, i) => [this.kernel.lift(parameter), variables[i]] as [Expr<Name>, Expr<Name>],
    );
    return this.ctx.substitute(this.kernel.lift(invariant.body), ...pairs);
  }

  getReasonUnknown(): string {
    return this.#last?.status === 'unknown' ? reasonOf(this.#last) : 'ok';
  }

  getRules(): AstVector<Name, Bool<Name>> {
    return this.#vector([...this.#rules.values()]);
  }

  getAssertions(): AstVector<Name, Bool<Name>> {
    return this.#vector(this.#constraints);
  }

  /** Has no effect, since it tunes an engine for finite tables. */
  setPredicateRepresentation(predicate: FuncDecl<Name>, _kinds: string[]): void {
    this.#symbolOf(predicate);
  }

  /** Adds the rules of a script, and gives the formulas of its queries. */
  fromString(text: string): AstVector<Name, Bool<Name>> {
    for (const stated of this.#scripts.read(text, false)) {
      if (stated.kind === 'set-option') this.set(stated.name, stated.value);
      if (stated.kind !== 'assert') continue;
      this.#rules.set(Symbol(), stated.term);
      for (const symbol of constantsIn(stated.term)) if (symbol.sort === CoreBool) this.#relations.add(symbol);
    }
    return this.#vector(this.#scripts.goals.map((goal) => goal.not()));
  }

  fromFile(path: string): AstVector<Name, Bool<Name>> {
    return this.fromString(readFile(path));
  }

  statistics(): Statistics<Name> {
    return new Statistics(this.kernel, this.#seconds);
  }

  /** Nothing needs releasing. */
  release(): void {}

  /** The rules, as a script in the logic `HORN`. */
  override toString(): string {
    const printer = new Printer();
    printer.command('(set-logic HORN)');
    printer.assert(this.#clauses([]));
    return printer.take();
  }

  #termOf(formula: unknown): Formula {
    return this.kernel.formula<Bool<Name>>(formula).term as Formula;
  }

  #symbolOf(predicate: FuncDecl<Name>): Term {
    const { head, rangeSort } = this.kernel.own(predicate);
    ensure(head?.symbol && rangeSort.coreSort === CoreBool, `${predicate} is no relation`);
    return head.symbol;
  }

  #vector(formulas: readonly Term[]): AstVector<Name, Bool<Name>> {
    return new AstVector(
      this.kernel,
      formulas.map((formula) => this.kernel.lift(formula)),
    );
  }

  /** The rules, and that none of the facts holds. A clause is about all values of the constants in it that are no relations. */
  #clauses(facts: readonly Formula[]): Formula[] {
    const all = [...this.#constraints, ...this.#rules.values()];
    const heads = new Set(all.map(headOf));
    const isRelation = (symbol: Term) =>
      symbol.sort.kind === 'Function' || this.#relations.has(symbol) || heads.has(symbol);
    return [...all, ...facts.map(denial)].map((clause) => {
      const variables = constantsIn(clause).filter((symbol) => !isRelation(symbol));
      return this.kernel.definitions.resolve(variables.length > 0 ? forall(variables, clause) : clause);
    });
  }

  #derives(facts: readonly Formula[]): Promise<CheckSatResult> {
    const [clauses, { timeoutMs, stepLimit }] = [this.#clauses(facts), this.#settings];
    return this.#runner.run([[]], async (solver, signal) => {
      const start = performance.now();
      this.#last = undefined;
      this.#last = await decideHorn(solver, clauses, { timeoutMs, stepLimit, signal });
      this.#seconds = (performance.now() - start) / 1000;
      return ({ sat: 'unsat', unsat: 'sat', unknown: 'unknown' } as const)[this.#last.status];
    });
  }
}
lack(Fixedpoint, 'Fixedpoint', ['getNumLevels', 'addCover']);

/** What a rule derives. An implication is held as a disjunction whose last operand is that. */
const headOf = (rule: Term): Term =>
  rule.op === 'forall' || rule.op === 'or' ? headOf(rule.args[rule.args.length - 1]) : rule;

/** The clause that says that a fact has no instance. */
function denial(fact: Formula): Formula {
  if (fact.op === 'not' && fact.args[0].op === 'forall') return fact.args[0] as Formula;
  if (fact.op !== 'exists') return fact.implies(false);
  return make('forall', [...fact.args.slice(0, -1), denial(fact.args[fact.args.length - 1] as Formula)]) as Formula;
}
