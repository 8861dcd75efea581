import type { FunctionOf, Sort } from '@anysmt/smt-core';
import { type Encoded, encodeValue, type Operator } from '@anysmt/smt-core/backend';
import type { Driver, ElementNumbering } from '../driver.js';
import type { EncodedModel } from '../protocol.js';
import type { Entry } from './term-table.js';

const divisions: ReadonlySet<Operator> = new Set(['/', 'div', 'mod']);
const openOnFloats: ReadonlySet<Operator> = new Set(['fp.min', 'fp.max', 'fp.to_ubv', 'fp.to_sbv', 'fp.to_real']);

function numbering(): ElementNumbering {
  const bySort = new Map<Sort, Map<unknown, number>>();
  return (sort, key) => {
    const numbers = bySort.get(sort) ?? new Map<unknown, number>();
    bySort.set(sort, numbers);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  };
}

function reachable<T>(roots: readonly Entry<T>[]): Set<Entry<T>> {
  const reached = new Set(roots);
  for (const entry of reached) for (const operand of entry.operands) reached.add(operand);
  return reached;
}

const isZero = (number: Encoded) => (Array.isArray(number) ? number[0] : number) === 0n;

/** The values of the symbols in these formulas, and the solver's choices where SMT-LIB leaves a result open. */
export function readModel<T>(driver: Driver<T>, formulas: readonly Entry<T>[]): EncodedModel {
  const element = numbering();
  const known = new Map<Entry<T>, Encoded>();
  const read = (entry: Entry<T>): Encoded => {
    if (!known.has(entry))
      known.set(entry, encodeValue(entry.value ?? driver.value(entry.native, entry.sort, element)));
    return known.get(entry) as Encoded;
  };

  const terms = [...reachable(formulas)].filter(
    (entry) => !entry.open && (entry.op === 'const' || isApplication(entry)),
  );
  // Operands first: a solver that caches its evaluation then never goes deep.
  terms.sort((a, b) => a.id - b.id);
  const constants: [number, Encoded][] = [];
  const applications: [number, Encoded[], Encoded][] = [];
  const wholeFunctions = new Set<Entry<T>>();
  for (const entry of terms) {
    const { id, op, sort, operands } = entry;
    if (sort.kind === 'Function') {
      const whole = driver.functionValue?.(entry.native, sort as FunctionOf, element);
      if (!whole) continue;
      wholeFunctions.add(entry);
      constants.push([id, encodeValue(whole)]);
    } else if (op === 'const') constants.push([id, read(entry)]);
    else if (op === 'apply') {
      if (!wholeFunctions.has(operands[0])) applications.push([id, operands.slice(1).map(read), read(entry)]);
    } else if (!divisions.has(op) || isZero(read(operands[1])))
      applications.push([id, operands.map(read), read(entry)]);
  }
  return { constants, applications };
}

function isApplication<T>({ op }: Entry<T>): boolean {
  return op === 'apply' || divisions.has(op) || openOnFloats.has(op);
}
