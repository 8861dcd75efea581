import type { Term, Value } from '@anysmt/smt-core';
import { type Assignment, Evaluator, make, type Pacer, postOrder, remake, uses } from '@anysmt/smt-core/backend';
import type { Trail } from '../trail.js';
import { findDefinitions, withoutCycles } from './definitions.js';
import { simplified } from './rules.js';

/** Simplifies floating point before it is lowered: substitutes definitions and applies exact identities. */
export class Simplifier {
  readonly #results = new Map<Term, Term>();
  /** The constants that are gone, and the terms that give their values. */
  readonly #defined = new Map<Term, Term>();
  /** Sums and products by the order of operands that they did not come in first. */
  readonly #commuted = new Map<Term, Term>();
  readonly #isDone = (term: Term) => !uses(term, 'floats') || this.#results.has(term);
  readonly #resultOf = (term: Term) => this.#results.get(term) ?? term;
  readonly #visit = (term: Term) => {
    const args = term.args.map(this.#resultOf);
    const plain = args.length === 0 || term.op === 'const_array';
    this.trail.set(
      this.#results,
      term,
      plain ? remake(term, args) : this.#shared(simplified(term.op, args, term.indices)),
    );
  };

  constructor(private readonly trail: Trail) {}

  /** A term with the same value, as long as the assertions of the open scopes hold. */
  termFor(term: Term): Term {
    postOrder([term], this.#isDone, this.#visit);
    return this.#resultOf(term);
  }

  /** As `termFor`, without holding up the event loop. */
  async simplify(formulas: readonly Term[], pacer: Pacer): Promise<Term[]> {
    await pacer.postOrder(formulas, this.#isDone, this.#visit);
    return formulas.map(this.#resultOf);
  }

  /** As `simplify`, for formulas that hold for the rest of the current scope. */
  async assert(assertions: readonly Term[], pacer: Pacer): Promise<Term[]> {
    const definitions = withoutCycles(
      findDefinitions(assertions, (constant) => !this.#isDone(constant)),
      this.#isDone,
    );
    for (const [constant, { equation, value, rest }] of definitions) {
      const [simpleValue, simpleRest] = await this.simplify([value, rest], pacer);
      this.trail.set(this.#defined, constant, simpleValue);
      this.trail.set(this.#results, constant, simpleValue);
      this.trail.set(this.#results, equation, simpleRest);
      if (pacer.due) await pacer.pause();
    }
    return this.simplify(assertions, pacer);
  }

  /** Adds the values of the constants that definitions removed. */
  async complete(assignment: Assignment, pacer: Pacer): Promise<Assignment> {
    if (this.#defined.size === 0) return assignment;
    const evaluator = new Evaluator(assignment);
    await evaluator.prepare([...this.#defined.values()], pacer);
    const completed = new Map<Term, Value>(assignment);
    for (const [constant, value] of this.#defined) completed.set(constant, evaluator.get(value));
    return completed;
  }

  #shared(term: Term): Term {
    if (term.op !== 'fp.add' && term.op !== 'fp.mul') return term;
    const earlier = this.#commuted.get(term);
    const [mode, x, y] = term.args;
    if (!earlier) this.trail.set(this.#commuted, make(term.op, [mode, y, x]), term);
    return earlier ?? term;
  }
}
