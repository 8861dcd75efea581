import { BitVec, type Sort } from '@anysmt/smt-core';
import { cacheSorts, type Feature } from '@anysmt/solver-host/child';
import type { Call } from './api.js';

/** The sort that a value has inside an array, or as the argument of a function: MathSAT takes no Booleans there. */
export const storedSort = (sort: Sort): Sort => (sort.kind === 'Bool' ? BitVec(1) : sort);

/** MathSAT's type for each sort, in one environment. */
export function typesOf(call: Call, features: readonly Feature[]): (sort: Sort) => bigint {
  let uninterpreted = 0;
  const storedType = (sort: Sort) => typeOf(storedSort(sort));
  const typeOf: (sort: Sort) => bigint = cacheSorts((sort) => {
    switch (sort.kind) {
      case 'Bool':
        return call('get_bool_type');
      case 'Int':
        return call('get_integer_type');
      case 'Real':
        return call('get_rational_type');
      case 'RoundingMode':
        return call('get_fp_roundingmode_type');
      case 'BitVec':
        return call('get_bv_type', sort.width);
      // MathSAT counts the significand without the hidden bit.
      case 'Float':
        return call('get_fp_type', sort.eb, sort.sb - 1);
      // Its models of arrays are wrong on uninterpreted sorts. Without quantifiers, integers do as well.
      case 'Uninterpreted':
        return features.includes('arrays') ? call('get_integer_type') : call('get_simple_type', `U${uninterpreted++}`);
      case 'Array':
        return call('get_array_type', storedType(sort.index), storedType(sort.element));
      case 'Function':
        return call('get_function_type', sort.domain.map(storedType), sort.domain.length, typeOf(sort.range));
    }
  });
  return typeOf;
}
