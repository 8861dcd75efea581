import type { Datatype } from '@anysmt/smt-core';
import { type BitVec, Bool, type Float, FloatValue } from '@anysmt/smt-core';
import { cacheSorts, hasFault, type OperatorTable, type TermNode } from '@anysmt/solver-host/portable';
import type { Handle, Z3 } from './api.js';
import type { Arrays } from './arrays.js';
import { bindersOf } from './binders.js';
import { faults } from './faults.js';
import { realsOf } from './reals.js';
import { stringsOf } from './strings.js';
import type { Declared } from './theories.js';
import type { Vocabulary } from './vocabulary.js';

/** What Z3 lacks, or gets wrong in a release that a user may well have. */
export const lacking = ['fp.raises', 'fp.fma', 'fp.rem'] as const;

type Args = readonly Handle[];

const widthOf = ({ sort }: TermNode) => (sort as BitVec).width;

/** Our operators in the terms of Z3, for one context. */
export function operatorsOf(
  z3: Z3,
  words: Vocabulary,
  arrays: Arrays,
  version: string,
): OperatorTable<Handle, (typeof lacking)[number], Declared> {
  const plain = (name: keyof Z3) => (args: Args) => z3[name](...args);
  const listed = (name: keyof Z3) => (args: Args) => z3[name](args.length, args);
  const indexed = (name: keyof Z3) => (args: Args, node: TermNode) => z3[name](...node.indices, ...args);
  const toSort = (name: keyof Z3) => (args: Args, node: TermNode) => z3[name](...args, words.sort(node.sort));
  const toWidth = (name: keyof Z3) => (args: Args, node: TermNode) => z3[name](...args, widthOf(node));
  // Some releases tell NaNs apart by their bits when they are arguments or indices.
  const withOneNaN = (args: Args, { operands }: TermNode) =>
    args.map((arg, i) => {
      const { sort, value } = operands[i];
      if (sort.kind !== 'Float' || value) return arg;
      return z3.mk_ite(z3.mk_fpa_is_nan(arg), z3.mk_fpa_nan(words.sort(sort)), arg);
    });
  // Z3's models can leave its own choice between opposite zeros unevaluated, so each order of them gets a constant.
  const extremum = (name: keyof Z3) => {
    const choices = cacheSorts(() => [words.symbol(Bool), words.symbol(Bool)]);
    return ([x, y]: Args, { sort }: TermNode) => {
      const opposite = z3.mk_and(3, [z3.mk_fpa_is_zero(x), z3.mk_fpa_is_zero(y), z3.mk_not(z3.mk_eq(x, y))]);
      const takesFirst = z3.mk_ite(z3.mk_fpa_is_negative(x), ...choices(sort));
      return z3.mk_ite(opposite, z3.mk_ite(takesFirst, x, y), z3[name](x, y));
    };
  };

  return {
    const: (_, { sort }) => words.symbol(sort),
    var(_, node) {
      arrays.written(node);
      return node.sort.kind === 'Function' ? words.symbol(node.sort) : words.bare(node.sort);
    },
    literal: (_, { sort, value }) => words.literal(sort, value as never),

    not: plain('mk_not'),
    and: listed('mk_and'),
    or: listed('mk_or'),
    xor: plain('mk_xor'),
    pble: (args, { indices }) => z3.mk_pble(args.length, args, indices.slice(1), indices[0]),
    ite: plain('mk_ite'),
    '=': (args, node) => z3.mk_eq(...arrays.compared(args, node)),

    bvnot: plain('mk_bvnot'),
    bvneg: plain('mk_bvneg'),
    bvand: plain('mk_bvand'),
    bvor: plain('mk_bvor'),
    bvxor: plain('mk_bvxor'),
    bvadd: plain('mk_bvadd'),
    bvsub: plain('mk_bvsub'),
    bvmul: plain('mk_bvmul'),
    bvudiv: plain('mk_bvudiv'),
    bvurem: plain('mk_bvurem'),
    bvsdiv: plain('mk_bvsdiv'),
    bvsrem: plain('mk_bvsrem'),
    bvsmod: plain('mk_bvsmod'),
    bvshl: plain('mk_bvshl'),
    bvlshr: plain('mk_bvlshr'),
    bvashr: plain('mk_bvashr'),
    bvult: plain('mk_bvult'),
    bvslt: plain('mk_bvslt'),
    concat: plain('mk_concat'),
    extract: indexed('mk_extract'),
    zero_extend: indexed('mk_zero_ext'),
    sign_extend: indexed('mk_sign_ext'),

    'fp.add': plain('mk_fpa_add'),
    'fp.sub': plain('mk_fpa_sub'),
    'fp.mul': plain('mk_fpa_mul'),
    'fp.div': plain('mk_fpa_div'),
    'fp.sqrt': plain('mk_fpa_sqrt'),
    'fp.roundToIntegral': plain('mk_fpa_round_to_integral'),
    'fp.abs': plain('mk_fpa_abs'),
    'fp.neg': plain('mk_fpa_neg'),
    'fp.min': extremum('mk_fpa_min'),
    'fp.max': extremum('mk_fpa_max'),
    'fp.eq': plain('mk_fpa_eq'),
    'fp.lt': plain('mk_fpa_lt'),
    'fp.leq': plain('mk_fpa_leq'),
    'fp.isNormal': plain('mk_fpa_is_normal'),
    'fp.isSubnormal': plain('mk_fpa_is_subnormal'),
    'fp.isZero': plain('mk_fpa_is_zero'),
    'fp.isInfinite': plain('mk_fpa_is_infinite'),
    'fp.isNaN': plain('mk_fpa_is_nan'),
    'fp.isNegative': plain('mk_fpa_is_negative'),
    'fp.isPositive': plain('mk_fpa_is_positive'),
    'fp.to_fp': toSort('mk_fpa_to_fp_float'),
    'fp.from_sbv': toSort('mk_fpa_to_fp_signed'),
    'fp.from_ubv': hasFault(version, faults.wideUnsigned)
      ? ([mode, x], { sort }) => z3.mk_fpa_to_fp_signed(mode, z3.mk_zero_ext(1, x), words.sort(sort))
      : toSort('mk_fpa_to_fp_unsigned'),
    'fp.from_bits': toSort('mk_fpa_to_fp_bv'),
    'fp.to_ubv': toWidth('mk_fpa_to_ubv'),
    'fp.to_sbv': toWidth('mk_fpa_to_sbv'),
    ...realsOf(z3, words, version),
    // Z3 leaves the bits of NaN open.
    'fp.to_ieee_bv': ([x], { sort, operands }) => {
      const nan = FloatValue.fromBits(operands[0].sort as Float, (1n << BigInt((sort as BitVec).width)) - 1n);
      return z3.mk_ite(z3.mk_fpa_is_nan(x), words.literal(sort, nan.bits), z3.mk_fpa_to_ieee_bv(x));
    },

    neg: plain('mk_unary_minus'),
    '+': listed('mk_add'),
    '-': listed('mk_sub'),
    '*': listed('mk_mul'),
    '/': plain('mk_div'),
    div: plain('mk_div'),
    mod: plain('mk_mod'),
    pow: plain('mk_power'),
    '<': plain('mk_lt'),
    '<=': plain('mk_le'),
    to_real: plain('mk_int2real'),
    to_int: plain('mk_real2int'),
    ubv_to_int: ([x]) => z3.mk_bv2int(x, false),
    int_to_bv: indexed('mk_int2bv'),

    select: (args, node) => z3.mk_select(...arrays.accessed(withOneNaN(args, node), node)),
    store(args, node) {
      arrays.written(node);
      return z3.mk_store(...arrays.accessed(withOneNaN(args, node), node));
    },
    const_array: ([element], node) => arrays.constant(element, node),
    apply(args, node) {
      const passed = arrays.compared(withOneNaN(args, node), node).slice(1);
      return words.read(z3.mk_app(args[0], passed.length, passed), node.sort);
    },
    construct: (args, node) => words.datatypes.construct(node.sort as Datatype, node.indices[0], args),
    field: ([x], { operands, indices }) =>
      words.datatypes.field(operands[0].sort as Datatype, indices[0], indices[1], x),
    is: ([x], { operands, indices }) => words.datatypes.is(operands[0].sort as Datatype, indices[0], x),
    ...stringsOf(z3, words, arrays),
    ...bindersOf(z3, words, version),
  };
}
