import { Bool } from '../sorts.js';
import * as rule from './signatures.js';

/** An entry of the operator table. */
export interface OperatorInfo extends rule.Signature {
  /** The name in SMT-LIB, where several operators may share one. */
  readonly symbol: string;
}

/** The IEEE 754 exceptions, by the first index of `fp.raises`. Tininess is judged after rounding unless it says so. */
export const exceptionNames = [
  'invalid',
  'divisionByZero',
  'overflow',
  'underflow',
  'underflowBeforeRounding',
  'inexact',
] as const;

/** The name of an IEEE 754 exception. */
export type ExceptionName = (typeof exceptionNames)[number];

const raising = {
  'fp.add': rule.rounding(2),
  'fp.sub': rule.rounding(2),
  'fp.mul': rule.rounding(2),
  'fp.div': rule.rounding(2),
  'fp.fma': rule.rounding(3),
  'fp.sqrt': rule.rounding(1),
  'fp.rem': rule.floatRemainder,
  'fp.roundToIntegral': rule.rounding(1),
  'fp.to_fp': { ...rule.roundingFrom('Float', 'one float'), symbol: 'to_fp' },
  'fp.from_sbv': { ...rule.roundingFrom('BitVec', 'one bit-vector'), symbol: 'to_fp' },
  'fp.from_ubv': { ...rule.roundingFrom('BitVec', 'one bit-vector'), symbol: 'to_fp_unsigned' },
  'fp.from_real': { ...rule.roundingFrom('Real', 'one real'), symbol: 'to_fp' },
  'fp.to_ubv': rule.floatToBitVec,
  'fp.to_sbv': rule.floatToBitVec,
};

/** An operator that can raise an IEEE 754 exception. */
export type RaisingOperator = keyof typeof raising;

/** By the second index of `fp.raises`. */
export const raisingOperators = Object.keys(raising) as readonly RaisingOperator[];

const float = {
  ...raising,
  'fp.abs': rule.floatUnary,
  'fp.neg': rule.floatUnary,
  'fp.min': rule.floatBinary,
  'fp.max': rule.floatBinary,
  'fp.eq': rule.floatRelation,
  'fp.lt': rule.floatRelation,
  'fp.leq': rule.floatRelation,
  'fp.isNormal': rule.floatTest,
  'fp.isSubnormal': rule.floatTest,
  'fp.isZero': rule.floatTest,
  'fp.isInfinite': rule.floatTest,
  'fp.isNaN': rule.floatTest,
  'fp.isNegative': rule.floatTest,
  'fp.isPositive': rule.floatTest,
  'fp.from_bits': { ...rule.floatFromBits, symbol: 'to_fp' },
  'fp.to_ieee_bv': rule.floatToBits,
  'fp.to_real': rule.floatToReal,
  // Indexed by the exception, the operator and that operator's indices; it has that operator's operands.
  'fp.raises': rule.signature(
    'the operands of an arithmetic operation or a conversion',
    (args, [exception, operator, ...indices]) => {
      const subject: rule.Signature | undefined = raising[raisingOperators[operator]];
      return (
        exception < exceptionNames.length && subject?.indices === indices.length && subject.sort(args, indices) && Bool
      );
    },
    -1,
  ),
};

const signatures = {
  const: rule.constructed,
  var: rule.constructed,
  literal: rule.constructed,

  not: rule.negation,
  and: rule.junction,
  or: rule.junction,
  xor: rule.connective,
  ite: rule.conditional,
  '=': rule.equality,

  bvnot: rule.bitVecUnary,
  bvneg: rule.bitVecUnary,
  bvand: rule.bitVecBinary,
  bvor: rule.bitVecBinary,
  bvxor: rule.bitVecBinary,
  bvadd: rule.bitVecBinary,
  bvsub: rule.bitVecBinary,
  bvmul: rule.bitVecBinary,
  bvudiv: rule.bitVecBinary,
  bvurem: rule.bitVecBinary,
  bvsdiv: rule.bitVecBinary,
  bvsrem: rule.bitVecBinary,
  bvsmod: rule.bitVecBinary,
  bvshl: rule.bitVecBinary,
  bvlshr: rule.bitVecBinary,
  bvashr: rule.bitVecBinary,
  bvult: rule.bitVecRelation,
  bvslt: rule.bitVecRelation,
  concat: rule.concatenation,
  extract: rule.extraction,
  zero_extend: rule.extension,
  sign_extend: rule.extension,

  ...float,

  neg: { ...rule.numberUnary, symbol: '-' },
  '+': rule.numberBinary,
  '-': rule.numberBinary,
  '*': rule.numberBinary,
  '/': rule.realBinary,
  div: rule.intBinary,
  mod: rule.intBinary,
  '<': rule.numberRelation,
  '<=': rule.numberRelation,
  to_real: rule.intToReal,
  to_int: rule.realToInt,
  ubv_to_int: rule.bitVecToInt,
  int_to_bv: rule.intToBitVec,

  select: rule.selection,
  store: rule.storage,
  const_array: { ...rule.constructed, symbol: 'const' },
  apply: rule.application,
  forall: rule.quantification,
  exists: rule.quantification,
};

/** What a term can be. Everything else in SMT-LIB is a derived operator, which is expanded into these. */
export type Operator = keyof typeof signatures;

/** An operator of the floating-point theory. */
export type FloatOperator = keyof typeof float;

/** Every operator of the floating-point theory. */
export const floatOperators = Object.keys(float) as readonly FloatOperator[];

export const operatorNames = Object.keys(signatures) as readonly Operator[];

/** Each operator's SMT-LIB name, number of indices and sort rule. */
export const operators = Object.fromEntries(
  operatorNames.map((name) => [name, { symbol: name, ...signatures[name] }]),
) as Readonly<Record<Operator, OperatorInfo>>;

export const operatorCodes: ReadonlyMap<string, number> = new Map(operatorNames.map((name, code) => [name, code]));
