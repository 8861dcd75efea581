// JavaScript's operators, on operands that are already evaluated.
import { exceptions, type Float, or, type Term } from 'anysmt';
import type { Site } from '../syntax/tree.js';
import type { Check, Machine } from './machine.js';
import {
  chooseNumber,
  type Double,
  exactly,
  fromDouble,
  fromInt32,
  fromInteger,
  fromUint32,
  integerRemainder,
  isAtMost,
  isEqual,
  isLess,
  isSame,
  type Num,
  toWord,
  type Word,
} from './numbers.js';
import type { Formula } from './path.js';
import {
  isObject,
  isTruthy,
  isUndefined,
  numberOf,
  only,
  type Typed,
  truth,
  UNDEFINED,
  type Value,
  where,
} from './values.js';

/** Where an operation runs. */
export interface At {
  readonly machine: Machine;
  readonly site: Site;
}

type Binary<Result = Value> = (at: At, a: Value, b: Value) => Result;

export function toNumber({ machine, site }: At, value: Value): Num {
  machine.refuse(where(value, isObject), site, 'an array or a function as a number');
  const [last, ...others] = value.toReversed();
  return others.reduce((rest, { when, is }) => chooseNumber(when, numberOf(is), rest), numberOf(last.is));
}

const failures: Record<Check, string> = {
  nan: 'the operation makes a NaN',
  overflow: 'the operation overflows',
  'division-by-zero': 'division by zero',
};

/** Applies the optional checks to one floating-point operation. */
export function checkFlags({ machine, site }: At, operation: Term<Float>, operands: readonly Value[]): void {
  for (const check of machine.limits.checks) {
    const { invalid, overflow, divisionByZero } = exceptions(operation);
    const raised = { nan: or(invalid, operands.map(isUndefined)), overflow, 'division-by-zero': divisionByZero };
    machine.stop(raised[check], site, { kind: 'failure', what: failures[check], check });
  }
}

const arithmetic =
  (operator: keyof typeof exactly, operate: (x: Double, y: Double) => Double): Binary =>
  (at, a, b) => {
    const [x, y] = [toNumber(at, a), toNumber(at, b)];
    const integer = x.integer && y.integer && exactly[operator](x.integer, y.integer);
    const exact = integer && fromInteger(integer);
    if (exact) return only(exact);
    // `%` is no operation of IEEE 754, but it is invalid for the same operands as IEEE's remainder.
    checkFlags(at, operator === '%' ? x.double.rem(y.double) : operate(x.double, y.double), [a, b]);
    if (operator === '%' && x.integer && y.integer) return only(fromDouble(integerRemainder(x.integer, y.integer)));
    return only(fromDouble(operate(x.double, y.double)));
  };

const bitwise =
  (operate: (x: Word, y: Word) => Num): Binary =>
  (at, a, b) =>
    only(operate(toWord(toNumber(at, a)), toWord(toNumber(at, b))));

/** A known mask without the sign bit bounds the result. */
const mask: Binary = (at, a, b) => {
  const [x, y] = [toNumber(at, a), toNumber(at, b)];
  const most = Math.min(...[x, y].map(({ integer }) => (integer && integer.least >= 0 ? integer.most : Infinity)));
  const word = toWord(x).and(toWord(y));
  return only(most < 2 ** 31 ? fromUint32(word, most) : fromInt32(word));
};

const comparison =
  (compare: (x: Num, y: Num) => Formula): Binary =>
  (at, a, b) =>
    truth(compare(toNumber(at, a), toNumber(at, b)));

const wherePair = (a: Value, b: Value, test: (x: Typed, y: Typed) => Formula | boolean) =>
  where(a, (x) => where(b, (y) => test(x, y)));

const equality = (compare: (x: Num, y: Num) => Formula) => (a: Value, b: Value) =>
  wherePair(a, b, (x, y) => {
    if (x.kind === 'number' && y.kind === 'number') return compare(x, y);
    if (x.kind === 'boolean' && y.kind === 'boolean') return x.holds.eq(y.holds);
    return isObject(x) ? x === y : x.kind === y.kind;
  });

const strictlyEqual = equality(isEqual);
export const sameValue = equality(isSame);

const looselyEqual: Binary<Formula> = ({ machine, site }, a, b) => {
  const isNumeric = ({ kind }: Typed) => kind === 'number' || kind === 'boolean';
  const converts = wherePair(a, b, (x, y) => (isObject(x) && isNumeric(y)) || (isNumeric(x) && isObject(y)));
  machine.refuse(converts, site, 'an array or a function as a number');
  return strictlyEqual(a, b).or(
    wherePair(a, b, (x, y) => x.kind !== y.kind && isNumeric(x) && isNumeric(y) && isEqual(numberOf(x), numberOf(y))),
  );
};

export const binaryOperators = {
  '+': arithmetic('+', (x, y) => x.add(y)),
  '-': arithmetic('-', (x, y) => x.sub(y)),
  '*': arithmetic('*', (x, y) => x.mul(y)),
  '/': arithmetic('/', (x, y) => x.div(y)),
  '%': arithmetic('%', (x, y) => x.fmod(y)),
  '&': mask,
  '|': bitwise((x, y) => fromInt32(x.or(y))),
  '^': bitwise((x, y) => fromInt32(x.xor(y))),
  '<<': bitwise((x, y) => fromInt32(x.shl(y.and(31)))),
  '>>': bitwise((x, y) => fromInt32(x.ashr(y.and(31)))),
  '>>>': bitwise((x, y) => fromUint32(x.lshr(y.and(31)))),
  '<': comparison(isLess),
  '<=': comparison(isAtMost),
  '>': comparison((x, y) => isLess(y, x)),
  '>=': comparison((x, y) => isAtMost(y, x)),
  '===': (_, a, b) => truth(strictlyEqual(a, b)),
  '!==': (_, a, b) => truth(strictlyEqual(a, b).not()),
  '==': (at, a, b) => truth(looselyEqual(at, a, b)),
  '!=': (at, a, b) => truth(looselyEqual(at, a, b).not()),
} satisfies Record<string, Binary>;

export const unaryOperators = {
  '+': (at, a) => only(toNumber(at, a)),
  '-': (at, a) => only(fromDouble(toNumber(at, a).double.neg())),
  '~': (at, a) => only(fromInt32(toWord(toNumber(at, a)).not())),
  '!': (_, a) => truth(isTruthy(a).not()),
  void: () => UNDEFINED,
} satisfies Record<string, (at: At, a: Value) => Value>;

/** The legacy `assert.equal` is `==`, except that NaN equals NaN. */
const alike: Binary<Formula> = (at, a, b) => looselyEqual(at, a, b).or(sameValue(a, b));

/** What each kind of assertion claims of its first two arguments. */
export const claims = {
  truthy: (_, a) => isTruthy(a),
  same: (_, a, b) => sameValue(a, b),
  notSame: (_, a, b) => sameValue(a, b).not(),
  alike,
  notAlike: (at, a, b) => alike(at, a, b).not(),
} satisfies Record<string, Binary<Formula>>;

export type BinaryOperator = keyof typeof binaryOperators;
export type UnaryOperator = keyof typeof unaryOperators;
export type AssertionName = keyof typeof claims;
