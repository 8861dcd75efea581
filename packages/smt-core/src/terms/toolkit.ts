// For programs that take terms apart and put them together. Nothing here recurses, and a shared subterm is visited once.
import { SortError } from '../errors.js';
import type { Sort } from '../sorts/sort.js';
import { describeGiven, isTerm, makeSymbol, remake } from './make.js';
import { Namespace } from './namespace.js';
import type { AnyTerm, Term } from './types.js';
import { postOrder, subterms } from './walk.js';

function requireTerm(source: unknown, role: string): Term {
  if (isTerm(source)) return source;
  throw new SortError(`${role} must be a term, but got ${String(source)}`);
}

/**
 * The constants in some terms, each once, from left to right. Functions are constants too, and bound variables are not.
 *
 * @example
 * constantsIn(x.add(y).gt(x)); // [x, y]
 */
export function constantsIn(...terms: readonly (AnyTerm | readonly AnyTerm[])[]): Term[] {
  const roots = terms.flat().map((term) => requireTerm(term, 'an argument of constantsIn'));
  return subterms(roots).filter(({ op }) => op === 'const');
}

const freshOnes = new Namespace();
let freshCount = 0;

/**
 * A constant that differs from every other, also from one of the same name. It is called `name!N`.
 *
 * @example
 * const result = freshConstant('result', Float64);
 */
export function freshConstant<S extends Sort>(name: string, sort: S): Term<S> {
  const numbered = typeof name === 'string' ? `${name}!${++freshCount}` : name;
  return makeSymbol('const', numbered, sort, undefined, freshOnes) as Term<S>;
}

/**
 * Computes a result for each subterm from the results for its operands, and gives that of the whole term.
 *
 * @example
 * const depth = foldTerm<number>(term, (_, operands) => 1 + Math.max(0, ...operands));
 */
export function foldTerm<Result>(root: AnyTerm, step: (term: Term, operands: Result[]) => Result): Result {
  const results = new Map<Term, Result>();
  const resultOf = (term: Term) => results.get(term) as Result;
  postOrder(
    [requireTerm(root, 'what foldTerm folds')],
    (term) => results.has(term),
    (term) => results.set(term, step(term, term.args.map(resultOf))),
  );
  return resultOf(root as Term);
}

/**
 * The term with the same operator and indices, and these operands. Its sort follows from theirs.
 *
 * @example
 * withOperands(x.add(y), [RTZ, y, x]); // y + x, rounded towards zero
 */
export function withOperands(term: AnyTerm, operands: readonly AnyTerm[]): Term {
  const whole = requireTerm(term, 'what withOperands rebuilds');
  if (whole.args.length === 0 && operands.length > 0) throw new SortError(`${whole} has no operands`);
  return remake(
    whole,
    Array.from(operands, (operand) => requireTerm(operand, 'an operand')),
  );
}

/**
 * Rebuilds a term from its leaves up. `step` gets each subterm with its operands already replaced, and gives a term of the same
 * sort to take its place, or nothing to keep it.
 *
 * @example
 * transform(formula, (term) => (term === RNE ? RTZ : undefined));
 */
export function transform<S extends Sort>(root: AnyTerm<S>, step: (term: Term) => AnyTerm | undefined): Term<S> {
  return foldTerm<Term>(root, (term, operands) => {
    const rebuilt = remake(term, operands);
    const result = step(rebuilt) ?? rebuilt;
    if (isTerm(result) && result.sort === term.sort) return result;
    throw new SortError(`transform cannot replace a term of ${term.sort} by ${describeGiven(result)}`);
  }) as Term<S>;
}
