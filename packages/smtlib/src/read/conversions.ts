// The conversions that a script need not write.
import { Bool, Int, ite, literal, Real, type Sort, type Term } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';

/** Many tools write `1` for `1.0`, and mix integers into real arithmetic. */
export function coerce(term: Term, sort: Sort | undefined): Term {
  if (sort !== Real || term.sort !== Int) return term;
  return term.op === 'literal' ? literal(Real, term.value as bigint) : make('to_real', [term]);
}

/** As `coerce`, for an operand. As in Z3, a real is rounded down where an integer is needed. */
export const asOperand = (term: Term, sort: Sort | undefined): Term =>
  sort === Int && term.sort === Real ? make('to_int', [term]) : coerce(term, sort);

/** In Z3's arithmetic, a formula counts as 1 or 0. */
export const asNumber = (term: Term): Term => (term.sort === Bool ? ite(term as Term<Bool>, literal(Int, 1), 0) : term);

export const asReal = (term: Term): Term => coerce(asNumber(term), Real);
export const asInteger = (term: Term): Term => asOperand(asNumber(term), Int);

/** Operands in one sort, if some are numbers and the others are numbers or formulas. */
export function joined(args: readonly Term[]): readonly Term[] {
  if (args.some(({ sort }) => sort === Real)) return args.map(asReal);
  return args.some(({ sort }) => sort === Int) ? args.map(asNumber) : args;
}
