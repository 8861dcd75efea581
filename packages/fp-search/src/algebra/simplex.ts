// Decides bounds on linear forms in exact arithmetic (Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for
// DPLL(T)", 2006). Each monomial is an unknown of its own. Unlike in the paper, only monomials have rows. There are many
// more forms, and the row of one is made when its bound is violated. Rows hold no fractions: each has a scale instead.
import {
  type Bound,
  Fraction,
  gcd,
  type Literal,
  type Monomial,
  ONE,
  type Polynomial,
  ZERO,
} from '@anysmt/fp-analysis/algebra';

/** After this many pivots in one check, Bland's rule takes over, which cannot cycle. */
const FREE_PIVOTS = 30;

/** The number `real + delta × δ`, for a positive δ that is as small as needed. Strict bounds are met in this way. */
interface Value {
  readonly real: Fraction;
  readonly delta: Fraction;
}

/** A bound on a form, because of a literal. That of a trial is 0. */
export interface Limit {
  readonly form: Polynomial;
  readonly bound: Bound;
  readonly isUpper: boolean;
  readonly literal: Literal;
}

/** Limits that cannot hold together, as their sum with these weights shows. */
export type Conflict = readonly (readonly [limit: Limit, weight: Fraction])[];

/** That `scale` times a variable is the sum of the entries. The scale is positive. */
interface Row {
  readonly scale: Fraction;
  readonly entries: ReadonlyMap<Variable, Fraction>;
}

/** A monomial or a longer form. */
class Variable {
  lower: Limit | undefined;
  upper: Limit | undefined;
  /** A free variable has a value of its own, and rows speak of free variables only. */
  isFree: boolean;
  /** That of a monomial which is not free. */
  row: Row | undefined;
  /** Nothing while it is out of date. */
  value: Value | undefined;
  readonly users: Variable[] = [];

  constructor(
    readonly index: number,
    readonly parts?: readonly (readonly [Variable, Fraction])[],
  ) {
    this.isFree = !parts;
    if (!parts) this.value = { real: ZERO, delta: ZERO };
    for (const [part] of parts ?? []) part.users.push(this);
  }
}

const valueAt = ({ bound, isUpper }: Pick<Limit, 'bound' | 'isUpper'>): Value => ({
  real: bound.value,
  delta: bound.isStrict ? ONE.signed(isUpper ? -1 : 1) : ZERO,
});

const compare = (x: Value, y: Value) => x.real.compare(y.real) || x.delta.compare(y.delta);

/** Positive if a value is within a limit, and zero if it is at it. */
const roomIn = (limit: Pick<Limit, 'bound' | 'isUpper'>, value: Value) =>
  compare(value, valueAt(limit)) * (limit.isUpper ? -1 : 1);

/** The row `scale × variable = Σ factor × entries`, without a common divisor. */
function combined(
  scale: Fraction,
  parts: readonly (readonly [Iterable<readonly [Variable, Fraction]>, Fraction])[],
): Row {
  const entries = new Map<Variable, Fraction>();
  for (const [summands, factor] of parts) {
    for (const [variable, coefficient] of summands) {
      const total = coefficient.times(factor).plus(entries.get(variable) ?? ZERO);
      if (total.sign === 0) entries.delete(variable);
      else entries.set(variable, total);
    }
  }
  let divisor = scale.numerator;
  for (const { numerator } of entries.values()) if (divisor > 1n) divisor = gcd(numerator, divisor);
  const divided = ({ numerator, exponent }: Fraction) => Fraction.of(numerator / divisor, exponent - scale.exponent);
  if (divisor === 1n && scale.exponent === 0) return { scale, entries };
  for (const [variable, coefficient] of entries) entries.set(variable, divided(coefficient));
  return { scale: divided(scale), entries };
}

export class Simplex {
  readonly #variables: Variable[] = [];
  readonly #monomials = new Map<Monomial, Variable>();
  readonly #forms = new Map<Polynomial, Variable>();
  /** The variables that may be outside their limits. */
  readonly #suspects = new Set<Variable>();
  readonly #trail: (readonly [Variable, Limit | undefined, Limit | undefined])[] = [];

  /** A state that `undo` can return to. */
  get mark(): number {
    return this.#trail.length;
  }

