import { SortError } from '../errors.js';
import type { BitVec, Sort } from '../sorts.js';
import type { AnyTerm } from '../terms/types.js';
import { FloatValue } from './float-value.js';
import { Rational } from './rational.js';
import { type ModeName, modeNames } from './rounding.js';
import { ArrayValue, FunctionValue } from './tables.js';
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
}

/** What JavaScript has that can stand for a value of sort `S`. */
export type Literal<S extends Sort> = Value<S> | Primitives[S['kind']];

/** What a method takes where it needs a term of sort `S`: such a term, or a JavaScript value for one. */
export type Operand<S extends Sort> = AnyTerm<S> | Literal<S>;

function toInteger(sort: Sort, source: number | bigint): bigint {
  if (typeof source === 'bigint' || Number.isSafeInteger(source)) return BigInt(source);
  const advice = Number.isInteger(source) ? 'it may have lost digits, so write it as a bigint' : 'it is not an integer';
  throw new SortError(`${source} is not a value of ${sort}: ${advice}`);
}

function toBits(sort: BitVec, integer: bigint): bigint {
  const bits = BigInt.asUintN(sort.width, integer);
  if (bits === integer || BigInt.asIntN(sort.width, bits) === integer) return bits;
  throw new SortError(`${integer} does not fit ${sort}, signed or unsigned`);
}

/** Checks a JavaScript value against a sort and gives its exact form. Floats round to nearest, ties to even. */
export function toValue(sort: Sort, source: unknown): Value {
  const numeric = typeof source === 'number' || typeof source === 'bigint';
  const real = numeric || typeof source === 'string' || source instanceof Rational;
  switch (sort.kind) {
    case 'Bool':
      if (typeof source === 'boolean') return source;
      break;
    case 'BitVec':
      if (numeric) return toBits(sort, toInteger(sort, source));
      break;
    case 'Int':
      if (numeric) return toInteger(sort, source);
      break;
    case 'Real':
      if (real) return Rational.from(source);
      break;
    case 'Float':
      if (real) return FloatValue.from(sort, source);
      if (source instanceof FloatValue && source.sort === sort) return source;
      break;
    case 'RoundingMode':
      if (modeNames.includes(source as ModeName)) return source as ModeName;
      break;
    case 'Uninterpreted':
      if (Number.isInteger(source)) return source as number;
      break;
    default:
      if ((source instanceof ArrayValue || source instanceof FunctionValue) && source.sort === sort) return source;
  }
  const origin = source instanceof FloatValue ? ` of ${source.sort}` : '';
  const shown = typeof source === 'string' ? `'${source}'` : String(source);
  throw new SortError(`${shown}${origin} is not a value of ${sort}`);
}
