import type { Term, Value } from '@anysmt/smt-core';
import { build, Evaluator, postOrder, rebuild } from '@anysmt/smt-core/backend';

/** A constant, and the term that takes its place. */
export type Definition = readonly [constant: Term, meaning: Term];

/** Splits conjunctions, and negated disjunctions, into their parts. */
function conjuncts(formulas: readonly Term[]): Term[] {
  const [seen, parts, pending] = [new Set<Term>(), [] as Term[], formulas.toReversed()];
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    if (seen.has(formula) || formula.value === true) continue;
    seen.add(formula);
    const negated = formula.op === 'not' && formula.args[0].op === 'or';
    if (formula.op !== 'and' && !negated) parts.push(formula);
    else
      for (const arg of (negated ? formula.args[0] : formula).args.toReversed())
        pending.push(negated ? build('not', [arg]) : arg);
  }
  return parts;
}

/** Replaces terms and simplifies what contains them, each subterm once. */
export class Substitution {
  readonly #results = new Map<Term, Term>();

  /** `term` must not be part of anything that `apply` has seen. */
  set(term: Term, replacement: Term): void {
    this.#results.set(term, replacement);
  }

  readonly apply = (root: Term): Term => {
    const results = this.#results;
    const resultOf = (term: Term) => results.get(term) as Term;
    postOrder(
      [root],
      (term) => results.has(term),
      (term) => results.set(term, rebuild(term, term.args.map(resultOf))),
    );
    return resultOf(root);
  };
}

/** A query on its way to a simpler one that is satisfiable exactly when it is. */
export class Problem {
  assertions: Term[];
  /** Terms `ite(…, -x, x)` whose condition holds only where x is zero. */
  readonly zeroChoices = new Set<Term>();
  /** Each round's meanings are over the constants that it left. */
  readonly #rounds: Definition[][] = [];

  constructor(assertions: readonly Term[]) {
    this.assertions = conjuncts(assertions);
  }

  eliminate(definitions: Definition[]): void {
    if (definitions.length === 0) return;
    const substitution = new Substitution();
    for (const [constant, meaning] of definitions) substitution.set(constant, meaning);
    this.assertions = conjuncts(this.assertions.map(substitution.apply));
    this.#rounds.push(definitions);
  }

  /** Adds the values of the eliminated constants to those of the others. */
  complete(assignment: Map<Term, Value>): Map<Term, Value> {
    for (const round of this.#rounds.toReversed()) {
      const evaluator = new Evaluator(assignment);
      for (const [constant, meaning] of round) assignment.set(constant, evaluator.get(meaning));
    }
    return assignment;
  }
}
