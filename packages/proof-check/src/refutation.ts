// Checks the interval prover's proofs. A proof is a tree of cases, given depth first. A split must cover the values
// that its term can still have, each deduction must follow from what is known in its case (`knowledge.ts`), and every
// case must end in a contradiction. The checker searches for nothing, and keeps only the path to the current case
// and the nogoods, which are sets of cases that have no model together.
import type { Term } from '@anysmt/smt-core';
import { Knowledge } from './knowledge.js';
import { demand } from './rejection.js';
import { isWithin, TRUE, without } from './sets.js';
import type { Step } from './steps.js';

type Split = Extract<Step, { rule: 'split' }>;

/** Checks a proof by cases that some assertions have no model, a step at a time. */
export class Refutation {
  readonly #knowledge: Knowledge;
  readonly #splits: Split[] = [];
  readonly #nogoods: (readonly Split[])[] = [];
  #isComplete = false;

  constructor(assertions: readonly Term[]) {
    this.#knowledge = new Knowledge(assertions);
  }

  /** Throws a `Rejection` unless the step follows from those before it. */
  check(step: Step): void {
    const knowledge = this.#knowledge;
    if (step.rule === 'split') {
      const { term, now, later } = step;
      const isCovered = without(knowledge.setOf(term), now).every((rest) => isWithin(rest, later));
      demand(isCovered || knowledge.isContradictory, 'a split loses a value');
      this.#splits.push(step);
      knowledge.assume(term, now);
    } else if (step.rule === 'close') {
      this.#close(step.causes ?? (1n << BigInt(this.#splits.length)) - 1n, step.isKept);
    } else if (step.rule === 'recall') {
      const nogood = this.#nogoods[step.nogood];
      const own = nogood?.find(({ term, now }) => term === step.term && isWithin(TRUE, now));
      demand(own && own.term.sort.kind === 'Bool', 'a nogood does not have a formula');
      knowledge.deny(
        own.term,
        nogood.filter((split) => split !== own).map(({ term, now }) => [term, now]),
      );
    } else {
      knowledge.deduce(step);
    }
  }

  /** Throws a `Rejection` unless every case has been closed. */
  conclude(): void {
    demand(this.#isComplete, 'a case is left open');
  }

  #close(causes: bigint, isKept = false): void {
    const { contradiction } = this.#knowledge;
    demand(contradiction !== undefined, 'a case is closed without a contradiction');
    demand((contradiction & ~causes) === 0n, 'a contradiction needs a split that is not among its causes');
    const isCause = (depth: number) => ((causes >> BigInt(depth)) & 1n) === 1n;
    if (isKept) this.#nogoods.push(this.#splits.filter((_, depth) => isCause(depth)));
    while (this.#splits.length > 0) {
      const { term, later } = this.#splits.pop() as Split;
      const depth = this.#splits.length;
      this.#knowledge.retract();
      if (!isCause(depth)) continue;
      this.#knowledge.conclude(term, later, BigInt.asUintN(depth, causes));
      return;
    }
    this.#isComplete = true;
  }
}
