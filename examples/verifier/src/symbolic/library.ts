// The globals whose results ECMAScript fixes to the bit. `Math.pow`, `Math.sin` and their like vary between engines.
import { Float32, Float64, ite, literal, RTN, RTP, RTZ } from 'anysmt';
import { chooseNumber, type Double, fromDouble, fromInt32, fromNumber, isLess, type Num, toWord } from './numbers.js';
import { type At, checkFlags, sameValue, toNumber } from './operators.js';
import type { Formula } from './path.js';
import { isTruthy, only, truth, UNDEFINED, type Value, where } from './values.js';

export type LibraryFunction = (at: At, args: readonly Value[]) => Value;

function numbersOf(name: string, owner: object): [string, number][] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner))
    .filter(([key, { value }]) => key !== 'length' && typeof value === 'number')
    .map(([key, { value }]) => [`${name}.${key}`, value]);
}

export const constants: ReadonlyMap<string, number | undefined> = new Map([
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['Infinity', Infinity],
  ...numbersOf('Math', Math),
  ...numbersOf('Number', Number),
]);

const numeric =
  (operate: (x: Double, at: At, operand: Value) => Double): LibraryFunction =>
  (at, [a = UNDEFINED]) =>
    only(fromDouble(operate(toNumber(at, a).double, at, a)));

const rounding =
  (round: (x: Double) => Double): LibraryFunction =>
  (at, [a = UNDEFINED]) => {
    const x = toNumber(at, a);
    return only(x.integer ? x : fromDouble(round(x.double)));
  };

const extremum =
  (ofNone: number, pick: (x: Num, y: Num) => Num): LibraryFunction =>
  (at, args) =>
    only(args.length === 0 ? fromNumber(ofNone) : args.map((arg) => toNumber(at, arg)).reduce(pick));

const least = (x: Num, y: Num) =>
  x.integer && y.integer ? chooseNumber(isLess(x, y), x, y) : fromDouble(x.double.minimum(y.double));
const greatest = (x: Num, y: Num) =>
  x.integer && y.integer ? chooseNumber(isLess(y, x), x, y) : fromDouble(x.double.maximum(y.double));

/** `Number`'s tests convert nothing: they are false for what is not a number. */
const numberTest =
  (ofIntegers: boolean, test: (x: Double) => Formula): LibraryFunction =>
  (_, [a = UNDEFINED]) =>
    truth(where(a, (x) => x.kind === 'number' && (x.integer ? ofIntegers : test(x.double))));

const isInteger = (x: Double) => x.isFinite().and(x.roundToIntegral(RTZ).fpEq(x));

const functions: Record<string, LibraryFunction> = {
  'Math.abs': numeric((x) => x.abs()),
  'Math.sign': numeric((x) => ite(x.gt(0), literal(Float64, 1), ite(x.lt(0), -1, x))),
  'Math.sqrt': numeric((x, at, operand) => {
    checkFlags(at, x.sqrt(), [operand]);
    return x.sqrt();
  }),
  'Math.fround': numeric((x, at, operand) => {
    checkFlags(at, x.toFloat(Float32), [operand]);
    return x.toFloat(Float32).toFloat(Float64);
  }),
  'Math.floor': rounding((x) => x.roundToIntegral(RTN)),
  'Math.ceil': rounding((x) => x.roundToIntegral(RTP)),
  'Math.trunc': rounding((x) => x.roundToIntegral(RTZ)),
  // Ties go up. Rounded to nearest, the sum would carry 0.49999999999999994 to 1; rounded down it crosses no integer.
  'Math.round': rounding((x) => x.add(0.5, RTN).roundToIntegral(RTN).copySign(x)),
  'Math.min': extremum(Infinity, least),
  'Math.max': extremum(-Infinity, greatest),
  'Math.imul': (at, [a = UNDEFINED, b = UNDEFINED]) =>
    only(fromInt32(toWord(toNumber(at, a)).mul(toWord(toNumber(at, b))))),
  'Number.isNaN': numberTest(false, (x) => x.isNaN()),
  'Number.isFinite': numberTest(true, (x) => x.isFinite()),
  'Number.isInteger': numberTest(true, isInteger),
  'Number.isSafeInteger': numberTest(true, (x) => isInteger(x).and(x.abs().le(Number.MAX_SAFE_INTEGER))),
  'Object.is': (_, [a = UNDEFINED, b = UNDEFINED]) => truth(sameValue(a, b)),
  isNaN: (at, [a = UNDEFINED]) => truth(toNumber(at, a).double.isNaN()),
  isFinite: (at, [a = UNDEFINED]) => truth(toNumber(at, a).double.isFinite()),
  Number: (at, [a]) => only(a ? toNumber(at, a) : fromNumber(0)),
  Boolean: (_, [a = UNDEFINED]) => truth(isTruthy(a)),
};

export const library: ReadonlyMap<string, LibraryFunction> = new Map(Object.entries(functions));
