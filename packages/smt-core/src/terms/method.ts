import { SortError } from '../errors.js';
import type { DerivedOperator } from '../operators/derived.js';
import { derive, isDerived } from '../operators/derived.js';
import type { Operator } from '../operators/table.js';
import { operand } from './builders.js';
import { isTerm, make } from './make.js';
import type { Term } from './types.js';

/** A method with its receiver made the first parameter. Each theory's interface types and documents its own. */
export type Method = (self: never, ...args: never[]) => Term | Readonly<Record<string, Term>>;

const applier = (op: Operator | DerivedOperator): ((args: Term[], indices?: number[]) => Term) =>
  isDerived(op) ? (args, indices) => derive(op, args, indices) : (args, indices) => make(op, args, indices);

export function unary(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term) => apply([x]);
}

export function binary(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term, y: unknown) => apply([x, operand(x.sort, y)]);
}

export function indexed(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term, ...indices: number[]) => apply([x], indices);
}

export function requireTerm(source: unknown, name: string): Term {
  if (isTerm(source)) return source;
  throw new SortError(`${name} cannot tell the sort of ${String(source)}; use literal(sort, value)`);
}
