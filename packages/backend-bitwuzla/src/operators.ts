import {
  BitVec,
  Bool,
  type Float,
  FloatValue,
  FunctionOf,
  RoundingMode,
  type Sort,
  UnsupportedError,
  type Value,
} from '@anysmt/smt-core';
import { unknownSort } from '@anysmt/smt-core/backend';
import { cacheSorts, type OperatorTable, type Pointer } from '@anysmt/solver-host/portable';
import type { Bitwuzla } from './api.js';
import { kindOf } from './kinds.js';
import type { Declared } from './theories.js';

type Table = OperatorTable<Pointer, 'fp.to_ieee_bv' | 'fp.raises', Declared>;
type Plain = Record<keyof typeof kindOf, (args: readonly Pointer[], node?: { indices: readonly number[] }) => Pointer>;

function sortsOf({ api }: Bitwuzla, manager: Pointer): (sort: Sort) => Pointer {
  const sortOf: (sort: Sort) => Pointer = cacheSorts((sort: Sort) => {
    switch (sort.kind) {
      case 'Bool':
        return api.mk_bool_sort(manager);
      case 'RoundingMode':
        return api.mk_rm_sort(manager);
      case 'BitVec':
        return api.mk_bv_sort(manager, sort.width);
      case 'Float':
        return api.mk_fp_sort(manager, sort.eb, sort.sb);
      case 'Array':
        if (sort.index.kind === 'Array') throw new UnsupportedError('an array cannot be indexed by arrays');
        return api.mk_array_sort(manager, sortOf(sort.index), sortOf(sort.element));
      case 'Function':
        return api.mk_fun_sort(manager, sort.domain.length, sort.domain.map(sortOf), sortOf(sort.range));
      case 'Int':
      case 'Real':
      case 'Uninterpreted':
      case 'Datatype':
      case 'String':
      case 'RegLan':
      case 'Seq':
        throw new UnsupportedError(`it has no ${sort}`);
      default:
        return unknownSort(sort);
    }
  });
  return sortOf;
}

function plainOperators({ api, kinds }: Bitwuzla, manager: Pointer): Plain {
  const entries = Object.entries(kindOf).map(([op, name]) => {
    const make: Plain['not'] = (args, node) =>
      node?.indices.length
        ? api.mk_term_indexed(manager, kinds[name], args.length, args, node.indices.length, node.indices)
        : api.mk_term(manager, kinds[name], args.length, args);
    return [op, make];
  });
  return Object.fromEntries(entries);
}

/** Our operators in the terms of Bitwuzla, for one term manager. */
export function operatorsOf(bitwuzla: Bitwuzla, manager: Pointer): Table {
  const { api, modes } = bitwuzla;
  const sortOf = sortsOf(bitwuzla, manager);
  const plain = plainOperators(bitwuzla, manager);
  const fresh = (sort: Sort): Pointer => api.mk_const(manager, sortOf(sort), null);

  const literal = (sort: Sort, value: Value): Pointer => {
    if (sort.kind === 'Bool') return value ? api.mk_true(manager) : api.mk_false(manager);
    if (sort.kind === 'RoundingMode') return api.mk_rm_value(manager, modes.indexOf(value as string));
    if (sort.kind === 'BitVec') return api.mk_bv_value(manager, sortOf(sort), (value as bigint).toString(16), 16);
    const { eb, sb } = sort as Float;
    const field = (width: number, low: number) =>
      literal(BitVec(width), BigInt.asUintN(width, (value as FloatValue).bits >> BigInt(low)));
    return api.mk_fp_value(manager, field(1, eb + sb - 1), field(eb, sb - 1), field(sb - 1, 0));
  };
  const float = (sort: Sort, value: number | bigint) => literal(sort, FloatValue.from(sort as Float, value));

  // Bitwuzla takes the open results of min and max from one function, and those of to_sbv and to_ubv from another,
  // which excludes models. So max and to_ubv get functions of their own.
  const choiceOf = cacheSorts(fresh);
  const max: Table['fp.max'] = ([x, y], { sort }) => {
    const open = plain.and([plain['fp.eq']([x, y]), plain.not([plain['=']([x, y])])]);
    const first = plain.apply([choiceOf(FunctionOf([sort], Bool)), x]);
    return plain.ite([open, plain.ite([first, x, y]), plain['fp.max']([x, y])]);
  };
  const toUnsigned: Table['fp.to_ubv'] = ([mode, x], node) => {
    const format = node.operands[1].sort;
    const whole = plain['fp.roundToIntegral']([mode, x]);
    const end = float(format, 1n << BigInt(node.indices[0]));
    const fits = plain.and([plain['fp.leq']([float(format, 0), whole]), plain['fp.lt']([whole, end])]);
    const choice = plain.apply([choiceOf(FunctionOf([RoundingMode, format], node.sort)), mode, x]);
    return plain.ite([fits, plain['fp.to_ubv']([mode, x], node), choice]);
  };

  // In a conversion to one signed bit, Bitwuzla takes -1 to be out of range, or crashes.
  const bitChoiceOf = cacheSorts(fresh);
  const toSigned: Table['fp.to_sbv'] = ([mode, x], node) => {
    if (node.indices[0] > 1) return plain['fp.to_sbv']([mode, x], node);
    const format = node.operands[1].sort;
    const whole = plain['fp.roundToIntegral']([mode, x]);
    const choice = plain.apply([bitChoiceOf(FunctionOf([RoundingMode, format], node.sort)), mode, x]);
    const nonZero = plain.ite([plain['=']([whole, float(format, -1)]), literal(node.sort, 1n), choice]);
    return plain.ite([plain['fp.isZero']([whole]), literal(node.sort, 0n), nonZero]);
  };

  // Instantiation would capture a variable that two nested quantifiers bind, so each gets its own.
  const quantifier =
    (op: 'forall' | 'exists'): Table['forall'] =>
    (args, { operands }) => {
      const shared = args.slice(0, -1);
      const own = shared.map((_, i) => api.mk_var(manager, sortOf(operands[i].sort), null));
      return plain[op]([...own, api.substitute_term(args[shared.length], shared.length, shared, own)]);
    };

  return {
    ...plain,
    const: (_, { sort }) => fresh(sort),
    var: (_, { sort }) => api.mk_var(manager, sortOf(sort), null),
    literal: (_, { sort, value }) => literal(sort, value as Value),
    const_array: ([element], { sort }) => api.mk_const_array(manager, sortOf(sort), element),
    'fp.max': max,
    'fp.to_ubv': toUnsigned,
    'fp.to_sbv': toSigned,
    forall: quantifier('forall'),
    exists: quantifier('exists'),
  };
}
