import { type FloatValue, FunctionOf, Int, Rational, type Sort, UnsupportedError, type Value } from '@anysmt/smt-core';
import { escapeText, soleCharacter, unknownSort } from '@anysmt/smt-core/backend';
import type { SeqOf } from '@anysmt/smt-core/strings';
import type { Pointer } from '@anysmt/solver-host/portable';
import { cacheSorts, type OperatorTable, type TermNode, variantOf } from '@anysmt/solver-host/portable';
import { type Cvc5, checked } from './api.js';
import { bindersOf } from './binders.js';
import type { Datatypes } from './datatypes.js';
import { type Kind, kindOf } from './kinds.js';
import type { Declared } from './theories.js';

type Table = OperatorTable<Pointer, 'fp.to_ieee_bv' | 'fp.raises', Declared>;

function sortsOf({ api }: Cvc5, manager: Pointer, datatypes: Datatypes): (sort: Sort) => Pointer {
  const sortOf: (sort: Sort) => Pointer = cacheSorts((sort: Sort) => {
    switch (sort.kind) {
      case 'Bool':
        return api.get_boolean_sort(manager);
      case 'Int':
        return api.get_integer_sort(manager);
      case 'Real':
        return api.get_real_sort(manager);
      case 'RoundingMode':
        return api.get_rm_sort(manager);
      case 'BitVec':
        return api.mk_bv_sort(manager, sort.width);
      case 'Float':
        return api.mk_fp_sort(manager, sort.eb, sort.sb);
      case 'Uninterpreted':
        return api.mk_uninterpreted_sort(manager, 'U');
      case 'Array':
        if (sort.index.kind === 'Array') throw new UnsupportedError('an array cannot be indexed by arrays');
        return api.mk_array_sort(manager, sortOf(sort.index), sortOf(sort.element));
      case 'Function':
        return api.mk_fun_sort(manager, sort.domain.length, sort.domain.map(sortOf), sortOf(sort.range));
      case 'Datatype':
        return datatypes.sort(sort, sortOf);
      case 'String':
        return api.get_string_sort(manager);
      case 'RegLan':
        return api.get_regexp_sort(manager);
      case 'Seq':
        return api.mk_sequence_sort(manager, sortOf(sort.element));
      default:
        return unknownSort(sort);
    }
  });
  return sortOf;
}

function literalOf({ api, modes }: Cvc5, manager: Pointer, sort: Sort, value: Value): Pointer {
  const vector = (width: number, bits: bigint) => api.mk_bv(manager, width, bits.toString(16), 16);
  switch (sort.kind) {
    case 'Bool':
      return api.mk_boolean(manager, value);
    case 'RoundingMode':
      return api.mk_rm(manager, modes.indexOf(value as string));
    case 'BitVec':
      return vector(sort.width, value as bigint);
    case 'Float':
      return api.mk_fp(manager, sort.eb, sort.sb, vector(sort.eb + sort.sb, (value as FloatValue).bits));
    case 'Int':
      return api.mk_integer(manager, String(value));
    case 'Real':
      return api.mk_real(manager, `${(value as Rational).numerator}/${(value as Rational).denominator}`);
    case 'String':
      return api.mk_string(manager, escapeText(value as string), true);
    case 'RegLan':
      return api[`mk_regexp_${String(value).slice('re.'.length) as 'none' | 'all' | 'allchar'}`](manager);
    case 'Seq':
    case 'Array':
    case 'Function':
    case 'Uninterpreted':
    case 'Datatype':
      throw new UnsupportedError(`${sort} has no plain literals`);
    default:
      return unknownSort(sort);
  }
}

const isZero = ({ value }: TermNode) => (value instanceof Rational ? value.numerator : value) === 0n;

