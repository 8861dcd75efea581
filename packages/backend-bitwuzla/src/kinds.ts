import { floatOperators, type Operator } from '@anysmt/smt-core/backend';

/** The operators that Bitwuzla has with the same operands and indices, and its names for them. */
export const kindOf = {
  not: 'NOT',
  and: 'AND',
  or: 'OR',
  xor: 'XOR',
  ite: 'ITE',
  '=': 'EQUAL',

  bvnot: 'BV_NOT',
  bvneg: 'BV_NEG',
  bvand: 'BV_AND',
  bvor: 'BV_OR',
  bvxor: 'BV_XOR',
  bvadd: 'BV_ADD',
  bvsub: 'BV_SUB',
  bvmul: 'BV_MUL',
  bvudiv: 'BV_UDIV',
  bvurem: 'BV_UREM',
  bvsdiv: 'BV_SDIV',
  bvsrem: 'BV_SREM',
  bvsmod: 'BV_SMOD',
  bvshl: 'BV_SHL',
  bvlshr: 'BV_SHR',
  bvashr: 'BV_ASHR',
  bvult: 'BV_ULT',
  bvslt: 'BV_SLT',
  concat: 'BV_CONCAT',
  extract: 'BV_EXTRACT',
  zero_extend: 'BV_ZERO_EXTEND',
  sign_extend: 'BV_SIGN_EXTEND',

  'fp.add': 'FP_ADD',
  'fp.sub': 'FP_SUB',
  'fp.mul': 'FP_MUL',
  'fp.div': 'FP_DIV',
  'fp.fma': 'FP_FMA',
  'fp.sqrt': 'FP_SQRT',
  'fp.rem': 'FP_REM',
  'fp.roundToIntegral': 'FP_RTI',
  'fp.abs': 'FP_ABS',
  'fp.neg': 'FP_NEG',
  'fp.min': 'FP_MIN',
  'fp.max': 'FP_MAX',
  'fp.eq': 'FP_EQUAL',
  'fp.lt': 'FP_LT',
  'fp.leq': 'FP_LEQ',
  'fp.isNormal': 'FP_IS_NORMAL',
  'fp.isSubnormal': 'FP_IS_SUBNORMAL',
  'fp.isZero': 'FP_IS_ZERO',
  'fp.isInfinite': 'FP_IS_INF',
  'fp.isNaN': 'FP_IS_NAN',
  'fp.isNegative': 'FP_IS_NEG',
  'fp.isPositive': 'FP_IS_POS',
  'fp.to_fp': 'FP_TO_FP_FROM_FP',
  'fp.from_bits': 'FP_TO_FP_FROM_BV',
  'fp.from_sbv': 'FP_TO_FP_FROM_SBV',
  'fp.from_ubv': 'FP_TO_FP_FROM_UBV',
  'fp.to_sbv': 'FP_TO_SBV',
  'fp.to_ubv': 'FP_TO_UBV',

  select: 'SELECT',
  store: 'STORE',
  apply: 'APPLY',
  forall: 'FORALL',
  exists: 'EXISTS',
} as const satisfies Partial<Record<Operator, string>>;

/** The kinds that only come up in models. */
export const modelKinds = ['VALUE', 'CONST_ARRAY', 'LAMBDA', 'VARIABLE'] as const;

export type Kind = (typeof kindOf)[keyof typeof kindOf] | (typeof modelKinds)[number];

export const nativeFloatOperators = floatOperators.filter((op) => op in kindOf);
