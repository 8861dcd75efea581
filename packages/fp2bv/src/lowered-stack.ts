import type { Term } from '@anysmt/smt-core';
import { type Assignment, Pacer, type Query, ScopeTracker } from '@anysmt/smt-core/backend';
import type { Encoding } from './lowering/encoding.js';
import { Lowerer } from './lowering/lowerer.js';
import { Simplifier } from './simplify/simplifier.js';
import { Trail } from './trail.js';

/** Follows the assertion stack from query to query, and keeps its lowered twin. After a call that throws, discard it. */
export class LoweredStack {
  readonly #tracker = new ScopeTracker();
  #scopes!: Term[][];
  #trail!: Trail;
  #simplifier: Simplifier | undefined;
  #lowerer!: Lowerer;

  constructor(readonly encoding: Encoding) {
    this.#reset();
  }

  /** The query for the backend. Its assumptions correspond one to one. */
  async lower(query: Query): Promise<Query> {
    const pacer = new Pacer(query.signal);
    for (const change of this.#tracker.moveTo(query.scopes)) {
      if (change.kind === 'reset') this.#reset();
      else if (change.kind === 'assert') await this.#assert(change.terms, pacer);
      else if (change.kind === 'pop') {
        this.#scopes.length -= change.count;
        this.#trail.pop(change.count);
      } else {
        this.#scopes.push([]);
        this.#trail.push();
      }
    }
    const assumed = (await this.#simplifier?.simplify(query.assumptions, pacer)) ?? query.assumptions;
    await this.#lowerer.prepare(assumed, pacer);
    const assumptions = assumed.map((formula) => this.#lowerer.termFor(formula));
    return { ...query, scopes: this.#scopes.map((scope) => scope.slice()), assumptions };
  }

  /** The values of the last query's constants, from those of its lowered twin. */
  async lift(assignment: Assignment, signal: AbortSignal): Promise<Assignment> {
    const lifted = this.#lowerer.lift(assignment);
    return this.#simplifier?.complete(lifted, new Pacer(signal)) ?? lifted;
  }

  async #assert(assertions: readonly Term[], pacer: Pacer): Promise<void> {
    const simple = (await this.#simplifier?.assert(assertions, pacer)) ?? assertions;
    await this.#lowerer.prepareAsserted(simple, pacer);
    for (const formula of simple) this.#add(this.#lowerer.termFor(formula));
  }

  #add(formula: Term): void {
    if (formula.value !== true) this.#scopes[this.#scopes.length - 1].push(formula);
  }

  #reset(): void {
    this.#scopes = [[]];
    this.#trail = new Trail();
    // What stays the backend's own reaches it as it was written.
    this.#simplifier = this.encoding.lowersAll ? new Simplifier(this.#trail) : undefined;
    this.#lowerer = new Lowerer(this.encoding, this.#trail, (formula) => this.#add(formula));
  }
}
