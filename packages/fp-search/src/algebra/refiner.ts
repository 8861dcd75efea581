// Refutes a query by lemmas on demand. The clause solver finds a candidate, and families of lemmas are asked in turn until
// one rules it out.
import {
  type Algebra,
  absoluteError,
  enclosure,
  type FloatRounding,
  inOneBinade,
  type Lemma,
  operandsOf,
  productEnclosure,
  type Quantity,
  roundingsOf,
  type Span,
  Translation,
} from '@anysmt/fp-analysis/algebra';
import type { Term } from '@anysmt/smt-core';
import { Candidate } from './candidate.js';
import { ClauseSolver } from './clause-solver.js';
import { RoundOffLemmas } from './round-off.js';
import { byOrder, bySlack } from './strategies.js';

/** Each would be distracted by the other's lemmas, so `slack` turns to those of `order` only where it has none of its own. */
export const STRATEGIES = ['order', 'slack'] as const;

export type Strategy = (typeof STRATEGIES)[number];

const withinSpan = (algebra: Algebra, rounding: FloatRounding, span: Span) => [
  ...absoluteError(rounding, span),
  ...inOneBinade(algebra, rounding, span),
];

export class Refiner {
  readonly algebra: Algebra;
  readonly solver: ClauseSolver;
  readonly roundOff: RoundOffLemmas;
  /** The bounds that the inputs have in every case. */
  readonly rootSpans = new Map<Quantity, Span | undefined>();

  constructor(
    assertions: readonly Term[],
    private readonly strategy: Strategy,
  ) {
    const translation = new Translation(assertions);
    const { algebra } = translation;
    for (const assertion of assertions) algebra.logic.assert([translation.formula(assertion)]);
    this.algebra = algebra;
    this.solver = new ClauseSolver(algebra.logic);
    this.roundOff = new RoundOffLemmas(algebra);
  }

  /** It yields often, with each candidate among other times. It ends when the query is refuted or no lemma is left. */
  *run(): Generator<Candidate | undefined, void> {
    const { solver } = this;
    solver.settle();
    yield* this.#boundQuantities();
    const first = this.strategy === 'slack' ? bySlack(this.algebra, this.roundOff) : [];
    const families = [...first, ...byOrder(this.algebra, this.rootSpans)];
    for (solver.settle(); !solver.isRefuted; solver.settle()) {
      yield;
      if (solver.decide()) continue;
      const candidate = new Candidate(this.algebra, solver);
      let isRuledOut = false;
      for (const family of families) {
        yield candidate;
        isRuledOut = family(candidate);
        if (isRuledOut) break;
      }
      if (!isRuledOut) return;
    }
  }

  /** Goes up the quantities once, and states the bounds that hold in every case. */
  *#boundQuantities(): Generator<undefined, void> {
    const { algebra, solver } = this;
    const prove = (lemmasOf: (candidate: Candidate, bits: number) => Lemma[]) => {
      if (solver.isRefuted) return;
      const candidate = new Candidate(algebra, solver);
      const lemmas = lemmasOf(candidate, 2 * candidate.precision);
      algebra.logic.state(lemmas);
      solver.settle();
      // The premises hold in every case too, which the solver learns by refuting their negations.
      for (const premise of lemmas[0]?.premises ?? []) {
        if (!solver.isRefuted && solver.assume(-algebra.logic.literalOf(premise))) solver.settle();
        solver.backtrack(0);
      }
      solver.settle();
    };
    prove(({ spanOf }) => {
      for (const input of algebra.quantities)
        if (operandsOf(input).length === 0) this.rootSpans.set(input, spanOf(input.value));
      return [];
    });
    for (const quantity of algebra.quantities.filter((each) => operandsOf(each).length > 0)) {
      for (const [monomial] of operandsOf(quantity).flatMap(({ summands }) => summands))
        if (monomial.degree > 1) prove(({ spanOf }, bits) => productEnclosure(monomial, spanOf, bits));
      prove(({ spanOf }, bits) => {
        const [rounding] = roundingsOf(quantity);
        const span = this.strategy === 'order' && rounding?.grid && spanOf(rounding.exact);
        return [
          ...enclosure(quantity, spanOf, bits),
          ...(span ? withinSpan(algebra, rounding as FloatRounding, span) : []),
        ];
      });
      yield;
    }
  }
}
