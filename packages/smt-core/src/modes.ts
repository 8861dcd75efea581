import { RoundingMode } from './sorts.js';
import { literal } from './terms/builders.js';

/** Round to nearest, ties to even: the default of IEEE 754 and the only mode of JavaScript. */
export const RNE = literal(RoundingMode, 'RNE');
/** Round to nearest, ties away from zero. */
export const RNA = literal(RoundingMode, 'RNA');
/** Round toward positive infinity. */
export const RTP = literal(RoundingMode, 'RTP');
/** Round toward negative infinity. */
export const RTN = literal(RoundingMode, 'RTN');
/** Round toward zero. */
export const RTZ = literal(RoundingMode, 'RTZ');