/** Our operators in the terms of cvc5, for one term manager. */
export function operatorsOf(
  cvc5: Cvc5,
  manager: Pointer,
  solver: Pointer,
  nonlinear: boolean,
  datatypes: Datatypes,
): Table {
  const { api, kinds } = cvc5;
  const sortOf = sortsOf(cvc5, manager, datatypes);
  const make = (kind: Kind, args: readonly Pointer[], indices: readonly number[] = []): Pointer => {
    if (indices.length === 0) return checked(api, api.mk_term(manager, kinds[kind], args.length, args));
    const op = checked(api, api.mk_op(manager, kinds[kind], indices.length, indices));
    return checked(api, api.mk_term_from_op(manager, op, args.length, args));
  };
  const plain = Object.fromEntries(
    Object.entries(kindOf).map(([op, kind]) => [
      op,
      (args: readonly Pointer[], { indices }: TermNode) => make(kind, args, indices),
    ]),
  ) as Pick<Table, keyof typeof kindOf>;
  const fresh = (sort: Sort, name?: string): Pointer => checked(api, api.mk_const(manager, sortOf(sort), name ?? null));
  const variable = (sort: Sort): Pointer => checked(api, api.mk_var(manager, sortOf(sort), null));

  function construct(sort: Sort, variant: number, args: readonly Pointer[]): Pointer {
    sortOf(sort);
    return make('APPLY_CONSTRUCTOR', [datatypes.variants(sort)[variant].make, ...args]);
  }

  function literal(sort: Sort, value: Value): Pointer {
    if (sort.kind === 'Datatype') return construct(sort, variantOf(sort, value), []);
    if (sort.kind !== 'Seq') return checked(api, literalOf(cvc5, manager, sort, value));
    const units = (value as readonly Value[]).map((element) => make('SEQ_UNIT', [literal(sort.element, element)]));
    if (units.length === 0) return checked(api, api.mk_empty_sequence(manager, sortOf(sort.element)));
    return units.length === 1 ? units[0] : make('SEQ_CONCAT', units);
  }

  // In a linear logic cvc5 refuses to divide by zero, where SMT-LIB has an unspecified function.
  const division = (op: '/' | 'div' | 'mod'): Table['div'] => {
    const byZero = cacheSorts((sort) => fresh(FunctionOf([sort], sort)));
    return (args, node) =>
      !nonlinear && isZero(node.operands[1]) ? make('APPLY_UF', [byZero(node.sort), args[0]]) : plain[op](args, node);
  };

  // cvc5's models may give no value for an element out of range, so a function of ours gives those elements.
  const outOfRange = cacheSorts((sort: SeqOf) => fresh(FunctionOf([sort, Int], sort.element)));
  const elementAt: Table['seq.nth'] = ([row, at], { operands }) => {
    const inRange = make('AND', [make('LEQ', [literal(Int, 0n), at]), make('LT', [at, make('SEQ_LENGTH', [row])])]);
    return make('ITE', [
      inRange,
      make('SEQ_NTH', [row, at]),
      make('APPLY_UF', [outOfRange(operands[0].sort), row, at]),
    ]);
  };

  return {
    ...plain,
    const: (_, { sort, id }) => fresh(sort, `c${id}`),
    var: (_, { sort }) => (sort.kind === 'Function' ? fresh(sort) : variable(sort)),
    literal: (_, { sort, value }) => literal(sort, value as Value),
    // cvc5's constant arrays are experimental. The host has replaced all that have no bound variable.
    const_array() {
      throw new UnsupportedError('a constant array cannot depend on a bound variable');
    },
    construct: (args, { sort, indices }) => construct(sort, indices[0], args),
    field: ([x], { operands, indices }) =>
      make('APPLY_SELECTOR', [datatypes.variants(operands[0].sort)[indices[0]].fields[indices[1]], x]),
    is: ([x], { operands, indices }) =>
      make('APPLY_TESTER', [datatypes.variants(operands[0].sort)[indices[0]].test, x]),
    ite(args, node) {
      if (node.sort.kind === 'RegLan') throw new UnsupportedError('an ite cannot choose between regular expressions');
      return plain.ite(args, node);
    },
    'seq.nth': elementAt,
    // cvc5 refuses the bounds that make a range empty.
    're.range'(args, { operands }) {
      const [low, high] = operands.map(({ value }) => soleCharacter(value as string) ?? Number.NaN);
      return low <= high ? make('REGEXP_RANGE', args) : api.mk_regexp_none(manager);
    },
    '/': division('/'),
    div: division('div'),
    mod: division('mod'),
    ...bindersOf(cvc5, manager, solver, { make, fresh, variable }),
  };
}
