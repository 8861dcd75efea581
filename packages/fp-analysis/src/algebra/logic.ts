import type { Term } from '@anysmt/smt-core';
import { type Fraction, ONE } from './fraction.js';
import type { Bound } from './grid.js';
import { type Monomial, Polynomial } from './polynomial.js';

/** The number of a Boolean variable, or its negation. */
export type Literal = number;

export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** That a polynomial is not negative or, if it is strict, positive. */
export interface Inequality {
  readonly excess: Polynomial;
  readonly isStrict: boolean;
}

export type Statement = Literal | Inequality;

/** The premises imply the conclusion, whatever the inputs are. */
export interface Lemma {
  readonly premises: readonly Statement[];
  readonly conclusion: Statement;
}

type Side = Polynomial | Fraction;

export const polynomialOf = (side: Side): Polynomial => (side instanceof Polynomial ? side : Polynomial.constant(side));

export const atMost = (small: Side, large: Side, isStrict = false): Inequality => ({
  excess: polynomialOf(large).minus(small),
  isStrict,
});

export const below = (small: Side, large: Side): Inequality => atMost(small, large, true);
export const equal = (x: Side, y: Side): Inequality[] => [atMost(x, y), atMost(y, x)];

export const between = ({ low, high }: Record<'low' | 'high', Side>, x: Side): Inequality[] => [
  atMost(low, x),
  atMost(x, high),
];

export const implies = (premises: readonly Statement[], conclusions: readonly Statement[]): Lemma[] =>
  conclusions.map((conclusion) => ({ premises, conclusion }));

/** What a Boolean variable stands for. */
export type Meaning =
  | { readonly kind: 'true' }
  | { readonly kind: 'formula'; readonly term: Term }
  | { readonly kind: 'and'; readonly inputs: readonly Literal[] }
  | Comparison;

/** The form meets `upper` if this is true, and `lower` if it is false. It can have no value between the two. */
export interface Comparison {
  readonly kind: 'comparison';
  readonly form: Polynomial;
  readonly upper: Bound;
  readonly lower: Bound;
}

export interface Clause {
  readonly literals: readonly Literal[];
  /** Whether its last literal is a conclusion, and the others are the negations of premises. */
  readonly isLemma: boolean;
}

const closed = (value: Fraction): Bound => ({ value, isStrict: false });

/** Splits the values of a form at an upper bound, into the nearest that it can have on either side; or decides the bound. */
function split(form: Polynomial, bound: Bound): Pick<Comparison, 'upper' | 'lower'> | boolean {
  let [upper, lower] = [bound, { value: bound.value, isStrict: !bound.isStrict }];
  const { grid, span } = form.asQuantity ?? {};
  if (grid) {
    const [greatest, least] = [grid.greatestUpTo(upper), grid.leastFrom(lower)];
    if (!greatest || !least) return !least;
    [upper, lower] = [closed(greatest), closed(least)];
  }
  if (form.isWhole) {
    const [floor, ceiling] = [upper.value.toPlace(0, 'RTN'), lower.value.toPlace(0, 'RTP')];
    upper = closed(upper.isStrict && floor.compare(upper.value) === 0 ? floor.minus(ONE) : floor);
    lower = closed(lower.isStrict && ceiling.compare(lower.value) === 0 ? ceiling.plus(ONE) : ceiling);
  }
  if (span && span.high.compare(lower.value) < Number(lower.isStrict)) return true;
  if (span && upper.value.compare(span.low) < Number(upper.isStrict)) return false;
  return { upper, lower };
}

/** Boolean variables, and the clauses that are known to hold of them. Equal statements get the same literal. */
export class Logic {
  /** By variable. There is none with the number 0. */
  readonly meanings: Meaning[] = [{ kind: 'true' }, { kind: 'true' }];
  readonly clauses: Clause[] = [{ literals: [TRUE], isLemma: false }];
  /** Those in any comparison. */
  readonly monomials = new Set<Monomial>();
  readonly #variables = new Map<string | Term, Literal>();
  readonly #forms = new Map<string, Polynomial>();
  readonly #clauseKeys = new Set<string>();

