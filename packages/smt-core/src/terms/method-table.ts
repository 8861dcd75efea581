import { SortError } from '../errors.js';
import { type DerivedOperator, derive, isDerived, junction } from '../operators/derived.js';
import * as library from '../operators/float-library.js';
import type { Operator } from '../operators/table.js';
import { type ArrayOf, type BitVec, Bool, type Float, type FunctionOf, RoundingMode, type Sort } from '../sorts.js';
import type { ModeName } from '../values/rounding.js';
import type { BitVecMethods } from './bitvec-methods.js';
import { operand } from './builders.js';
import type { FloatMethods } from './float-methods.js';
import { isTerm, make } from './make.js';
import type { ArrayMethods, BoolMethods, FunctionMethods, IntMethods, RealMethods } from './methods.js';
import type { Term } from './types.js';

/** A method with its receiver made the first parameter. The interfaces in `*methods.ts` type and document them. */
export type Method = (self: never, ...args: never[]) => Term;

const applier = (op: Operator | DerivedOperator): ((args: Term[], indices?: number[]) => Term) =>
  isDerived(op) ? (args, indices) => derive(op, args, indices) : (args, indices) => make(op, args, indices);

function unary(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term) => apply([x]);
}

function binary(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term, y: unknown) => apply([x, operand(x.sort, y)]);
}

function indexed(op: Operator | DerivedOperator) {
  const apply = applier(op);
  return (x: Term, ...indices: number[]) => apply([x], indices);
}

const modeOr = (fallback: ModeName, mode: unknown) => operand(RoundingMode, mode ?? fallback) as Term<RoundingMode>;

function rounded(op: Operator, others: number) {
  return (x: Term, ...rest: unknown[]) => {
    const args: Term[] = [modeOr('RNE', rest[others]), x];
    for (let i = 0; i < others; i++) args.push(operand(x.sort, rest[i]));
    return make(op, args);
  };
}

function indicesOf(format: Float): number[] {
  if (format?.kind !== 'Float') throw new SortError(`to_fp expects a float format, but got ${String(format)}`);
  return [format.eb, format.sb];
}

const conversion = (op: Operator) => (x: Term, format: Float, mode: unknown) =>
  make(op, [modeOr('RNE', mode), x], indicesOf(format));

const truncation = (op: Operator) => (x: Term, width: number, mode: unknown) =>
  make(op, [modeOr('RTZ', mode), x], [width]);

const saturation = (signed: boolean) => (x: Term<Float>, width: number, mode: unknown) =>
  library.toSaturated(x, width, signed, modeOr('RTZ', mode));

function fromLibrary(name: string, build: (x: Term<Float>, y: Term<Float>) => Term) {
  return (x: Term<Float>, source: unknown) => {
    const y = operand(x.sort, source);
    if (y.sort !== x.sort)
      throw new SortError(`${name} expects two floats of one format, but got ${x.sort}, ${y.sort}`);
    return build(x, y as Term<Float>);
  };
}

const connect =
  (op: 'and' | 'or') =>
  (...operands: unknown[]) =>
    junction(
      op,
      operands.map((source) => operand(Bool, source)),
    );

