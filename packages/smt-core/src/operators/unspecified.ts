import { FunctionOf } from '../sorts.js';
import { auxiliary } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import type { Operator } from './table.js';

const partial: ReadonlySet<Operator> = new Set([
  'fp.min',
  'fp.max',
  'fp.to_ubv',
  'fp.to_sbv',
  'fp.to_real',
  '/',
  'div',
  'mod',
]);

/**
 * For an application of an operator that SMT-LIB leaves open on some operands, the uninterpreted function of those
 * operands that gives the result there. An assignment records a solver's choices as this function's value.
 */
export function choiceFunction(term: Term): Term | undefined {
  if (!partial.has(term.op)) return undefined;
  const domain = term.args.map((arg) => arg.sort);
  return auxiliary(term.op, FunctionOf(domain, term.sort));
}
