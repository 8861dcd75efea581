import type { Term } from '@anysmt/smt-core';
import { type Assignment, Pacer, type Query, ScopeTracker } from '@anysmt/smt-core/backend';
import type { Encoding } from './lowering/encoding.js';
import { Lowerer } from './lowering/lowerer.js';

/** Follows the assertion stack from query to query, and keeps its lowered twin. */
export class LoweredStack {
  readonly #tracker = new ScopeTracker();
  #scopes: Term[][] = [[]];
  #lowerer: Lowerer;

  constructor(private readonly encoding: Encoding) {
    this.#lowerer = this.#newLowerer();
  }

  /** The query for the backend. Its assumptions correspond one to one. */
  async lower(query: Query): Promise<Query> {
    const pacer = new Pacer(query.signal);
    for (const change of this.#tracker.moveTo(query.scopes)) {
      if (change.kind === 'reset') {
        this.#scopes = [[]];
        this.#lowerer = this.#newLowerer();
      } else if (change.kind === 'pop') {
        this.#scopes.length -= change.count;
        this.#lowerer.trail.pop(change.count);
      } else if (change.kind === 'push') {
        this.#scopes.push([]);
        this.#lowerer.trail.push();
      } else {
        for (const formula of await this.#lowerAll(change.terms, pacer)) this.#add(formula);
      }
    }
    const assumptions = await this.#lowerAll(query.assumptions, pacer);
    return { ...query, scopes: this.#scopes.map((scope) => scope.slice()), assumptions };
  }

  lift(assignment: Assignment): Assignment {
    return this.#lowerer.lift(assignment);
  }

  async #lowerAll(formulas: readonly Term[], pacer: Pacer): Promise<Term[]> {
    await this.#lowerer.prepare(formulas, pacer);
    return formulas.map((formula) => this.#lowerer.termFor(formula));
  }

  #add(formula: Term): void {
    if (formula.value !== true) this.#scopes[this.#scopes.length - 1].push(formula);
  }

  #newLowerer(): Lowerer {
    return new Lowerer(this.encoding, (formula) => this.#add(formula));
  }
}
