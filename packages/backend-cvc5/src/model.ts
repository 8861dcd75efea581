import { FloatValue, type ModeName, Rational, type Sort, type Value } from '@anysmt/smt-core';
import type { Operator } from '@anysmt/smt-core/backend';
import { unescapeText, unknownSort } from '@anysmt/smt-core/backend';
import type { ElementNumbering, ModelSyntax, Pointer } from '@anysmt/solver-host/portable';
import { GaveUp } from '@anysmt/solver-host/portable';
import { readAlgebraic } from './algebraic.js';
import type { Cvc5 } from './api.js';
import { kindOf, literalKinds } from './kinds.js';

function readLiteral({ api, modes }: Cvc5, term: Pointer, sort: Sort, element: ElementNumbering): Value {
  const bitsOf = (vector: Pointer | null) => BigInt(`0x${api.term_get_bv_value(vector, 16)}`);
  switch (sort.kind) {
    case 'Bool':
      return api.term_get_boolean_value(term);
    case 'RoundingMode':
      return modes[api.term_get_rm_value(term)] as ModeName;
    case 'BitVec':
      return bitsOf(term);
    case 'Float': {
      const vector = [null];
      api.term_get_fp_value(term, [0], [0], vector);
      return FloatValue.fromBits(sort, bitsOf(vector[0]));
    }
    case 'Uninterpreted':
      return element(sort, api.term_get_uninterpreted_sort_value(term));
    case 'Int':
    case 'Real': {
      const [numerator, denominator] = api.term_get_real_value(term).split('/').map(BigInt);
      return sort.kind === 'Int' ? numerator : new Rational(numerator, denominator);
    }
    case 'String':
      // As a C string it would end at the first NUL.
      return unescapeText(api.term_to_string(term).slice(1, -1).replaceAll('""', '"'));
    case 'RegLan':
    case 'Seq':
    case 'Array':
    case 'Function':
    case 'Datatype':
      throw new GaveUp(`the model has no exact value for a term of ${sort}`);
    default:
      return unknownSort(sort);
  }
}

/** How cvc5 writes the values in a model. */
export function modelSyntax(cvc5: Cvc5, manager: Pointer): ModelSyntax<Pointer> {
  const { api, kinds, memory } = cvc5;
  const forms = new Map([
    ...Object.entries(kindOf).map(([op, kind]) => [kinds[kind], op as Operator] as const),
    [kinds.CONST_ARRAY, 'const_array'],
    [kinds.LAMBDA, 'lambda'],
    [kinds.VARIABLE, 'var'],
    ...literalKinds.map((name) => [kinds[name], 'literal'] as const),
  ] as const);
  const childrenOf = (term: Pointer): Pointer[] =>
    Array.from({ length: api.term_get_num_children(term) }, (_, i) => api.term_get_child(term, i));
  return {
    form: (term) =>
      forms.get(api.term_get_kind(term)) ?? (api.term_is_real_algebraic_number(term) ? 'literal' : undefined),
    operands(term) {
      const kind = api.term_get_kind(term);
      if (kind === kinds.CONST_ARRAY) return [api.term_get_const_array_base(term)];
      const children = childrenOf(term);
      return kind === kinds.LAMBDA ? [...childrenOf(children[0]), children[1]] : children;
    },
    elements: (term) =>
      api.term_get_kind(term) === kinds.CONST_SEQUENCE
        ? memory.readPointers((size) => api.term_get_sequence_value(term, size))
        : undefined,
    literal: (term, sort, element) =>
      sort.kind === 'Real' && api.term_is_real_algebraic_number(term)
        ? readAlgebraic(cvc5, manager, term)
        : readLiteral(cvc5, term, sort, element),
  };
}
