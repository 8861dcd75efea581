import type { Float, Term } from '@anysmt/smt-core';
import { type Answer, Evaluator, type Pacer, type Session } from '@anysmt/smt-core/backend';
import { Simplifier } from '../simplify/simplifier.js';
import { Trail } from '../trail.js';
import { Sketch, type SketchOptions } from './sketch.js';
import { type Survey, survey } from './survey.js';

/** A range wider than this spreads a few bits too thinly to find a model with. */
const WIDEST_GRID = 4096;

/** Sketches of one conjunction of formulas, and what their answers say about it. */
export class Attempts {
  private constructor(
    private readonly formulas: readonly Term[],
    private readonly simplifier: Simplifier,
    private readonly surveyed: Survey,
  ) {}

  static async on(formulas: readonly Term[], pacer: Pacer): Promise<Attempts> {
    const simplifier = new Simplifier(new Trail());
    return new Attempts(formulas, simplifier, await survey(await simplifier.assert(formulas, pacer), pacer));
  }

  /** An exact answer, if this sketch gives one: a relaxed sketch has no model, or the evaluator accepts a candidate. */
  async ask(backend: Session, options: SketchOptions, signal: AbortSignal, pacer: Pacer): Promise<Answer | undefined> {
    const sketch = new Sketch(
      options.relaxed ? this.surveyed : await this.#windowed(2 ** (options.bits >> 1), pacer),
      options,
    );
    const answer = await backend.check({
      scopes: [await sketch.draw(pacer)],
      assumptions: [],
      wantsCore: false,
      signal,
    });
    if (answer.status === 'unsat' && options.relaxed) return { status: 'unsat', by: answer.by };
    if (answer.status !== 'sat') return undefined;
    const assignment = await this.simplifier.complete(sketch.candidate(answer.assignment), pacer);
    const evaluator = new Evaluator(assignment);
    await evaluator.prepare(this.formulas, pacer);
    return this.formulas.every((formula) => evaluator.get(formula)) ? { ...answer, assignment } : undefined;
  }

  /** The survey of the formulas with a guess added: that what they leave unbounded lies within `±reach`. */
  async #windowed(reach: number, pacer: Pacer): Promise<Survey> {
    const { assertions, terms, estimates } = this.surveyed;
    const isLoose = (term: Term): term is Term<Float> => {
      if (term.sort.kind !== 'Float' || term.op === 'literal') return false;
      const estimate = estimates.get(term);
      const isUnknown = term.op === 'const' || term.op === 'fp.from_bits';
      if (!estimate) return isUnknown || term.op === 'fp.div';
      return isUnknown && estimate.high - estimate.low > WIDEST_GRID && estimate.low < reach && estimate.high > -reach;
    };
    const guesses = terms.filter(isLoose).flatMap((term) => [term.le(reach), term.ge(-reach)]);
    return guesses.length === 0 ? this.surveyed : survey([...assertions, ...guesses], pacer);
  }
}
