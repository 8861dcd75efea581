import { type ArrayOf, ArrayValue, type Sort, type Value } from '@anysmt/smt-core';
import { ffi } from '@anysmt/solver-host/child';
import type { Boolector } from './api.js';

/** In place of an index, for all those that are not listed. */
const ELSEWHERE = '*';

const fromDigits = (sort: Sort, digits: string): Value =>
  sort.kind === 'Bool' ? digits === '1' : BigInt(`0b${digits}`);

function readArray(api: Boolector, btor: bigint, array: bigint, sort: ArrayOf): ArrayValue {
  const [indices, elements, size] = [[null], [null], [0]];
  api.array_assignment(btor, array, indices, elements, size);
  const table = new Map<string, Value>();
  if (size[0] > 0) {
    const [keys, values] = [indices, elements].map(([list]): string[] => ffi().decode(list, 'const char *', size[0]));
    for (const [i, key] of keys.entries()) table.set(key, fromDigits(sort.element, values[i]));
    api.free_array_assignment(btor, indices[0], elements[0], size[0]);
  }
  const otherwise = table.get(ELSEWHERE) ?? fromDigits(sort.element, '0');
  table.delete(ELSEWHERE);
  const entries = Array.from(table, ([index, element]) => [fromDigits(sort.index, index), element] as const);
  return new ArrayValue(sort, entries, otherwise);
}

/** The value of a term after `sat`. */
export function readValue(api: Boolector, btor: bigint, term: bigint, sort: Sort): Value {
  if (sort.kind === 'Array') return readArray(api, btor, term, sort);
  const assignment = api.bv_assignment(btor, term);
  const digits = ffi().decode(assignment, 'char', -1);
  api.free_bv_assignment(btor, assignment);
  return fromDigits(sort, digits);
}
