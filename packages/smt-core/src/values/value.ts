import {
  type ArrayOf,
  type BitVec,
  type Bool,
  cardinality,
  type Float,
  type FunctionOf,
  type Int,
  type Real,
  type RoundingMode,
  type Sort,
  type Uninterpreted,
} from '../sorts.js';
import { FloatValue } from './float-value.js';
import { Rational } from './rational.js';
import { infinityBits, type ModeName, modeNames, signBit } from './rounding.js';
import { ArrayValue, FunctionValue } from './tables.js';

/**
 * The exact value of a term of sort `S`. A bit-vector is an unsigned `bigint`;
 * the elements of an uninterpreted sort are numbered from 0.
 */
export type Value<S extends Sort = Sort> = S extends Bool
  ? boolean
  : S extends BitVec | Int
    ? bigint
    : S extends Float
      ? FloatValue<S>
      : S extends Real
        ? Rational
        : S extends RoundingMode
          ? ModeName
          : S extends Uninterpreted
            ? number
            : S extends ArrayOf
              ? ArrayValue<S>
              : S extends FunctionOf
                ? FunctionValue<S>
                : never;

/** The value of a constant that nothing constrains. */
export function defaultValue(sort: Sort): Value {
  switch (sort.kind) {
    case 'Bool':
      return false;
    case 'BitVec':
    case 'Int':
      return 0n;
    case 'Real':
      return new Rational(0n);
    case 'Float':
      return FloatValue.fromBits(sort, 0n);
    case 'RoundingMode':
      return 'RNE';
    case 'Uninterpreted':
      return 0;
    case 'Array':
      return new ArrayValue(sort, [], defaultValue(sort.element));
    case 'Function':
      return new FunctionValue(sort, [], defaultValue(sort.range));
  }
}

/** A primitive that two values of one sort share exactly when they are equal. */
export function valueKey(value: Value): string | bigint | number | boolean {
  if (typeof value !== 'object') return value;
  if (value instanceof FloatValue) return value.bits;
  return value instanceof ArrayValue ? value.key() : value.toString();
}

/** Every value of a finite sort. The caller makes sure that its `cardinality` is small. */
export function allValues(sort: Sort): Value[] {
  const upTo = (count: number) => Array.from({ length: count }, (_, i) => BigInt(i));
  switch (sort.kind) {
    case 'Bool':
      return [false, true];
    case 'RoundingMode':
      return [...modeNames];
    case 'BitVec':
      return upTo(cardinality(sort));
    case 'Float': {
      const magnitudes = upTo(Number(infinityBits(sort)) + 1);
      const patterns = [...magnitudes, ...magnitudes.map((bits) => bits | signBit(sort)), infinityBits(sort) | 1n];
      return patterns.map((bits) => FloatValue.fromBits(sort, bits));
    }
    case 'Array': {
      const elements = allValues(sort.element);
      return allValues(sort.index).reduce<ArrayValue[]>(
        (arrays, index) => arrays.flatMap((array) => elements.map((element) => array.with(index, element))),
        [new ArrayValue(sort, [], elements[0])],
      );
    }
    default:
      throw new RangeError(`${sort} is not finite`);
  }
}
