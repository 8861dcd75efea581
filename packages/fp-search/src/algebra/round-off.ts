// Gives the comparisons of the query their error forms, and tightens a form where that could refute the candidate.
import {
  type Algebra,
  atMost,
  between,
  ErrorForm,
  type Fraction,
  type Inequality,
  type Lemma,
  type Monomial,
  operandsOf,
  type Polynomial,
  type Quantity,
  Span,
  ZERO,
} from '@anysmt/fp-analysis/algebra';
import { bottlenecksOf } from './bottlenecks.js';
import type { Candidate } from './candidate.js';
import { completedSquares } from './squares.js';

/** A form whose ideal value has more summands than this would bring too many monomials. */
const MOST_SUMMANDS = 40;
/** A form is halved this often for one candidate. */
const HALVINGS = 12;

export class RoundOffLemmas {
  /** The form that was last found too wide, whose worst box is a good place to look for a model. */
  widest: ErrorForm | undefined;
  /** Whether further halving is likely to refute the case. */
  isClosingIn = false;
  /** For each compared polynomial its forms. */
  readonly #forms = new Map<Polynomial, ErrorForm[]>();
  /** The quantities that the ideal values so far are made of, and all that the exact ones among them depend on. */
  readonly #ideal = new Set<Quantity>();
  /** The ideal values that are polynomials, with the inequalities that bounded them when that was first asked. */
  readonly #polynomials = new Map<string, { top: Polynomial; bounds?: Inequality[] }>();
  readonly #shallow = new Set<ErrorForm>();
  /** The variables above this one come from lemmas. */
  readonly #lastOfQuery: number;

  constructor(private readonly algebra: Algebra) {
    this.#lastOfQuery = algebra.logic.meanings.length - 1;
  }

  get hasForms(): boolean {
    return this.#forms.size > 0;
  }

  /** The forms that the comparisons of the case still lack. They end at bottlenecks if they can, unless `isDeep`. */
  missing(candidate: Candidate, isDeep: boolean): Lemma[] {
    return this.#compared(candidate).flatMap((result) => {
      const known = this.#formsFor(candidate, result);
      if (known.length > 0 && !(isDeep && known.every((form) => this.#shallow.has(form)))) return [];
      const ends = isDeep ? [] : bottlenecksOf(result);
      const shallow = ends.length > 0 ? ErrorForm.of(this.algebra, result, candidate, ends) : undefined;
      if (shallow) this.#shallow.add(shallow);
      const form = shallow ?? ErrorForm.of(this.algebra, result, candidate);
      if (!form) return [];
      const { top, bottom } = form.ideal;
      if (top.summands.length + bottom.summands.length > MOST_SUMMANDS) return [];
      this.#forms.set(result, [...(this.#forms.get(result) ?? []), form]);
      if (top.degree > 0 && bottom.degree === 0 && !this.#polynomials.has(top.key))
        this.#polynomials.set(top.key, { top });
      const reached = new Set(form.roundOff(this.algebra).minus(result).quantities);
      for (const quantity of reached) {
        this.#ideal.add(quantity);
        if (!quantity.grid)
          for (const part of operandsOf(quantity).flatMap(({ quantities }) => quantities)) reached.add(part);
      }
      return [...form.lemmas(this.algebra), ...completedSquares(top, candidate.precision)];
    });
  }

  /** Whether a monomial has only factors that ideal values are made of. */
  readonly isIdeal = ({ factors }: Monomial): boolean => factors.every((factor) => this.#ideal.has(factor));

  /** The bounds of the ideal values and of their quantities, and that those quantities' squares are not negative. */
  inequalities(candidate: Candidate): Inequality[] {
    const boundsOf = (x: Polynomial, upperBound: (side: Polynomial) => Fraction | undefined) =>
      [x, x.negated()].flatMap((side) => {
        const most = upperBound(side);
        return most && !candidate.isHuge(most) ? [atMost(side, most)] : [];
      });
    const asserted = (x: Polynomial) => {
      const most = candidate.assertedBound(x);
      return most && !candidate.isHuge(most) ? most : candidate.upperBound(x);
    };
    const ofIdeals = [...this.#polynomials.values()].flatMap((ideal) => {
      if (!ideal.bounds?.every(candidate.holds)) ideal.bounds = boundsOf(ideal.top, (x) => candidate.upperBound(x));
      return ideal.bounds;
    });
    const ofQuantities = [...this.#ideal].flatMap(({ value }) => [
      atMost(ZERO, value.times(value)),
      ...boundsOf(value, asserted),
    ]);
    return [...ofIdeals, ...ofQuantities];
  }

  /** Halves a form whose tightest bound would refute the case, and gives its bound once it does. */
  tighten(candidate: Candidate): Lemma[] {
    const forms = this.#compared(candidate).flatMap((result) => this.#formsFor(candidate, result));
    const refutes = (form: ErrorForm, bound: Fraction) =>
      candidate.refute(between(Span.around(bound), form.roundOff(this.algebra))) !== undefined;
    const promising = forms.find((form) => {
      if (form.roundOff(this.algebra).degree === 0 || !refutes(form, form.bound.shifted(-8))) return false;
      this.widest = form;
      return refutes(form, form.estimate());
    });
    this.isClosingIn = promising !== undefined;
    if (!promising) return [];
    for (let count = 0; count < HALVINGS; count++) promising.tighten();
    return refutes(promising, promising.bound) ? promising.lemmas(this.algebra) : [];
  }

  /** Halves the forms whose tightest bound would at least rule out the candidate, and gives their new bounds. */
  tightenAround(candidate: Candidate): Lemma[] {
    const forms = this.#compared(candidate).flatMap((result) => this.#formsFor(candidate, result));
    return forms.flatMap((form) => {
      const size = candidate.at(form.roundOff(this.algebra)).abs();
      if (size.minus(size.shifted(-4)).compare(form.estimate()) <= 0) return [];
      for (let count = 0; count < 8 * HALVINGS; count++) form.tighten();
      return candidate.violated(form.lemmas(this.algebra));
    });
  }

  #formsFor(candidate: Candidate, result: Polynomial): ErrorForm[] {
    return this.#forms.get(result)?.filter(({ premises }) => premises.every(candidate.holds)) ?? [];
  }

  /** What the query's own comparisons bound in this case, more tightly than lemmas do and than the largest float does. */
  #compared({ solver, isHuge }: Candidate): Polynomial[] {
    const { meanings } = this.algebra.logic;
    const forms = solver.literals.flatMap((literal) => {
      const meaning = Math.abs(literal) <= this.#lastOfQuery ? meanings[Math.abs(literal)] : undefined;
      if (meaning?.kind !== 'comparison' || isHuge(meaning.upper.value) || solver.isConcluded(literal)) return [];
      return solver.simplex.limitOn(meaning.form, literal > 0)?.literal === literal ? [meaning.form] : [];
    });
    return [...new Set(forms)];
  }
}
