// Decides small queries about floats by algebra over the reals. Two refiners with different strategies take turns at
// refuting the query, and a sampler tries their candidates, and points around those, as models.
import { effort, isTranslated, type Quantity, type Span } from '@anysmt/fp-analysis/algebra';
import { type Term, UnsupportedError, type Value } from '@anysmt/smt-core';
import { Evaluator, subterms, uses } from '@anysmt/smt-core/backend';
import { Random } from '../models/random.js';
import type { Candidate } from './candidate.js';
import { Refiner, STRATEGIES } from './refiner.js';
import { type Hints, isSampled, Sampler } from './sampler.js';

// The numbers below were tuned on the everyday claims of the benchmark. Soundness depends on none of them.
/** The simplex is too slow for a larger query. The limit on terms also bounds the depth of gates. */
const MOST = { terms: 1_000, roundings: 120 };
/** It gives up after this many nanoseconds of work, since its clauses and boxes would fill the thread's heap. */
const MOST_WORK = 1e10;
/** Rough nanoseconds for a step of arithmetic, and the steps that the evaluator takes for a term. */
const COST = { step: 250, evaluation: 12 };
/** The sampler's share of the work, beside 1 for each refiner. */
const SAMPLER_SHARE = { alone: 1, besideSearch: 0.1 };
/** A refiner that is closing in on a bound gets this many times its share, and one that only repeats another so many times less. */
const FAVOUR = 6;

/** One of the methods that take turns. */
interface Method {
  /** After each step, the factor by which it deserves more than its share, if that is not 1. */
  readonly steps: Generator<number | undefined, void>;
  readonly share: number;
  spent: number;
}

export class AlgebraProver {
  /** The refiner that has refuted the query. */
  refuter: Refiner | undefined;
  model: Map<Term, Value> | undefined;
  /** An estimate of the nanoseconds spent, the same in every run. */
  work = 0;
  #methods: Method[];
  readonly #refiners: Refiner[] = [];
  /** The newest candidate of any refiner. */
  #candidate: Candidate | undefined;

  private constructor(
    private readonly assertions: readonly Term[],
    private readonly terms: readonly Term[],
    seed: number,
    searches: boolean,
  ) {
    const share = searches ? SAMPLER_SHARE.besideSearch : SAMPLER_SHARE.alone;
    this.#methods = [
      ...STRATEGIES.map((strategy) => ({ steps: this.#refine(strategy), share: 1, spent: 0 })),
      { steps: this.#sample(new Random(seed)), share, spent: 0 },
    ];
  }

  /** Nothing for a query that is too large or rounds nothing. `searches` tells whether the numeric search runs too. */
  static for(assertions: readonly Term[], seed: number, searches: boolean): AlgebraProver | undefined {
    if (assertions.some((assertion) => uses(assertion, 'binders') || uses(assertion, 'recursion'))) return undefined;
    const terms = subterms(assertions);
    const roundings = terms.filter(({ op, args }) => op.startsWith('fp.') && args[0].sort.kind === 'RoundingMode');
    const formats = terms.flatMap(({ sort }) => (sort.kind === 'Float' ? [sort] : []));
    if (terms.length > MOST.terms || roundings.length > MOST.roundings || !formats.some(isTranslated)) return undefined;
    return new AlgebraProver(assertions, terms, seed, searches);
  }

  get isOpen(): boolean {
    return this.#methods.length > 0 && this.work < MOST_WORK && !this.refuter && !this.model;
  }

  step(): void {
    const method = this.#methods.reduce((a, b) => (b.spent / b.share < a.spent / a.share ? b : a));
    const before = effort.steps;
    const step = method.steps.next();
    if (step.done) this.#methods = this.#methods.filter((other) => other !== method);
    const spent = effort.steps - before + 1;
    method.spent += spent / (step.value ?? 1);
    this.work += spent * COST.step;
  }

  *#refine(strategy: (typeof STRATEGIES)[number]): Method['steps'] {
    const refiner = new Refiner(this.assertions, strategy);
    this.#refiners.push(refiner);
    let candidates = 0;
    for (const candidate of refiner.run()) {
      this.#candidate = candidate ?? this.#candidate;
      candidates += Number(candidate !== undefined);
      const { isClosingIn, hasForms } = refiner.roundOff;
      const repeats = strategy === 'slack' && !hasForms && candidates > 1;
      yield isClosingIn ? FAVOUR : repeats ? 1 / FAVOUR : 1;
    }
    if (refiner.solver.isRefuted) this.refuter = refiner;
  }

  *#sample(random: Random): Method['steps'] {
    const constants = this.terms.filter(({ op }) => op === 'const');
    if (!constants.every(isSampled)) return;
    const [first] = this.#refiners;
    const quantityOf = (constant: Term) => first.algebra.inputOf(constant);
    const sampler = new Sampler(new Map(constants.map((constant) => [constant, quantityOf(constant)])), random);
    // Each refiner has quantities of its own, and those of the query have the same ids in all.
    const valueIn = (candidate: Candidate) => (quantity: Quantity) =>
      candidate.at(candidate.algebra.quantities[quantity.id].value);
    const rootSpanOf = (quantity: Quantity) =>
      first.rootSpans.get(quantity) ?? (quantity.grid ? undefined : quantity.span);
    for (let tried: Candidate | undefined; !this.model; yield) {
      const candidate = this.#candidate;
      const worstBox = this.#refiners.map(({ roundOff }) => roundOff.widest?.worstBox).find((box) => box);
      const worst = new Map<number, Span>([...(worstBox ?? [])].map(([{ id }, span]) => [id, span]));
      const looksAtWorst = random.chance(0.5);
      const hints: Hints = {
        at: candidate && valueIn(candidate),
        spanOf: (quantity) => (looksAtWorst ? worst.get(quantity.id) : undefined) ?? rootSpanOf(quantity),
      };
      if (candidate && candidate !== tried) this.#try(sampler.nearestTo(valueIn(candidate)));
      else if (random.chance(worstBox ? 0.8 : 0.25)) this.#try(sampler.evenly(hints));
      else this.#try(random.chance(0.2) ? sampler.clustered(hints) : sampler.mixed(hints));
      tried = candidate;
    }
  }

  #try(assignment: Map<Term, Value>): void {
    effort.steps += this.terms.length * COST.evaluation;
    const evaluator = new Evaluator(assignment);
    try {
      if (this.assertions.every((assertion) => evaluator.get(assertion))) this.model = assignment;
    } catch (error) {
      // A value has passed a limit of the evaluator.
      if (!(error instanceof UnsupportedError)) throw error;
    }
  }
}
