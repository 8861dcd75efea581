// JavaScript's numbers as terms.
import { BitVec, type Bool, Float64, ite, literal, simplify, type Term } from 'anysmt';

export type Double = Term<Float64>;
export type Word = Term<BitVec<32>>;

/** A safe integer other than -0, in two's complement, and bounds on it. */
export interface Integer {
  readonly bits: Term<BitVec<64>>;
  readonly least: number;
  readonly most: number;
}

/** A number. Where it is sure to be an integer it is also held as one, which spares integer code the float circuits. */
export interface Num {
  readonly kind: 'number';
  readonly double: Double;
  readonly integer?: Integer;
}

export function fromNumber(value: number): Num {
  const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
  const integer = isInteger ? { bits: literal(BitVec(64), value), least: value, most: value } : undefined;
  return { kind: 'number', double: literal(Float64, value), integer };
}

export function fromDouble(term: Double): Num {
  const double = simplify(term);
  return double.value ? fromNumber(double.value.toNumber()) : { kind: 'number', double };
}

/** Gives nothing where the bounds leave room for rounding. */
export function fromInteger({ bits, least, most }: Integer): Num | undefined {
  if (!Number.isSafeInteger(least) || !Number.isSafeInteger(most)) return undefined;
  const signBit = Math.max(-least, most).toString(2).length;
  const number = fromDouble(bits.extract(signBit, 0).signedToFloat(Float64));
  return number.integer ? number : { ...number, integer: { bits: simplify(bits), least, most } };
}

export const fromInt32 = (word: Word) =>
  fromInteger({ bits: word.signExtend(32), least: -(2 ** 31), most: 2 ** 31 - 1 }) as Num;

export const fromUint32 = (word: Word, most = 2 ** 32 - 1) =>
  fromInteger({ bits: word.zeroExtend(32), least: 0, most }) as Num;

/** The bits of ToInt32, which are those of ToUint32. */
export const toWord = ({ double, integer }: Num): Word => integer?.bits.extract(31, 0) ?? double.toWrapping(32);

export function chooseNumber(condition: Term<Bool>, a: Num, b: Num): Num {
  const chosen = fromDouble(ite(condition, a.double, b.double));
  if (chosen.integer || !a.integer || !b.integer) return chosen;
  const bits = simplify(ite(condition, a.integer.bits, b.integer.bits));
  const [least, most] = [Math.min(a.integer.least, b.integer.least), Math.max(a.integer.most, b.integer.most)];
  return { ...chosen, integer: { bits, least, most } };
}

export const isLess = (a: Num, b: Num) =>
  a.integer && b.integer ? a.integer.bits.slt(b.integer.bits) : a.double.lt(b.double);

export const isAtMost = (a: Num, b: Num) =>
  a.integer && b.integer ? a.integer.bits.sle(b.integer.bits) : a.double.le(b.double);

/** `===` */
export const isEqual = (a: Num, b: Num) =>
  a.integer && b.integer ? a.integer.bits.eq(b.integer.bits) : a.double.fpEq(b.double);

/** `Object.is`, which is SMT-LIB's `=`. */
export const isSame = (a: Num, b: Num) => (a.integer && b.integer ? isEqual(a, b) : a.double.eq(b.double));

/** Arithmetic on integers, where it is exact and cannot give -0. */
export const exactly = {
  '+': (a, b) => ({ bits: a.bits.add(b.bits), least: a.least + b.least, most: a.most + b.most }),
  '-': (a, b) => ({ bits: a.bits.sub(b.bits), least: a.least - b.most, most: a.most - b.least }),
  '*': (a, b) => {
    const mayBeNegativeZero = (a.least <= 0 && b.least < 0) || (b.least <= 0 && a.least < 0);
    const corners = [a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most];
    if (mayBeNegativeZero) return undefined;
    return { bits: a.bits.mul(b.bits), least: Math.min(...corners), most: Math.max(...corners) };
  },
  '/': () => undefined,
  '%': (a, b) => (a.least >= 0 && b.least > 0 ? { bits: a.bits.urem(b.bits), least: 0, most: b.most - 1 } : undefined),
} satisfies Record<string, (a: Integer, b: Integer) => Integer | undefined>;

/** `%` on integers of either sign: the remainder has the sign of the dividend, also when it is zero. */
export function integerRemainder(a: Integer, b: Integer): Double {
  const remainder = a.bits.srem(b.bits);
  const zero = ite(a.bits.slt(0), literal(Float64, -0), 0);
  return ite(b.bits.eq(0), Number.NaN, ite(remainder.eq(0), zero, remainder.signedToFloat(Float64)));
}
