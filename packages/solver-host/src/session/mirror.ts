// The parent's record of what one context of the solver holds: its terms by number, and its assertion stack. A request
// then carries only the new terms and the changes to the stack.
//
// A driver never frees a single term, so a long session fills its context with terms that no assertion uses any more.
// Each time the context has doubled, the terms still in use are counted. If they are under a third, it is replaced.
import type { Term } from '@anysmt/smt-core';
import type { StackChange } from '@anysmt/smt-core/backend';
import {
  featuresIn,
  formulasOf,
  type Pacer,
  type Query,
  ScopeTracker,
  TermWriter,
  uses,
} from '@anysmt/smt-core/backend';
import { allTheories } from '@anysmt/smt-core/internal';
import type { Feature, Setup } from '../driver.js';
import type { CheckRequest, Step } from '../protocol.js';

/** A context is not searched for garbage before it holds this many terms. */
const FIRST_REVIEW = 20_000;
/** A check leaves garbage in a solver even when it brings no new term. */
const TERMS_PER_CHECK = 10;

const allFeatures: readonly Feature[] = [...allTheories, 'floats'];

/** What a query uses. */
export const featuresOf = (query: Query): Feature[] => allFeatures.filter(featuresIn(query));

export class Mirror {
  readonly setup: Setup;
  readonly #writer = new TermWriter();
  readonly #tracker = new ScopeTracker();
  readonly #missingFeatures: readonly Feature[];
  #checks = 0;
  #nextReview = FIRST_REVIEW;

  constructor(setup: Setup) {
    this.setup = setup;
    this.#missingFeatures = allFeatures.filter((feature) => !setup.features.includes(feature));
  }

  /** The terms by number. */
  get terms(): readonly Term[] {
    return this.#writer.terms;
  }

  /** Whether a query keeps the outermost assertions of the last one. */
  isContinuedBy({ scopes }: Query): boolean {
    return this.#tracker.continuesTo(scopes);
  }

  /** The request for a query, or nothing when that needs a new context. This mirror must then be thrown away. */
  async request(query: Query, pacer: Pacer): Promise<CheckRequest | undefined> {
    const isNew = this.#checks === 0;
    if (!isNew && (!this.#canTake(query) || (await this.#isMostlyGarbage(query, pacer)))) return undefined;
    const moves = [...this.#tracker.moveTo(query.scopes)];
    const { incremental } = this.setup;
    const assumptions = incremental || query.interpolate ? query.assumptions : [];
    const changes: StackChange[] = incremental
      ? moves
      : [{ kind: 'assert', terms: query.interpolate ? query.scopes.flat() : formulasOf(query) }];
    const added = changes.flatMap((change) => (change.kind === 'assert' ? change.terms : [])).concat(assumptions);
    if (this.#missingFeatures.some((feature) => added.some((term) => uses(term, feature)))) return undefined;
    await this.#writer.write(query.minimize ? [...added, query.minimize] : added, pacer);

    const idOf = (term: Term) => this.#writer.idOf(term);
    const steps = changes.flatMap((change): Step[] => {
      if (change.kind === 'pop') return Array<Step>(change.count).fill('pop');
      return [change.kind === 'assert' ? change.terms.map(idOf) : 'push'];
    });
    this.#checks++;
    const batch = this.#writer.flush();
    const setup = isNew ? this.setup : undefined;
    const minimize = query.minimize && idOf(query.minimize);
    const { wantsCore, solverTimeMs, stepLimit, interpolate } = query;
    return {
      kind: 'check',
      setup,
      batch,
      steps,
      assumptions: assumptions.map(idOf),
      wantsCore,
      solverTimeMs,
      stepLimit,
      minimize,
      interpolate,
      horn: query.horn && { isRetry: query.afresh === true },
    };
  }

  #canTake(query: Query): boolean {
    const { incremental, cores, features } = this.setup;
    // A definition outlives its scope in a solver, where one that does not end could refute a later query.
    return incremental && !features.includes('recursion') && (cores || !needsCore(query)) && this.isContinuedBy(query);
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
