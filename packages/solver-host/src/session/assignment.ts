import { type FunctionOf, FunctionValue, type Term, type Value } from '@anysmt/smt-core';
import { type Assignment, choiceFunction, decodeValue, defaultValue } from '@anysmt/smt-core/backend';
import type { EncodedModel } from '../protocol.js';

/** Reads a model whose numbers are positions in `terms`. */
export function assignmentOf({ constants, applications }: EncodedModel, terms: readonly Term[]): Assignment {
  const assignment = new Map<Term, Value>();
  for (const [id, value] of constants) assignment.set(terms[id], decodeValue(terms[id].sort, value));

  const tables = new Map<Term, [Value[], Value][]>();
  for (const [id, args, result] of applications) {
    const symbol = choiceFunction(terms[id]) ?? terms[id].args[0];
    const { domain, range } = symbol.sort as FunctionOf;
    if (!tables.has(symbol)) tables.set(symbol, []);
    tables.get(symbol)?.push([args.map((arg, i) => decodeValue(domain[i], arg)), decodeValue(range, result)]);
  }
  for (const [symbol, rows] of tables) {
    const sort = symbol.sort as FunctionOf;
    assignment.set(symbol, new FunctionValue(sort, rows, defaultValue(sort.range)));
  }
  return assignment;
}
