import { SortError } from '../errors.js';
import type { Assignment } from '../evaluate/evaluator.js';
import { Evaluator } from '../evaluate/evaluator.js';
import type { Sort } from '../sorts/sort.js';
import { describeValue } from '../terms/describe.js';
import { isAuxiliary, isTerm } from '../terms/make.js';
import type { AnyTerm, Term } from '../terms/types.js';
import { withDefinitions } from '../theories/recursion/lambdas.js';
import type { Literal } from '../values/coerce.js';
import { toValue } from '../values/coerce.js';
import type { Value } from '../values/value.js';

/** Values that satisfy a query. A snapshot: it still works after `pop` or `dispose`. */
export interface Model {
  /** The exact value of any quantifier-free term. A constant that the query leaves free is zero, false or `RNE`. */
  get<S extends Sort>(term: AnyTerm<S>): Value<S>;
  /** The constants and functions that the solver chose a value for, with that value. */
  entries(): [Term, Value][];
  /** A line for each entry, such as `x = 0.1`. */
  toString(): string;
}

function requireTerm(term: unknown, role: string): asserts term is Term {
  if (!isTerm(term)) throw new SortError(`${role} must be a term, but got ${String(term)}`);
}

const EXTEND = Symbol('extend');

type Extension = (values: Iterable<readonly [Term, Value]>) => Model;

/** A model with other values for some constants. It keeps the solver's choices for unspecified results. */
export const withValues = (model: Model, values: Iterable<readonly [Term, Value]>): Model =>
  (model as Model & { [EXTEND]: Extension })[EXTEND](values);

/** `definitions` has the constants that stand for a `lambda`, whose values in the assignment are only samples. */
export function modelOf(
  assignment: Assignment,
  evaluator = new Evaluator(assignment),
  definitions?: ReadonlyMap<Term, Term>,
): Model {
  const entries = () => [...assignment].filter(([term]) => !isAuxiliary(term) && !definitions?.has(term));
  const model: Model & { [EXTEND]: Extension } = {
    [EXTEND]: (values) => modelOf(new Map([...assignment, ...values]), undefined, definitions),
    get(term) {
      requireTerm(term, 'the argument of get');
      return evaluator.get(definitions ? withDefinitions(term, definitions) : term) as never;
    },
    entries,
    toString: () =>
      entries()
        .map(([term, value]) => `${term.name} = ${describeValue(term.sort, value)}`)
        .join('\n'),
  };
  return model;
}

/**
 * A model of values that you choose, without a solver. As in any model, its `get`s share the work of common subterms.
 *
 * @example
 * const model = createModel([[x, 0.1], [y, 0.2]]);
 * branches.find((condition) => model.get(condition));
 */
export function createModel(values: Iterable<readonly [Term, Literal<Sort>]>): Model {
  const assignment = new Map<Term, Value>();
  for (const [symbol, value] of values) {
    if (!isTerm(symbol) || symbol.op !== 'const')
      throw new SortError(`only a constant takes a value, but got ${String(symbol)}`);
    assignment.set(symbol, toValue(symbol.sort, value));
  }
  return modelOf(assignment);
}

/**
 * The exact value of a quantifier-free term, without a solver. Constants that are given no value are zero, false or `RNE`.
 *
 * @example
 * evaluate(x.add(0.2), [[x, 0.1]]).toNumber(); // 0.30000000000000004
 */
export function evaluate<S extends Sort>(
  term: AnyTerm<S>,
  values: Iterable<readonly [Term, Literal<Sort>]> = [],
): Value<S> {
  requireTerm(term, 'the argument of evaluate');
  return createModel(values).get(term);
}
