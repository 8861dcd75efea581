import type { ModeName } from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import { and, type Bit, type Bits, concat, equal, fromBit, ite, or, topBit, vector } from './bits.js';

/** A rounding mode as five conditions, of which exactly one holds. */
export type Mode = Readonly<Record<ModeName, Bit>>;

export const MODE_WIDTH = 3;

export const modeWhere = (holds: (name: ModeName, code: number) => Bit): Mode =>
  Object.fromEntries(modeNames.map((name, code) => [name, holds(name, code)])) as Mode;

/** Codes 4 to 7 all mean `RTZ`, so that any three bits are a mode and no side constraint is needed. */
export const unpackMode = (bits: Bits): Mode =>
  modeWhere((name, code) => (name === 'RTZ' ? topBit(bits) : equal(bits, vector(MODE_WIDTH, BigInt(code)))));

/** The position in `modeNames`: one code for each mode. */
export const packMode = (mode: Mode): Bits =>
  concat(fromBit(mode.RTZ), fromBit(or(mode.RTP, mode.RTN)), fromBit(or(mode.RNA, mode.RTN)));

export const selectMode = (condition: Bit, x: Mode, y: Mode): Mode =>
  modeWhere((name) => ite(condition, x[name], y[name]));

export const sameMode = (x: Mode, y: Mode): Bit => or(...modeNames.map((name) => and(x[name], y[name])));