/** Every method by name, for each kind of sort that has it. */
export function methodTable(): Partial<Record<Sort['kind'], Record<string, Method>>> {
  const number = {
    add: binary('+'),
    sub: binary('-'),
    mul: binary('*'),
    neg: unary('neg'),
    abs: unary('abs'),
    lt: binary('<'),
    le: binary('<='),
    gt: binary('>'),
    ge: binary('>='),
  };
  return {
    Bool: {
      not: unary('not'),
      and: connect('and'),
      or: connect('or'),
      xor: binary('xor'),
      implies: binary('=>'),
    } satisfies Record<keyof BoolMethods, Method>,

    BitVec: {
      not: unary('bvnot'),
      and: binary('bvand'),
      or: binary('bvor'),
      xor: binary('bvxor'),
      neg: unary('bvneg'),
      add: binary('bvadd'),
      sub: binary('bvsub'),
      mul: binary('bvmul'),
      udiv: binary('bvudiv'),
      urem: binary('bvurem'),
      sdiv: binary('bvsdiv'),
      srem: binary('bvsrem'),
      smod: binary('bvsmod'),
      shl: binary('bvshl'),
      lshr: binary('bvlshr'),
      ashr: binary('bvashr'),
      rotateLeft: indexed('rotate_left'),
      rotateRight: indexed('rotate_right'),
      ult: binary('bvult'),
      ule: binary('bvule'),
      ugt: binary('bvugt'),
      uge: binary('bvuge'),
      slt: binary('bvslt'),
      sle: binary('bvsle'),
      sgt: binary('bvsgt'),
      sge: binary('bvsge'),
      negOverflows: unary('bvnego'),
      uaddOverflows: binary('bvuaddo'),
      saddOverflows: binary('bvsaddo'),
      usubOverflows: binary('bvusubo'),
      ssubOverflows: binary('bvssubo'),
      umulOverflows: binary('bvumulo'),
      smulOverflows: binary('bvsmulo'),
      sdivOverflows: binary('bvsdivo'),
      concat: (x: Term<BitVec>, low: Term) => make('concat', [x, requireTerm(low, 'concat')]),
      extract: indexed('extract'),
      bit: (x: Term<BitVec>, position: number) => x.extract(position, position).eq(1),
      zeroExtend: indexed('zero_extend'),
      signExtend: indexed('sign_extend'),
      repeat: indexed('repeat'),
      asFloat: (x: Term, format: Float) => make('fp.from_bits', [x], indicesOf(format)),
      asX87Float: library.fromX87Bits,
      signedToFloat: conversion('fp.from_sbv'),
      unsignedToFloat: conversion('fp.from_ubv'),
      signedToInt: unary('sbv_to_int'),
      unsignedToInt: unary('ubv_to_int'),
    } satisfies Record<keyof BitVecMethods<BitVec>, Method>,

    Float: {
      add: rounded('fp.add', 1),
      sub: rounded('fp.sub', 1),
      mul: rounded('fp.mul', 1),
      div: rounded('fp.div', 1),
      fma: rounded('fp.fma', 2),
      sqrt: rounded('fp.sqrt', 0),
      rem: binary('fp.rem'),
      fmod: fromLibrary('fmod', library.fmod),
      roundToIntegral: rounded('fp.roundToIntegral', 0),
      abs: unary('fp.abs'),
      neg: unary('fp.neg'),
      copySign: fromLibrary('copySign', library.copySign),
      nextUp: library.nextUp,
      nextDown: (x: Term<Float>) => x.neg().nextUp().neg(),
      min: binary('fp.min'),
      max: binary('fp.max'),
      minimum: fromLibrary('minimum', library.minimum),
      maximum: fromLibrary('maximum', library.maximum),
      fpEq: binary('fp.eq'),
      lt: binary('fp.lt'),
      le: binary('fp.leq'),
      gt: binary('fp.gt'),
      ge: binary('fp.geq'),
      totalOrder: fromLibrary('totalOrder', library.totalOrder),
      isNormal: unary('fp.isNormal'),
      isSubnormal: unary('fp.isSubnormal'),
      isZero: unary('fp.isZero'),
      isInfinite: unary('fp.isInfinite'),
      isFinite: (x: Term<Float>) => x.isNaN().or(x.isInfinite()).not(),
      isNaN: unary('fp.isNaN'),
      isNegative: unary('fp.isNegative'),
      isPositive: unary('fp.isPositive'),
      toFloat: conversion('fp.to_fp'),
      toBits: unary('fp.to_ieee_bv'),
      toX87Bits: library.toX87Bits,
      toReal: unary('fp.to_real'),
      toSigned: truncation('fp.to_sbv'),
      toUnsigned: truncation('fp.to_ubv'),
      toSignedSaturating: saturation(true),
      toUnsignedSaturating: saturation(false),
      toWrapping: library.toWrapped,
    } satisfies Record<keyof FloatMethods<Float>, Method>,

    Int: {
      ...number,
      div: binary('div'),
      mod: binary('mod'),
      toReal: unary('to_real'),
      toBitVec: indexed('int_to_bv'),
      toFloat: (x: Term, format: Float, mode: unknown) =>
        conversion('fp.from_real')(make('to_real', [x]), format, mode),
    } satisfies Record<keyof IntMethods, Method>,

    Real: {
      ...number,
      div: binary('/'),
      floor: unary('to_int'),
      isInteger: unary('is_int'),
      toFloat: conversion('fp.from_real'),
    } satisfies Record<keyof RealMethods, Method>,

    Array: {
      select: (array: Term<ArrayOf>, index: unknown) => make('select', [array, operand(array.sort.index, index)]),
      store: (array: Term<ArrayOf>, index: unknown, element: unknown) =>
        make('store', [array, operand(array.sort.index, index), operand(array.sort.element, element)]),
    } satisfies Record<keyof ArrayMethods<Sort, Sort>, Method>,

    Function: {
      apply: (fn: Term<FunctionOf>, ...args: unknown[]) => {
        const { domain } = fn.sort;
        return make('apply', [
          fn,
          ...args.map((arg, i) => (i < domain.length ? operand(domain[i], arg) : requireTerm(arg, 'apply'))),
        ]);
      },
    } satisfies Record<keyof FunctionMethods<Sort[], Sort>, Method>,
  };
}

function requireTerm(source: unknown, name: string): Term {
  if (isTerm(source)) return source;
  throw new SortError(`${name} cannot tell the sort of ${String(source)}; use literal(sort, value)`);
}
