import { FALSE, not } from '../circuit/bits.js';
import type { Unpacked } from '../circuit/unpacked.js';

export const negated = (x: Unpacked): Unpacked => ({ ...x, sign: not(x.sign) });

export const absolute = (x: Unpacked): Unpacked => ({ ...x, sign: FALSE });
