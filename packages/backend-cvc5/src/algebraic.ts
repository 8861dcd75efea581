import { Rational } from '@anysmt/smt-core';
import type { Pointer } from '@anysmt/solver-host/portable';
import { GaveUp, readRoot } from '@anysmt/solver-host/portable';
import { type Cvc5, checked } from './api.js';

const [ZERO, ONE] = [new Rational(0n), new Rational(1n)];

/** The coefficients of a polynomial, the constant first. */
type Polynomial = Rational[];

const sum = (p: Polynomial, q: Polynomial): Polynomial =>
  p.length < q.length ? sum(q, p) : p.map((coefficient, power) => coefficient.add(q[power] ?? ZERO));

const product = (p: Polynomial, q: Polynomial): Polynomial =>
  p.map((a, power) => [...Array(power).fill(ZERO), ...q.map((b) => a.mul(b))]).reduce(sum);

/** The value of an irrational number in a model. */
export function readAlgebraic({ api, kinds }: Cvc5, manager: Pointer, number: Pointer): Rational {
  const fractionOf = (term: Pointer) => Rational.from(checked(api, api.term_get_real_value(term)));

  /** The recursion is no deeper than the polynomial's degree. */
  function expand(term: Pointer): Polynomial {
    const kind = api.term_get_kind(term);
    if (kind === kinds.VARIABLE) return [ZERO, ONE];
    if (kind === kinds.CONST_RATIONAL || kind === kinds.CONST_INTEGER) return [fractionOf(term)];
    const parts = Array.from({ length: api.term_get_num_children(term) }, (_, i) =>
      expand(api.term_get_child(term, i)),
    );
    const isProduct = kind === kinds.MULT;
    if (parts.length === 0 || !(isProduct || kind === kinds.ADD))
      throw new GaveUp('the polynomial of an irrational number cannot be read');
    return parts.reduce(isProduct ? product : sum);
  }

  const x = api.mk_var(manager, api.get_real_sort(manager), 'x');
  const polynomial = checked(api, api.term_get_real_algebraic_number_defining_polynomial(number, x));
  return readRoot(expand(polynomial), fractionOf(checked(api, api.term_get_real_algebraic_number_lower_bound(number))));
}
