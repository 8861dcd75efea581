import { SortError } from '../errors.js';
import type { Sort } from '../sorts/sort.js';
import { traitsOf } from '../sorts/sort.js';
import type { AnyTerm } from '../terms/types.js';
import type { Rational } from '../theories/arithmetic/value.js';
import type { Choice } from '../theories/boolean/choice.js';
import type { DatatypeOperand } from '../theories/datatypes/types.js';
import type { ModeName } from '../theories/float/rounding.js';
import type { SequenceOperand } from '../theories/sequences/sorts.js';
import type { Value } from './value.js';

/** By kind of sort, so that code that is generic in a format or a width can pass them too. */
interface Primitives extends Record<Sort['kind'], unknown> {
  Bool: boolean;
  BitVec: number | bigint;
  Int: number | bigint;
  Float: number | bigint | string | Rational;
  Real: number | bigint | string | Rational;
  RoundingMode: ModeName;
  Array: never;
  Function: never;
  Uninterpreted: never;
  Datatype: never;
  String: string;
  RegLan: never;
  Seq: never;
}

/** What JavaScript has that can stand for a value of sort `S`. */
export type Literal<S extends Sort> = Value<S> | Primitives[S['kind']] | DatatypeOperand<S> | SequenceOperand<S>;

/**
 * What a method takes where it needs a term of sort `S`: such a term, or a JavaScript value for one.
 *
 * - A bit-vector takes an integer that fits, whether signed or unsigned.
 * - A float takes a `number`, a `bigint`, a `Rational`, or decimal or hexadecimal text. It is rounded once, to nearest.
 * - An `Int` takes a safe integer or a `bigint`.
 * - A `Real` takes a `bigint`, a `Rational`, text such as `'1/3'`, or a `number`, which stands for the decimal that it prints as.
 * - A `RoundingMode` takes its name, such as `'RTZ'`.
 */
export type Operand<S extends Sort> = AnyTerm<S> | Literal<S>;

/** An operand, or a choice between JavaScript values. It is not part of `Operand`, which users' code narrows. */
export type Argument<S extends Sort> = Operand<S> | Choice<Literal<S>>;

/** The integer for a number or a `bigint`; nothing for anything else. */
export function toInteger(sort: Sort, source: unknown): bigint | undefined {
  if (typeof source !== 'number' && typeof source !== 'bigint') return undefined;
  if (typeof source === 'bigint' || Number.isSafeInteger(source)) return BigInt(source);
  const advice = Number.isInteger(source) ? 'it may have lost digits, so write it as a bigint' : 'it is not an integer';
  throw new SortError(`${source} is not a value of ${sort}: ${advice}`);
}

/** Checks a JavaScript value against a sort and gives its exact form. Floats round to nearest, ties to even. */
export function toValue(sort: Sort, source: unknown): Value {
  const value = traitsOf(sort).coerce(source);
  if (value !== undefined) return value;
  throw new SortError(`${typeof source === 'string' ? `'${source}'` : String(source)} is not a value of ${sort}`);
}
