import { and, Bool, ite, literal, or, simplify } from 'anysmt';
import type { Definition, Variable } from '../syntax/tree.js';
import { chooseNumber, fromNumber, type Num } from './numbers.js';
import type { Formula } from './path.js';

/** A place in memory. Each path has its own content for it. */
export interface Cell {
  /** Why writing to it cannot be followed soundly, if so. */
  sealed?: string;
}

export interface Scope {
  readonly cells: ReadonlyMap<Variable, Cell>;
  readonly outer?: Scope;
}

export interface ArrayObject {
  readonly kind: 'array';
  readonly cells: readonly Cell[];
}

export interface Closure {
  readonly kind: 'function';
  readonly definition: Definition;
  readonly scope: Scope;
}

/** A value of one type. An array or a function is one particular object. */
export type Typed =
  | Num
  | { readonly kind: 'boolean'; readonly holds: Formula }
  | { readonly kind: 'undefined' | 'uninitialised' }
  | ArrayObject
  | Closure;

/** What an expression gives. Its type can depend on the inputs, as in `x > 0 && x`: on a path, exactly one case holds. */
export type Value = readonly { readonly when: Formula; readonly is: Typed }[];

export const only = (is: Typed): Value => [{ when: literal(Bool, true), is }];
export const truth = (holds: Formula): Value => only({ kind: 'boolean', holds: simplify(holds) });

export const UNDEFINED = only({ kind: 'undefined' });
/** The content of a variable before its declaration has run. */
export const UNINITIALISED = only({ kind: 'uninitialised' });

export function fromPrimitive(value: number | boolean | undefined): Value {
  if (value === undefined) return UNDEFINED;
  return typeof value === 'number' ? only(fromNumber(value)) : truth(literal(Bool, value));
}

export const isObject = (typed: Typed) => typed.kind === 'array' || typed.kind === 'function';

/** Holds where the value's case passes the test. */
export const where = (value: Value, test: (typed: Typed) => Formula | boolean): Formula =>
  simplify(or(value.map(({ when, is }) => and(when, test(is)))));

function chooseTyped(condition: Formula, a: Typed, b: Typed): Typed {
  if (a.kind === 'number' && b.kind === 'number') return chooseNumber(condition, a, b);
  if (a.kind !== 'boolean' || b.kind !== 'boolean') return a;
  return { kind: 'boolean', holds: simplify(ite(condition, a.holds, b.holds)) };
}

/** `condition ? a : b` */
export function choose(condition: Formula, a: Value, b: Value): Value {
  const decided = simplify(condition).value;
  if (decided !== undefined || a === b) return decided ? a : b;
  const byType = (value: Value) => new Map(value.map((it) => [isObject(it.is) ? it.is : it.is.kind, it]));
  const [casesOfA, casesOfB] = [byType(a), byType(b)];
  const types = new Set([...casesOfA.keys(), ...casesOfB.keys()]);
  return [...types].map((type) => {
    const [x, y] = [casesOfA.get(type), casesOfB.get(type)];
    const when = simplify(ite(condition, x?.when ?? or(), y?.when ?? or()));
    return { when, is: x && y ? chooseTyped(condition, x.is, y.is) : ((x ?? y)?.is as Typed) };
  });
}

export const isTruthy = (value: Value): Formula =>
  where(value, (typed) => {
    if (typed.kind === 'boolean') return typed.holds;
    if (typed.kind !== 'number') return isObject(typed);
    return typed.integer?.bits.neq(0) ?? typed.double.isZero().or(typed.double.isNaN()).not();
  });

export const isUndefined = (value: Value): Formula => where(value, ({ kind }) => kind === 'undefined');

/** ToNumber, of anything but an object. */
export function numberOf(typed: Typed): Num {
  if (typed.kind === 'boolean') return chooseNumber(typed.holds, fromNumber(1), fromNumber(0));
  return typed.kind === 'number' ? typed : fromNumber(Number.NaN);
}
