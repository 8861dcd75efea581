import { SortError } from '../../errors.js';
import type { Operator } from '../../operators/table.js';
import { operand } from '../../terms/builders.js';
import { make } from '../../terms/make.js';
import type { Method } from '../../terms/method.js';
import { binary, unary } from '../../terms/method.js';
import type { Term } from '../../terms/types.js';
import { frexp, ilogb, ldexp } from './exponents.js';
import * as library from './library.js';
import type { FloatMethods } from './methods.js';
import type { ModeName } from './rounding.js';
import type { Float } from './sorts.js';
import { RoundingMode } from './sorts.js';

const modeOr = (fallback: ModeName, mode: unknown) => operand(RoundingMode, mode ?? fallback) as Term<RoundingMode>;

function rounded(op: Operator, others: number) {
  return (x: Term, ...rest: unknown[]) => {
    const args: Term[] = [modeOr('RNE', rest[others]), x];
    for (let i = 0; i < others; i++) args.push(operand(x.sort, rest[i]));
    return make(op, args);
  };
}

export function indicesOf(format: Float): number[] {
  if (format?.kind !== 'Float') throw new SortError(`to_fp expects a float format, but got ${String(format)}`);
  return [format.eb, format.sb];
}

export const conversion = (op: Operator) => (x: Term, format: Float, mode: unknown) =>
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

export const floatMethods: Record<keyof FloatMethods<Float>, Method> = {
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
  nextAfter: fromLibrary('nextAfter', library.nextAfter),
  ldexp: (x: Term<Float>, scale: unknown, mode: unknown) => ldexp(x, scale, modeOr('RNE', mode)),
  frexp,
  ilogb,
  modf: library.modf,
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
};