  undo(mark: number): void {
    for (const [variable, lower, upper] of this.#trail.splice(mark).reverse())
      Object.assign(variable, { lower, upper });
  }

  /** Whether the current values meet a bound. */
  meets(form: Polynomial, bound: Bound, isUpper: boolean): boolean {
    return roomIn({ bound, isUpper }, this.#valueOf(this.#variableOf(form))) >= 0;
  }

  /** The tightest limit that was asserted on a form itself. */
  limitOn(form: Polynomial, isUpper: boolean): Limit | undefined {
    return this.#variableOf(form)[isUpper ? 'upper' : 'lower'];
  }

  assert(limit: Limit): Conflict | undefined {
    const variable = this.#variableOf(limit.form);
    const [own, opposite] = limit.isUpper ? [variable.upper, variable.lower] : [variable.lower, variable.upper];
    if (own && roomIn(limit, valueAt(own)) >= 0) return undefined;
    if (opposite && roomIn(limit, valueAt(opposite)) < 0) return [limit, opposite].map((each) => [each, ONE]);
    this.#trail.push([variable, variable.lower, variable.upper]);
    variable[limit.isUpper ? 'upper' : 'lower'] = limit;
    if (!variable.isFree) this.#suspects.add(variable);
    else if (roomIn(limit, this.#valueOf(variable)) < 0) {
      variable.value = valueAt(limit);
      for (const monomial of this.#monomials.values()) if (monomial.row?.entries.has(variable)) this.#outdate(monomial);
      for (const user of variable.users) this.#outdate(user);
    }
    return undefined;
  }

  /** Finds values within all limits, or else a conflict. */
  check(): Conflict | undefined {
    for (let pivots = 0; ; pivots++) {
      const [leaving, limit] = this.#violated() ?? [];
      if (!leaving || !limit) return undefined;
      const row = leaving.row ?? this.#rowOf(leaving);
      const limitAhead = (variable: Variable, { sign }: Fraction) =>
        sign > 0 === limit.isUpper ? variable.lower : variable.upper;
      const cost = ({ index, lower, upper }: Variable) =>
        index + (pivots < FREE_PIVOTS && (lower || upper) ? this.#variables.length : 0);
      let entering: Variable | undefined;
      for (const [variable, coefficient] of row.entries) {
        if (entering && cost(entering) < cost(variable)) continue;
        const ahead = limitAhead(variable, coefficient);
        if (!ahead || roomIn(ahead, this.#valueOf(variable)) > 0) entering = variable;
      }
      if (!entering) {
        const blocked = [...row.entries].map(([variable, c]) => [limitAhead(variable, c) as Limit, c.abs()] as const);
        return [[limit, row.scale], ...blocked];
      }
      this.#pivot(leaving, row, entering, valueAt(limit));
    }
  }

  /** Weakens each limit to what it says of its form's sign, until that is undone. */
  keepOnlySigns(): void {
    const weakened = (limit: Limit | undefined) => {
      const side = limit ? limit.bound.value.sign * (limit.isUpper ? -1 : 1) : -1;
      return limit && side > 0 ? { ...limit, bound: { value: ZERO, isStrict: true } } : side === 0 ? limit : undefined;
    };
    for (const variable of this.#variables) {
      if (!variable.lower && !variable.upper) continue;
      this.#trail.push([variable, variable.lower, variable.upper]);
      [variable.lower, variable.upper] = [weakened(variable.lower), weakened(variable.upper)];
    }
  }

  /** Calls `work`, and then takes back its limits and its pivots. */
  trying<T>(work: () => T): T {
    const { mark } = this;
    const suspects = [...this.#suspects];
    const states = this.#variables.map(({ isFree, row, value }) => ({ isFree, row, value }));
    const result = work();
    this.undo(mark);
    for (const variable of this.#variables) {
      const unused = {
        isFree: !variable.parts,
        row: undefined,
        value: variable.parts ? undefined : { real: ZERO, delta: ZERO },
      };
      const { isFree, row, value } = states[variable.index] ?? unused;
      [variable.isFree, variable.row, variable.value] = [isFree, row, value];
    }
    this.#suspects.clear();
    for (const suspect of suspects) this.#suspects.add(suspect);
    return result;
  }

  /** The current values as plain numbers, with δ so many bits below what any limit allows. */
  solution(spareBits: number): Map<Monomial, Fraction> {
    let place = 0;
    for (const variable of new Set(this.#trail.map(([limited]) => limited))) {
      const { real, delta } = this.#valueOf(variable);
      for (const limit of [variable.lower, variable.upper]) {
        const room = limit && (delta.sign !== 0 || limit.bound.isStrict) ? real.minus(limit.bound.value) : ZERO;
        if (room.sign !== 0) place = Math.min(place, room.leadingPlace - delta.abs().plus(ONE).leadingPlace - 1);
      }
    }
    const numberOf = ({ real, delta }: Value) => real.plus(delta.shifted(place - spareBits));
    return new Map([...this.#monomials].map(([monomial, variable]) => [monomial, numberOf(this.#valueOf(variable))]));
  }

  #variableOf(form: Polynomial): Variable {
    let variable = this.#forms.get(form);
    if (variable) return variable;
    const parts = form.summands.map(([monomial, coefficient]) => {
      if (!this.#monomials.has(monomial)) this.#monomials.set(monomial, this.#add());
      return [this.#monomials.get(monomial) as Variable, coefficient] as const;
    });
    variable = parts.length === 1 ? parts[0][0] : this.#add(parts);
    this.#forms.set(form, variable);
    return variable;
  }

  #add(parts?: Variable['parts']): Variable {
    const variable = new Variable(this.#variables.length, parts);
    this.#variables.push(variable);
    return variable;
  }

  #valueOf(variable: Variable): Value {
    if (variable.value) return variable.value;
    let [real, delta] = [ZERO, ZERO];
    for (const [part, coefficient] of variable.row?.entries ?? variable.parts ?? []) {
      const value = this.#valueOf(part);
      real = real.plus(value.real.times(coefficient));
      delta = delta.plus(value.delta.times(coefficient));
    }
    const scale = variable.row?.scale;
    variable.value = scale ? { real: real.over(scale), delta: delta.over(scale) } : { real, delta };
    return variable.value;
  }

  #outdate(variable: Variable): void {
    if (variable.isFree) return;
    variable.value = undefined;
    if (variable.lower || variable.upper) this.#suspects.add(variable);
    for (const user of variable.users) this.#outdate(user);
  }

  /** The first variable that is outside a limit. */
  #violated(): [Variable, Limit] | undefined {
    for (const variable of [...this.#suspects].sort((a, b) => a.index - b.index)) {
      for (const limit of [variable.lower, variable.upper])
        if (limit && roomIn(limit, this.#valueOf(variable)) < 0) return [variable, limit];
      this.#suspects.delete(variable);
    }
    return undefined;
  }

  #rowOf({ parts = [] }: Variable): Row {
    const scale = parts.reduce((product, [{ row }]) => (row ? product.times(row.scale) : product), ONE);
    const share = ({ row }: Variable) =>
      row ? Fraction.of(scale.numerator / row.scale.numerator, scale.exponent - row.scale.exponent) : scale;
    return combined(
      scale,
      parts.map(([part, coefficient]) => [part.row?.entries ?? [[part, ONE]], coefficient.times(share(part))]),
    );
  }

  #pivot(leaving: Variable, row: Row, entering: Variable, value: Value): void {
    const coefficient = row.entries.get(entering) as Fraction;
    const solved = new Map([[leaving, row.scale.signed(coefficient.sign)]]);
    for (const [variable, other] of row.entries)
      if (variable !== entering) solved.set(variable, other.signed(-coefficient.sign));
    const scale = coefficient.abs();
    [leaving.isFree, leaving.row, leaving.value] = [true, undefined, value];
    entering.isFree = false;
    for (const monomial of this.#monomials.values()) {
      const factor = monomial.row?.entries.get(entering);
      if (!monomial.row || !factor) continue;
      const others = [...monomial.row.entries].filter(([variable]) => variable !== entering);
      monomial.row = combined(monomial.row.scale.times(scale), [
        [others, scale],
        [solved, factor],
      ]);
      this.#outdate(monomial);
    }
    if (!entering.parts) entering.row = { scale, entries: solved };
    this.#outdate(entering);
    for (const user of leaving.users) this.#outdate(user);
  }
}
