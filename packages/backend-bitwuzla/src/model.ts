import { FloatValue, type ModeName, type Sort, type Value } from '@anysmt/smt-core';
import type { Operator } from '@anysmt/smt-core/backend';
import type { ModelSyntax, Pointer } from '@anysmt/solver-host/portable';
import type { Bitwuzla } from './api.js';
import { kindOf } from './kinds.js';

/** How Bitwuzla writes the values in a model. */
export function modelSyntax({ api, memory, kinds, modes }: Bitwuzla): ModelSyntax<Pointer> {
  const forms = new Map([
    ...Object.entries(kindOf).map(([op, kind]) => [kinds[kind], op as Operator] as const),
    [kinds.CONST_ARRAY, 'const_array'],
    [kinds.LAMBDA, 'lambda'],
    [kinds.VARIABLE, 'var'],
    [kinds.VALUE, 'literal'],
  ] as const);
  return {
    form: (term) => forms.get(api.term_get_kind(term)),
    operands: (term) => memory.readPointers((size) => api.term_get_children(term, size)),
    literal(term, sort: Sort): Value {
      if (sort.kind === 'Bool') return api.term_value_get_bool(term);
      if (sort.kind === 'RoundingMode') return modes[api.term_value_get_rm(term)] as ModeName;
      const bits = BigInt(`0b${api.term_value_get_str(term)}`);
      return sort.kind === 'Float' ? FloatValue.fromBits(sort, bits) : bits;
    },
  };
}
