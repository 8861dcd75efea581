import { BitVec, type Float, FloatValue, type Rational, type Sort, type Value } from '@anysmt/smt-core';
import type { Feature, OperatorTable, QuantifierOperator, TermNode } from '@anysmt/solver-host/child';
import type { Call, MathSat } from './api.js';
import { arithmeticOf } from './arithmetic.js';
import type { lackedFloatOperators } from './lacks.js';
import { typesOf } from './types.js';

type Table = OperatorTable<bigint, QuantifierOperator | (typeof lackedFloatOperators)[number]>;

const modes = { RNE: 'nearest_even', RTP: 'plus_inf', RTN: 'minus_inf', RTZ: 'zero' } as const;

function literalOf(call: Call, sort: Sort, value: Value): bigint {
  switch (sort.kind) {
    case 'Bool':
      return call(value ? 'make_true' : 'make_false');
    case 'RoundingMode':
      return call(`make_fp_roundingmode_${modes[value as keyof typeof modes]}`);
    case 'BitVec':
      return call('make_bv_number', (value as bigint).toString(16), sort.width, 16);
    case 'Float':
      return call('make_fp_bits_number', String((value as FloatValue).bits), sort.eb, sort.sb - 1);
    case 'Int':
      return call('make_number', String(value));
    default:
      return call('make_number', `${(value as Rational).numerator}/${(value as Rational).denominator}`);
  }
}

