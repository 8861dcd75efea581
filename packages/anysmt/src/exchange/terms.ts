// The terms that the core's codec numbers and builds, in a form that other releases can read: operators go by name.
import { constant, type Sort, type Term, type Value } from '@anysmt/smt-core';
import {
  type Encoded,
  isAuxiliary,
  type Operator,
  operators,
  type Pacer,
  serialOf,
  TermWriter,
} from '@anysmt/smt-core/backend';
import { decodeSorts, encodeSorts, termOfNode, wellKnownSymbol } from '@anysmt/smt-core/internal';
import { itemAt, type Json, listIn, requireForm } from './json.js';
import { readValue, writeValue } from './values.js';

/**
 * Terms in order, operands first. A row is an operator and the position of its sort. Then come a literal's value, or a
 * symbol's name and serial number, or the positions of the operands and any indices.
 */
export interface TermList {
  readonly sorts: readonly Encoded[];
  readonly rows: readonly Json[];
}

/** A release that knows no references among sorts can read those that stay below this size, and has the same keys for them. */
const SORTS_WRITTEN_OUT = 2 ** 17;

export const writeSorts = (sorts: Iterable<Sort>): Encoded[] => encodeSorts(sorts, SORTS_WRITTEN_OUT);

/** Whether a constant is known by its name and sort alone, as the functions for unspecified results are. */
export const isWellKnown = (term: Term): boolean =>
  isAuxiliary(term) && term === wellKnownSymbol(term.name as string, term.sort);

/** The serial numbers of a user's constant and of a well-known one. */
const [USERS, WELL_KNOWN] = [-1, 0];

/** Whether a constant is the one that its name and sort give. A fresh or an auxiliary one is not. */
const isNamed = (term: Term) => term === constant(term.name as string, term.sort);

function symbolOf(term: Term, position: number, withNames: boolean): Json[] {
  if (isWellKnown(term)) return [term.name as string, WELL_KNOWN];
  if (!withNames) return [];
  return [term.name as string, term.op === 'var' ? serialOf(term) : isNamed(term) ? USERS : position + 1];
}

/** All that is in some terms, and the position of each. Without names, the list is the same however its symbols are named. */
export async function writeTerms(
  roots: readonly Term[],
  { withNames, pacer }: { readonly withNames: boolean; readonly pacer: Pacer },
): Promise<[TermList, positions: ReadonlyMap<Term, number>]> {
  const writer = new TermWriter();
  await writer.write(roots, pacer);
  const [positions, sorts, rows] = [new Map<Term, number>(), new Map<Sort, number>(), [] as Json[]];
  function restOf(term: Term): Json[] {
    if (term.op === 'literal') return [writeValue(term.value as Value)];
    if (term.op === 'const' || term.op === 'var') return symbolOf(term, rows.length, withNames);
    const args = term.args.map((arg) => writer.idOf(arg));
    return term.indices.length > 0 ? [args, term.indices] : [args];
  }
  await pacer.each(writer.terms, (term) => {
    if (!sorts.has(term.sort)) sorts.set(term.sort, sorts.size);
    positions.set(term, rows.push([term.op, sorts.get(term.sort) as number, ...restOf(term)]) - 1);
  });
  return [{ sorts: writeSorts(sorts.keys()), rows }, positions];
}

/** The terms of a list that has names, by position. */
export async function readTerms(list: unknown, pacer: Pacer): Promise<Term[]> {
  const { sorts: encoded, rows } = Object(list);
  const sorts = decodeSorts(listIn(encoded, 'the list of sorts') as Encoded[]);
  const terms: Term[] = [];
  function read([op, at, first, second = []]: readonly unknown[]): Term {
    requireForm(typeof op === 'string' && Object.hasOwn(operators, op), 'an operator');
    const sort = itemAt(sorts, at, 'a sort');
    const leaf = { op: op as Operator, sort, args: [], indices: [], value: undefined };
    if (op === 'literal') return termOfNode({ ...leaf, value: readValue(sort, first) }, terms);
    if (op === 'const' || op === 'var') {
      requireForm(typeof first === 'string' && typeof second === 'number' && Number.isSafeInteger(second), 'a symbol');
      if (op === 'const' && second === USERS) return constant(first, sort);
      if (op === 'const' && second === WELL_KNOWN) return wellKnownSymbol(first, sort);
      return termOfNode(leaf, terms, { name: first, serial: second });
    }
    const [args, indices] = [listIn(first, 'a list of operands'), listIn(second, 'a list of indices')] as number[][];
    for (const position of args) itemAt(terms, position, 'an operand');
    if (op === 'construct') itemAt(sort.kind === 'Datatype' ? sort.variants : [], indices[0], 'a variant');
    requireForm(op !== 'const_array' || args.length > 0, 'a constant array');
    const term = termOfNode({ ...leaf, args, indices }, terms);
    requireForm(term.sort === sort, 'the sort of a term');
    return term;
  }
  await pacer.each(listIn(rows, 'the list of terms'), (row) => terms.push(read(listIn(row, 'a term'))));
  return terms;
}
