// Checks a refutation of clauses whose atoms bound linear forms. Axioms are taken on trust. Every other clause follows
// from the bounds of its atoms by a weighted sum (Farkas's lemma), or from earlier clauses by unit propagation.
import { type Dyadic, ONE, ZERO } from './dyadic.js';
import { demand } from './rejection.js';

/** That `Σ coefficient × unknown + top / bottom` is not negative or, if it is strict, positive. */
export interface LinearInequality {
  readonly summands: readonly (readonly [unknown: number, coefficient: Dyadic])[];
  readonly top: Dyadic;
  /** It is positive. */
  readonly bottom: Dyadic;
  readonly isStrict: boolean;
}

/** A clause is a list of literals, each the number of a variable or its negation. Steps are numbered from 0. */
export type ClauseStep = { readonly clause: readonly number[] } & (
  | { readonly rule: 'axiom' }
  /** The inequalities that deny its literals, with these weights, add up to a false one without unknowns. */
  | { readonly rule: 'sum'; readonly weights: readonly Dyadic[] }
  /** Once its literals are denied, each of these earlier steps has one literal left, and the last has none. */
  | { readonly rule: 'propagation'; readonly steps: readonly number[] }
);

export class ClauseRefutation {
  readonly #clauses: (readonly number[])[] = [];
  /** The literals that are clauses by themselves. */
  readonly #units = new Set<number>();
  #isComplete = false;

  /** `inequalityOf` tells what a literal says of the unknowns, if anything. */
  constructor(private readonly inequalityOf: (literal: number) => LinearInequality | undefined) {}

  /** Throws a `Rejection` unless the step follows from those before it. */
  check(step: ClauseStep): void {
    const { clause } = step;
    if (step.rule === 'sum') this.#checkSum(clause, step.weights);
    if (step.rule === 'propagation') this.#checkPropagation(clause, step.steps);
    this.#clauses.push(clause);
    if (clause.length === 1) this.#units.add(clause[0]);
    this.#isComplete ||= clause.length === 0;
  }

  /** Throws a `Rejection` unless the empty clause has been derived. */
  conclude(): void {
    demand(this.#isComplete, 'the empty clause is not derived');
  }

  #checkSum(clause: readonly number[], weights: readonly Dyadic[]): void {
    const totals = new Map<number, Dyadic>();
    let [top, bottom, isStrict] = [ZERO, ONE, false];
    for (const [position, literal] of clause.entries()) {
      const [inequality, weight] = [this.inequalityOf(-literal), weights[position]];
      demand(inequality && weight && ZERO.lt(weight), 'a sum has no positive weight or no inequality for a literal');
      for (const [unknown, coefficient] of inequality.summands)
        totals.set(unknown, coefficient.times(weight).plus(totals.get(unknown) ?? ZERO));
      top = top.times(inequality.bottom).plus(inequality.top.times(weight).times(bottom));
      bottom = bottom.times(inequality.bottom);
      isStrict ||= inequality.isStrict;
    }
    demand(
      [...totals.values()].every(({ units }) => units === 0n),
      'an unknown is left in a sum',
    );
    demand(isStrict ? top.le(ZERO) : top.lt(ZERO), 'a sum is no contradiction');
  }

  #checkPropagation(clause: readonly number[], steps: readonly number[]): void {
    const assumed = new Set(clause.map((literal) => -literal));
    for (const step of steps) {
      const open = this.#clauses[step]?.filter((literal) => !assumed.has(-literal) && !this.#units.has(-literal));
      demand(open && open.length <= 1, 'a clause does not propagate');
      if (open.length === 0) return;
      assumed.add(open[0]);
    }
    demand(false, 'propagation ends without a conflict');
  }
}
