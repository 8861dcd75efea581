import type { Term } from '@anysmt/smt-core';
import {
  formulasOf,
  type Pacer,
  type Query,
  ScopeTracker,
  TermWriter,
  theoryNames,
  uses,
} from '@anysmt/smt-core/backend';
import type { Feature, Setup } from '../driver.js';
import type { CheckRequest, Step } from '../protocol.js';

/** A context is not searched for garbage before it holds this many terms. */
const FIRST_REVIEW = 20_000;
/** A check leaves garbage in a solver even when it brings no new term. */
const TERMS_PER_CHECK = 10;

const allFeatures: readonly Feature[] = [...theoryNames, 'floats'];

/** What these formulas use. */
export function featuresOf(formulas: readonly Term[]): Feature[] {
  return allFeatures.filter((feature) => formulas.some((formula) => uses(formula, feature)));
}

/** Knows what one context of the solver holds, and so what to send it for the next query. */
export class Mirror {
  readonly setup: Setup;
  readonly #writer = new TermWriter();
  readonly #tracker = new ScopeTracker();
  readonly #lacks: readonly Feature[];
  #base: readonly Term[] = [];
  #checks = 0;
  #nextReview = FIRST_REVIEW;

  constructor(setup: Setup) {
    this.setup = setup;
    this.#lacks = allFeatures.filter((feature) => !setup.features.includes(feature));
  }

  /** The terms by number. */
  get terms(): readonly Term[] {
    return this.#writer.terms;
  }

  /** Whether a query keeps the outermost assertions of the last one. */
  isContinuedBy({ scopes: [base] }: Query): boolean {
    return this.#base.every((term, i) => term === base[i]);
  }

  /** The request for a query, or nothing when that needs a new context. This one is then of no more use. */
  async request(query: Query, pacer: Pacer): Promise<CheckRequest | undefined> {
    const isNew = this.#checks === 0;
    if (!isNew && (!this.#canTake(query) || (await this.#isMostlyGarbage(query, pacer)))) return undefined;
    const { scopes, assumptions } = this.setup.incremental ? query : { scopes: [formulasOf(query)], assumptions: [] };
    const changes = [...this.#tracker.moveTo(scopes)];
    const added = changes.flatMap((change) => (change.kind === 'assert' ? change.terms : [])).concat(assumptions);
    if (this.#lacks.some((feature) => added.some((term) => uses(term, feature)))) return undefined;
    await this.#writer.write(added, pacer);

    const idOf = (term: Term) => this.#writer.idOf(term);
    const steps = changes.flatMap((change): Step[] => {
      if (change.kind === 'pop') return Array<Step>(change.count).fill('pop');
      return [change.kind === 'assert' ? change.terms.map(idOf) : 'push'];
    });
    this.#base = [...query.scopes[0]];
    this.#checks++;
    const batch = this.#writer.flush();
    const setup = isNew ? this.setup : undefined;
    return { kind: 'check', setup, batch, steps, assumptions: assumptions.map(idOf), wantsCore: query.wantsCore };
  }

  #canTake(query: Query): boolean {
    return this.setup.incremental && (this.setup.cores || !needsCore(query)) && this.isContinuedBy(query);
  }

  async #isMostlyGarbage(query: Query, pacer: Pacer): Promise<boolean> {
    const weight = this.terms.length + TERMS_PER_CHECK * this.#checks;
    if (weight < this.#nextReview) return false;
    const live = new Set<Term>();
    await pacer.postOrder(
      formulasOf(query),
      (term) => live.has(term),
      (term) => live.add(term),
    );
    this.#nextReview = 2 * weight;
    return weight > 3 * live.size;
  }
}

/** Whether the solver has to find a core. */
export const needsCore = (query: Query): boolean => query.wantsCore && query.assumptions.length > 0;
