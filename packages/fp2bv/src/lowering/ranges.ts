import {
  decideComparison,
  everything,
  type FloatRange,
  impliedRange,
  inferRanges,
  intersection,
  isWithin,
} from '@anysmt/fp-analysis';
import type { Float, Term } from '@anysmt/smt-core';
import type { Pacer } from '@anysmt/smt-core/backend';
import type { Trail } from '@anysmt/smt-core/internal';
import type { Bit } from '../circuit/bits.js';
import type { Unpacked } from '../circuit/unpacked.js';
import { liesIn, narrow } from './narrow.js';

/**
 * Uses the bounds that assertions imply to make circuits smaller.
 *
 * If a bound were used to simplify the assertion that it came from, that assertion would vanish. So each bound becomes a
 * separate constraint on the full circuit of its term, and only the circuits that use the term rely on it.
 */
export class Ranges {
  /** What the circuits and constraints so far guarantee. */
  readonly #enforced = new Map<Term, FloatRange>();
  /** What the newest assertions imply, until it is enforced. */
  #implied = new Map<Term, FloatRange>();
  readonly #enforcedOn = (term: Term) => this.#enforced.get(term) ?? everything(term.sort as Float);

  constructor(
    private readonly trail: Trail,
    private readonly constrain: (formula: Bit) => void,
  ) {}

  /** Finds the bounds that new assertions imply. Returns the terms among them whose circuits already exist. */
  async learn(assertions: readonly Term[], isLowered: (term: Term) => boolean, pacer: Pacer): Promise<Term[]> {
    this.#implied = await inferRanges(assertions, this.#enforcedOn, isLowered, pacer);
    return [...this.#implied.keys()].filter(isLowered);
  }

  /** The wires that the users of a float term should take, given its own circuit. An abstract one guarantees no bounds. */
  enforce(term: Term, wires: Unpacked, isAbstract = false): Unpacked {
    const possible = this.#enforced.get(term) ?? impliedRange(term, this.#enforcedOn);
    const known = isAbstract && !this.#enforced.has(term) ? everything(wires.format) : possible;
    const wanted = intersection(possible, this.#implied.get(term) ?? possible);
    this.#implied.delete(term);
    this.trail.set(this.#enforced, term, wanted);
    const narrowed = narrow(wires, known);
    if (isWithin(known, wanted)) return narrowed;
    this.constrain(liesIn(narrowed, wanted, known));
    return narrow(narrowed, wanted);
  }

  /** Drops the bounds that no circuit needed, before a `pop` can take away the assertions behind them. */
  forgetUnenforced(): void {
    this.#implied.clear();
  }

  /** The truth value of a comparison, if the ranges of its operands decide it. */
  decide(term: Term): boolean | undefined {
    return decideComparison(term, this.#enforcedOn);
  }
}
