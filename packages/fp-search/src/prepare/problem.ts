import { conjuncts, type DefinitionRules, Definitions } from '@anysmt/passes';
import type { Term, Value } from '@anysmt/smt-core';
import { build } from '@anysmt/smt-core/backend';
import { Namespace, Trail } from '@anysmt/smt-core/internal';

/** A constant, and the term that takes its place. */
export type Definition = readonly [constant: Term, meaning: Term];

/** Splits conjunctions, and negated disjunctions, into their parts. */
const partsOf = (formulas: readonly Term[]): Term[] =>
  conjuncts(formulas)
    .map(([formula, holds]) => (holds ? formula : build('not', [formula])))
    .filter((part) => part.value !== true);

/** A query on its way to a simpler one that is satisfiable exactly when it is. */
export class Problem {
  /** For the constants that take the place of others. */
  readonly namespace = new Namespace();
  assertions: Term[];
  /** Each round's meanings are over the constants that it left. */
  readonly #rounds: Definitions[] = [];

  constructor(assertions: readonly Term[]) {
    this.assertions = partsOf(assertions);
  }

  copy(): Problem {
    const copy = new Problem(this.assertions);
    copy.#rounds.push(...this.#rounds);
    return copy;
  }

  /** Replaces constants by terms over new ones. */
  eliminate(replacements: readonly Definition[]): void {
    if (replacements.length === 0) return;
    const round = new Definitions(new Trail(), { concerns: () => true, equationsOf: () => [] });
    for (const [constant, meaning] of replacements) round.define(constant, meaning);
    this.#substitute(round);
  }

  /** Replaces constants by the terms that assertions equate them to. False if there was nothing to replace. */
  eliminateDefined(equationsOf: DefinitionRules['equationsOf']): boolean {
    const round = new Definitions(new Trail(), { concerns: () => true, equationsOf });
    const equations = round.find(this.assertions);
    for (const equation of equations) round.adopt(equation);
    if (equations.length > 0) this.#substitute(round);
    return equations.length > 0;
  }

  /** Replaces each assertion by an equivalent one. */
  restate(equivalentOf: (assertion: Term) => Term): void {
    this.assertions = partsOf(this.assertions.map((assertion) => equivalentOf(assertion)));
  }

  /** Adds the values of the eliminated constants to those of the others. */
  complete(assignment: Map<Term, Value>): Map<Term, Value> {
    return this.#rounds.reduceRight((values, round) => round.complete(values), assignment);
  }

  #substitute(round: Definitions): void {
    this.restate((assertion) => round.termFor(assertion));
    this.#rounds.push(round);
  }
}
