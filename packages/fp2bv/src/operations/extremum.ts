import { and, type Bit, ite, or, xor } from '../circuit/bits.js';
import { select, type Unpacked } from '../circuit/unpacked.js';
import { lessThan } from './compare.js';

/** The sign of the result for opposite zeros, which is open: one choice for (+0, -0) and one for (-0, +0). */
export type ZeroChoices = readonly [positiveFirst: Bit, negativeFirst: Bit];

export function extremum(which: 'fp.min' | 'fp.max', x: Unpacked, y: Unpacked, choices: ZeroChoices): Unpacked {
  const result = select(or(y.nan, which === 'fp.min' ? lessThan(x, y) : lessThan(y, x)), x, y);
  const oppositeZeros = and(x.zero, y.zero, xor(x.sign, y.sign));
  return { ...result, sign: ite(oppositeZeros, ite(x.sign, choices[1], choices[0]), result.sign) };
}
