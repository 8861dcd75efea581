// A solver is asked for its open results, such as a quotient by zero, only where a query has them with known operands. Those within
// a recursive function show when the model is evaluated. The query is then put again, with a formula that mentions each.
import type { Evaluator } from '../evaluate/evaluator.js';
import { sortUses } from '../sorts/sort.js';
import { literal } from '../terms/builders.js';
import { make, remake } from '../terms/make.js';
import { Namespace } from '../terms/namespace.js';
import type { Term } from '../terms/types.js';
import { Bool } from '../theories/boolean/sorts.js';
import { FunctionOf } from '../theories/uninterpreted/sorts.js';

/** Each new model may ask for other results. */
export const MOST_ROUNDS = 8;
const MOST_PER_ROUND = 256;

const predicates = new Namespace();

/** Formulas that rule out no model, and that have the open results which an evaluator has met. */
export function mentionsOf({ openCalls }: Evaluator): Term[] {
  // An element of an uninterpreted sort has no literal.
  const calls = openCalls.filter(([{ args }]) => !args.some(({ sort }) => sortUses(sort, 'uninterpretedSorts')));
  return calls.slice(0, MOST_PER_ROUND).map(([term, values]) => {
    const result = remake(
      term,
      term.args.map(({ sort }, i) => literal(sort, values[i] as never)),
    );
    return make('apply', [predicates.constant('mentioned', FunctionOf([term.sort], Bool)), result]);
  });
}