  /** The literal of a formula that is not looked into. */
  formula(term: Term): Literal {
    return this.#variables.get(term) ?? this.#add(term, { kind: 'formula', term });
  }

  literalOf(statement: Statement): Literal {
    if (typeof statement === 'number') return statement;
    const { excess, isStrict } = statement;
    if (excess.degree === 0) return excess.constantTerm.sign >= Number(isStrict) ? TRUE : FALSE;
    const { form, bound, isUpper } = this.boundOf(statement);
    const sides = split(form, isUpper ? bound : { value: bound.value, isStrict: !isStrict });
    if (typeof sides === 'boolean') return sides === isUpper ? TRUE : FALSE;
    const key = `${form.key} ${sides.upper.value.key} ${sides.upper.isStrict}`;
    const literal = this.#variables.get(key) ?? this.#add(key, { kind: 'comparison', form, ...sides });
    for (const [monomial] of form.summands) this.monomials.add(monomial);
    return isUpper ? literal : -literal;
  }

  /** An inequality that has a quantity, as a bound on a form. Equal forms are the same object. */
  boundOf({ excess, isStrict }: Inequality): { form: Polynomial; bound: Bound; isUpper: boolean } {
    const { form, scale } = excess.normalised();
    if (!this.#forms.has(form.key)) this.#forms.set(form.key, form);
    const bound = { value: excess.constantTerm.negated().over(scale).reduced(), isStrict };
    return { form: this.#forms.get(form.key) as Polynomial, bound, isUpper: scale.sign < 0 };
  }

  and(...statements: Statement[]): Literal {
    const literals = new Set(statements.map((statement) => this.literalOf(statement)));
    if (literals.has(FALSE) || [...literals].some((literal) => literals.has(-literal))) return FALSE;
    const inputs = [...literals].filter((literal) => literal !== TRUE).sort((a, b) => a - b);
    if (inputs.length < 2) return inputs[0] ?? TRUE;
    const known = this.#variables.get(inputs.join());
    if (known) return known;
    const gate = this.#add(inputs.join(), { kind: 'and', inputs });
    for (const input of inputs) this.assert([-gate, input]);
    this.assert([gate, ...inputs.map((input) => -input)]);
    return gate;
  }

  or(...statements: Statement[]): Literal {
    return -this.and(...statements.map((statement) => -this.literalOf(statement)));
  }

  ite(condition: Literal, x: Literal, y: Literal): Literal {
    return x === y ? x : this.or(this.and(condition, x), this.and(-condition, y));
  }

  xor(x: Literal, y: Literal): Literal {
    const [first, second] = [Math.abs(x), Math.abs(y)].sort((a, b) => a - b);
    return Math.sign(x * y) * this.ite(first, -second, second);
  }

  /** Adds a clause, and tells whether it is new. */
  assert(literals: readonly Literal[], isLemma = false): boolean {
    if (literals.includes(TRUE)) return false;
    const kept = [...new Set(literals)].filter((literal) => literal !== FALSE);
    const key = kept.toSorted().join();
    if (this.#clauseKeys.has(key)) return false;
    this.#clauseKeys.add(key);
    this.clauses.push({ literals: kept, isLemma });
    return true;
  }

  /** Adds lemmas, and tells how many are new. */
  state(lemmas: readonly Lemma[]): number {
    return lemmas.filter(({ premises, conclusion }) => {
      const last = this.literalOf(conclusion);
      return last !== TRUE && this.assert([...premises.map((premise) => -this.literalOf(premise)), last], true);
    }).length;
  }

  #add(key: string | Term, meaning: Meaning): Literal {
    const variable = this.meanings.push(meaning) - 1;
    this.#variables.set(key, variable);
    return variable;
  }
}
