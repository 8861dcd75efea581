import { make } from '../../terms/make.js';
import type { Method } from '../../terms/method.js';
import { binary, indexed, requireTerm, unary } from '../../terms/method.js';
import type { Term } from '../../terms/types.js';
import * as library from '../float/library.js';
import { conversion, indicesOf } from '../float/method-table.js';
import type { Float } from '../float/sorts.js';
import { clz, ctz, popcount, reverseBits, reverseBytes, rotate } from './library.js';
import type { BitVecMethods } from './methods.js';
import type { BitVec } from './sorts.js';

function rotation(direction: 'left' | 'right') {
  const byNumber = indexed(`rotate_${direction}`);
  return (x: Term<BitVec>, distance: unknown) =>
    typeof distance === 'object' ? rotate(direction, x, distance) : byNumber(x, distance as number);
}

export const bitVecMethods: Record<keyof BitVecMethods<BitVec>, Method> = {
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
  rotateLeft: rotation('left'),
  rotateRight: rotation('right'),
  popcount,
  clz,
  ctz,
  reverseBits,
  reverseBytes,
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
};
