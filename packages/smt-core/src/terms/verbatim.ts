// A certified proof must not rest on the rewriter. So its circuits are built as they are written, and the only thing that is
// simplified is an operation on literals, which the evaluator computes.
import { compute } from '../evaluate/semantics.js';
import type { Operator } from '../operators/table.js';
import { operators } from '../operators/table.js';
import { AlgebraicLimitError } from '../theories/algebraic/roots.js';
import type { Rational } from '../theories/arithmetic/value.js';
import { junction } from '../theories/boolean/derived.js';
import type { Value } from '../values/value.js';
import { make, makeLiteral, resultSort } from './make.js';
import type { Term } from './types.js';

let isOn = false;

export const isVerbatim = (): boolean => isOn;

/** Runs an action during which `build` is `folded`, and applies no rule. */
export function verbatim<Result>(action: () => Result): Result {
  const wasOn = isOn;
  isOn = true;
  try {
    return action();
  } finally {
    isOn = wasOn;
  }
}

/** As `make`, but an operation on literals gives its value if it has one. `and` and `or` take any number of operands. */
export function folded(op: Operator, args: readonly Term[], indices: readonly number[]): Term {
  if ((op === 'and' || op === 'or') && args.length < 2) return junction(op, args);
  if (args.some((arg) => arg.op !== 'literal')) return make(op, args, indices);
  const sort = resultSort(op, operators[op], args, indices);
  // A language has no literal.
  if (sort.kind === 'RegLan') return make(op, args, indices);
  // The evaluator reads only these fields, and an entry in the unique table costs more than the folding.
  const value = literalValue({ op, args, indices, sort } as Term);
  return value === undefined ? make(op, args, indices) : makeLiteral(sort, value);
}

/** The value of an operation on literals, if a literal can spell it. A power can be irrational, or beyond the evaluator. */
function literalValue(term: Term): Value | undefined {
  const operands = term.args.map((arg) => arg.value as Value);
  try {
    const value = compute(term, operands);
    return term.sort.kind === 'Real' && !(value as Rational | undefined)?.isRational ? undefined : value;
  } catch (error) {
    if (error instanceof AlgebraicLimitError) return undefined;
    throw error;
  }
}
