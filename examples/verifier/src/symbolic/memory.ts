// Variables and the elements of arrays.
import { and, or, simplify } from 'anysmt';
import type { Variable } from '../syntax/tree.js';
import type { Machine } from './machine.js';
import { fromNumber, isEqual } from './numbers.js';
import type { At } from './operators.js';
import type { Formula } from './path.js';
import {
  type ArrayObject,
  type Cell,
  choose,
  isObject,
  isUndefined,
  only,
  type Scope,
  UNDEFINED,
  UNINITIALISED,
  type Value,
  where,
} from './values.js';

/** A place whose array and index are already evaluated. */
export interface Reference {
  get(): Value;
  set(value: Value): void;
}

export function openScope(machine: Machine, variables: readonly Variable[], outer: Scope | undefined): Scope {
  return { cells: new Map(variables.map((variable) => [variable, machine.allocate(UNINITIALISED)])), outer };
}

export function closeScope(machine: Machine, { cells }: Scope): void {
  for (const [variable, cell] of cells) if (!variable.isCaptured) machine.free(cell);
}

export function cellOf(variable: Variable, scope: Scope): Cell {
  return scope.cells.get(variable) ?? cellOf(variable, scope.outer as Scope);
}

function writeWhere({ machine, site }: At, when: Formula, cell: Cell, value: Value): void {
  if (cell.sealed) machine.refuse(when, site, cell.sealed);
  else machine.write(cell, choose(when, value, machine.read(cell)));
}

export function variableReference(at: At, variable: Variable, scope: Scope): Reference {
  const cell = cellOf(variable, scope);
  const get = () => {
    const value = at.machine.read(cell);
    const tooEarly = where(value, ({ kind }) => kind === 'uninitialised');
    at.machine.fail(tooEarly, at.site, `${variable.name} is used before its declaration`);
    const initialised = value.filter(({ is }) => is.kind !== 'uninitialised');
    return initialised.length > 0 ? initialised : UNDEFINED;
  };
  return {
    get,
    set(value) {
      get();
      writeWhere(at, and(), cell, value);
    },
  };
}

export const newArray = (machine: Machine, elements: readonly Value[]): Value =>
  only({ kind: 'array', cells: elements.map((element) => machine.allocate(element)) });

/** The arrays that a value can be. The paths on which it is none end here. */
export function arraysOf({ machine, site }: At, value: Value): { when: Formula; array: ArrayObject }[] {
  machine.fail(isUndefined(value), site, 'undefined is used as an array');
  const isOther = where(value, ({ kind }) => kind !== 'array' && kind !== 'undefined');
  machine.refuse(isOther, site, 'a number, a boolean or a function as an array');
  return value.flatMap(({ when, is }) => (is.kind === 'array' ? [{ when, array: is }] : []));
}

/** The value whose condition holds, of which there is at most one; without `otherwise`, exactly one. */
export function select(cases: readonly (readonly [Formula, Value])[], otherwise?: Value): Value {
  const last = otherwise ?? cases.at(-1)?.[1] ?? UNDEFINED;
  return cases.reduceRight((rest, [when, value]) => choose(when, value, rest), last);
}

export const lengthOf = (at: At, value: Value): Value =>
  select(arraysOf(at, value).map(({ when, array }) => [when, only(fromNumber(array.cells.length))]));

/** The positions below `length` that an index can name. A fraction, NaN, a boolean or `undefined` names none; -0 is 0. */
function positionsOf(index: Value, length: number): [number, Formula][] {
  const number = index.find(({ is }) => is.kind === 'number');
  if (number?.is.kind !== 'number') return [];
  const { least = 0, most = Infinity } = number.is.integer ?? {};
  const positions: [number, Formula][] = [];
  for (let i = Math.max(least, 0); i < length && i <= most; i++) {
    positions.push([i, number.when.and(isEqual(number.is, fromNumber(i)))]);
  }
  return positions;
}

export function elementReference(at: At, target: Value, index: Value): Reference {
  const { machine, site } = at;
  const candidates = () => {
    const arrays = arraysOf(at, target);
    machine.refuse(where(index, isObject), site, 'an array or a function as an index');
    return arrays.flatMap(({ when, array: { cells } }) =>
      positionsOf(index, cells.length).map(([i, isAt]) => ({ when: simplify(when.and(isAt)), cell: cells[i] })),
    );
  };
  return {
    get: () =>
      select(
        candidates().map(({ when, cell }) => [when, machine.read(cell)]),
        UNDEFINED,
      ),
    set(value) {
      const cells = candidates();
      // JavaScript would lengthen the array, or give it a property.
      machine.refuse(or(cells.map(({ when }) => when)).not(), site, 'a write beyond the elements of an array');
      for (const { when, cell } of cells) writeWhere(at, when, cell, value);
    },
  };
}
