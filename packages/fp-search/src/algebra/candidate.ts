import {
  type Algebra,
  atMost,
  below,
  equal,
  type Fraction,
  type Guide,
  type Inequality,
  type Lemma,
  type Monomial,
  ONE,
  Polynomial,
  type Quantity,
  type Situation,
  Span,
  type Statement,
  ZERO,
} from '@anysmt/fp-analysis/algebra';
import type { ClauseSolver } from './clause-solver.js';
import type { Conflict } from './simplex.js';

/** A bound is improved at most this often. Each time takes a check of the simplex. */
const MOST_IMPROVEMENTS = 4;

/** The sum of the asserted limits in a conflict, without those of the trial. */
function impliedBy(conflict: Conflict): Inequality {
  const asserted = conflict.filter(([{ literal }]) => literal !== 0);
  const summands = asserted.flatMap(
    ([{ form, bound, isUpper }, weight]) => form.minus(bound.value).times(weight.signed(isUpper ? -1 : 1)).summands,
  );
  return { excess: Polynomial.sum(summands), isStrict: asserted.some(([{ bound }]) => bound.isStrict) };
}

/**
 * A point that satisfies the clauses so far, in the case that the solver has decided on. Roundings and products are not
 * what they should be there, and lemmas are sought that show it.
 */
export class Candidate implements Situation, Guide {
  readonly wholes: readonly Quantity[];
  /** The most bits of any format in the query. */
  readonly precision: number;
  readonly #values: Map<Monomial, Fraction>;
  readonly #known = new Map<Polynomial, Fraction>();
  readonly #implied = new Map<string, boolean>();
  readonly #bounds = new Map<string, Fraction | undefined>();
  readonly #huge: Fraction;

  constructor(
    readonly algebra: Algebra,
    readonly solver: ClauseSolver,
  ) {
    this.precision = Math.max(...algebra.formats.map(({ sb }) => sb));
    this.wholes = algebra.quantities.filter(({ isWhole }) => isWhole);
    this.#huge = algebra.formats.map((format) => algebra.gridOf(format).largest).reduce((a, b) => a.max(b));
    this.#values = solver.simplex.solution(2 * this.precision);
  }

  /** A monomial that no comparison has yet is what it should be. */
  readonly #valueOfMonomial = (monomial: Monomial): Fraction => {
    const value = this.#values.get(monomial);
    if (value || this.algebra.logic.monomials.has(monomial)) return value ?? ZERO;
    return monomial.factors.reduce((product, factor) => product.times(this.at(factor.value)), ONE);
  };

  readonly at = (x: Polynomial): Fraction => {
    const value = this.#known.get(x) ?? x.valueAt(this.#valueOfMonomial);
    this.#known.set(x, value);
    return value;
  };

  readonly holds = (statement: Statement): boolean =>
    typeof statement === 'number'
      ? this.solver.mayHold(statement)
      : this.at(statement.excess).sign >= Number(statement.isStrict);

  /** Whether a bound is too large to say more of a float than that it is finite. */
  readonly isHuge = (bound: Fraction): boolean => bound.abs().compare(this.#huge) >= 0;

  /** The lemmas that do not hold here. */
  violated(lemmas: readonly Lemma[]): Lemma[] {
    return lemmas.filter(({ premises, conclusion }) => !this.holds(conclusion) && premises.every(this.holds));
  }

  /** If these inequalities cannot hold in this case, one that the case implies and that they contradict. */
  refute(inequalities: readonly Inequality[]): Inequality | undefined {
    return this.solver.simplex.trying(() => this.#refute(inequalities));
  }

  /** Whether this case implies an inequality. */
  implies({ excess, isStrict }: Inequality): boolean {
    const key = `${excess.key} ${isStrict}`;
    if (!this.holds({ excess, isStrict })) return false;
    if (excess.degree > 0 && !this.#implied.has(key))
      this.#implied.set(key, this.refute([{ excess: excess.negated(), isStrict: !isStrict }]) !== undefined);
    return this.#implied.get(key) ?? true;
  }

  /** As `refute`, for the values of some polynomials. With `isHomogeneous`, the inequality has no constant. */
  refuteValues(values: readonly (readonly [Polynomial, Fraction])[], isHomogeneous: boolean): Inequality | undefined {
    const { simplex } = this.solver;
    return simplex.trying(() => {
      if (isHomogeneous) simplex.keepOnlySigns();
      return this.#refute(values.flatMap(([x, value]) => equal(x, value)));
    });
  }

  /** The upper bound that is asserted on a polynomial itself. It costs nothing, unlike `upperBound`. */
  assertedBound(x: Polynomial): Fraction | undefined {
    const { form, bound, isUpper } = this.algebra.logic.boundOf(atMost(x, ZERO));
    const limit = this.solver.simplex.limitOn(form, isUpper)?.bound.value;
    return limit?.minus(bound.value).times(x.leading.over(form.leading)).reduced();
  }

  /** A number that a polynomial does not pass in this case, and seldom much more than it can reach. */
  upperBound(x: Polynomial): Fraction | undefined {
    if (x.degree === 0) return x.constantTerm;
    if (!this.#bounds.has(x.key))
      this.#bounds.set(
        x.key,
        this.solver.simplex.trying(() => this.#upperBound(x)),
      );
    return this.#bounds.get(x.key);
  }

  readonly spanOf = (x: Polynomial): Span | undefined => {
    const [high, low] = [this.upperBound(x), this.upperBound(x.negated())?.negated()];
    return low && high && new Span(low, high);
  };

  #upperBound(x: Polynomial): Fraction | undefined {
    let best: Fraction | undefined;
    for (let round = 0; round < MOST_IMPROVEMENTS; round++) {
      const { mark } = this.solver.simplex;
      const trial = best ? atMost(best.minus(best.abs().shifted(-2 * this.precision)), x) : atMost(this.#huge, x);
      const implied = this.#refute([trial]);
      this.solver.simplex.undo(mark);
      if (!implied) break;
      // It is `scale × (bound - x)`.
      const scale = implied.excess.leading.over(x.leading).negated();
      const bound = implied.excess.constantTerm
        .over(scale)
        .plus(x.constantTerm)
        .toBits(2 * this.precision, 'RTP');
      if (best && bound.compare(best) >= 0) break;
      best = bound;
    }
    return best;
  }

  #refute(inequalities: readonly Inequality[]): Inequality | undefined {
    const { simplex } = this.solver;
    let conflict: Conflict | undefined;
    for (const inequality of inequalities)
      conflict ??= simplex.assert({ ...this.algebra.logic.boundOf(inequality), literal: 0 });
    conflict ??= simplex.check();
    return conflict && impliedBy(conflict);
  }
}

/** That a polynomial has the sign that it has at the candidate. Zero counts as positive. */
export function signOf(candidate: Candidate, x: Polynomial, isStrict = false): Inequality {
  const { sign } = candidate.at(x);
  return isStrict && sign !== 0 ? below(ZERO, x.signed(sign)) : atMost(ZERO, x.signed(sign));
}