/** Our operators in the terms of MathSAT, for one environment. A function's term is its declaration. */
export function operatorsOf(call: Call, features: readonly Feature[]): Table {
  const typeOf = typesOf(call, features);
  let symbols = 0;
  const declare = (sort: Sort) => call('declare_function', `s${symbols++}`, typeOf(sort));
  const literal = (sort: Sort, value: Value) => literalOf(call, sort, value);
  const plain = (name: keyof MathSat) => (args: readonly bigint[]) => call(name, ...args);
  const folded = (name: keyof MathSat) => (args: readonly bigint[]) => args.reduce((x, y) => call(name, x, y));
  const indexed =
    (name: keyof MathSat) =>
    (args: readonly bigint[], { indices }: TermNode) =>
      call(name, ...indices, ...args);
  // MathSAT counts the significand without the hidden bit.
  const converting =
    (name: keyof MathSat) =>
    (args: readonly bigint[], { indices: [eb, sb] }: TermNode) =>
      call(name, eb, sb - 1, ...args);
  const not = (x: bigint) => call('make_not', x);
  const choose = (condition: bigint, x: bigint, y: bigint) => call('make_term_ite', condition, x, y);

  // MathSAT's models can be wrong about a quotient by zero, so that case never reaches its divider.
  const quotient =
    (name: keyof MathSat, byZero: (x: bigint, zero: bigint, sort: Sort) => bigint): Table['bvudiv'] =>
    ([x, y], { sort }) => {
      const zero = literal(sort, 0n);
      return choose(call('make_eq', y, zero), byZero(x, zero, sort), call(name, x, y));
    };

  // Arrays and functions hold a Boolean as a bit.
  const bit = (value: bigint) => literal(BitVec(1), value);
  const stored = (args: readonly bigint[], { operands }: TermNode) =>
    args.map((arg, i) => (operands[i].sort.kind === 'Bool' ? choose(arg, bit(1n), bit(0n)) : arg));
  const loaded = (x: bigint, { sort }: TermNode) => (sort.kind === 'Bool' ? call('make_eq', x, bit(1n)) : x);

  return {
    const: (_, { sort }) => (sort.kind === 'Function' ? declare(sort) : call('make_constant', declare(sort))),
    literal: (_, { sort, value }) => literal(sort, value as Value),

    not: plain('make_not'),
    and: folded('make_and'),
    or: folded('make_or'),
    xor: ([x, y]) => not(call('make_eq', x, y)),
    ite: ([condition, x, y], { sort }) =>
      sort.kind === 'Bool'
        ? call('make_and', call('make_or', not(condition), x), call('make_or', condition, y))
        : choose(condition, x, y),
    '=': plain('make_eq'),

    bvnot: plain('make_bv_not'),
    bvneg: plain('make_bv_neg'),
    bvand: plain('make_bv_and'),
    bvor: plain('make_bv_or'),
    bvxor: plain('make_bv_xor'),
    bvadd: plain('make_bv_plus'),
    bvsub: plain('make_bv_minus'),
    bvmul: plain('make_bv_times'),
    bvudiv: quotient('make_bv_udiv', (_, zero) => call('make_bv_not', zero)),
    bvurem: plain('make_bv_urem'),
    bvsdiv: quotient('make_bv_sdiv', (x, zero, sort) =>
      choose(call('make_bv_slt', x, zero), literal(sort, 1n), call('make_bv_not', zero)),
    ),
    bvsrem: plain('make_bv_srem'),
    // The remainder, moved to the divisor's side of zero.
    bvsmod([x, y], { sort }) {
      const [zero, remainder] = [literal(sort, 0n), call('make_bv_srem', x, y)];
      const sameSign = call('make_eq', call('make_bv_slt', x, zero), call('make_bv_slt', y, zero));
      const stays = call('make_or', sameSign, call('make_eq', remainder, zero));
      return choose(stays, remainder, call('make_bv_plus', remainder, y));
    },
    bvshl: plain('make_bv_lshl'),
    bvlshr: plain('make_bv_lshr'),
    bvashr: plain('make_bv_ashr'),
    bvult: plain('make_bv_ult'),
    bvslt: plain('make_bv_slt'),
    concat: plain('make_bv_concat'),
    extract: indexed('make_bv_extract'),
    zero_extend: indexed('make_bv_zext'),
    sign_extend: indexed('make_bv_sext'),

    'fp.add': plain('make_fp_plus'),
    'fp.sub': plain('make_fp_minus'),
    'fp.mul': plain('make_fp_times'),
    'fp.div': plain('make_fp_div'),
    'fp.sqrt': plain('make_fp_sqrt'),
    'fp.roundToIntegral': plain('make_fp_round_to_int'),
    'fp.abs': plain('make_fp_abs'),
    'fp.neg': plain('make_fp_neg'),
    'fp.eq': plain('make_fp_equal'),
    'fp.lt': plain('make_fp_lt'),
    'fp.leq': plain('make_fp_leq'),
    'fp.isNormal': plain('make_fp_isnormal'),
    'fp.isSubnormal': plain('make_fp_issubnormal'),
    'fp.isZero': plain('make_fp_iszero'),
    'fp.isInfinite': plain('make_fp_isinf'),
    'fp.isNaN': plain('make_fp_isnan'),
    'fp.isNegative': plain('make_fp_isneg'),
    'fp.isPositive': plain('make_fp_ispos'),
    'fp.to_fp': converting('make_fp_cast'),
    'fp.from_sbv': converting('make_fp_from_sbv'),
    'fp.from_ubv': converting('make_fp_from_ubv'),
    'fp.from_bits': converting('make_fp_from_ieeebv'),
    // Its NaN may have any pattern.
    'fp.to_ieee_bv'([x], { sort, operands }) {
      const nan = literal(sort, FloatValue.from(operands[0].sort as Float, Number.NaN).bits);
      return choose(call('make_fp_isnan', x), nan, call('make_fp_as_ieeebv', x));
    },

    ...arithmeticOf(call, declare),

    select: (args, node) => loaded(call('make_array_read', ...stored(args, node)), node),
    store: (args, node) => call('make_array_write', ...stored(args, node)),
    const_array: (args, node) => call('make_array_const', typeOf(node.sort), ...stored(args, node)),
    apply: (args, node) => loaded(call('make_uf', args[0], stored(args, node).slice(1)), node),
  };
}
