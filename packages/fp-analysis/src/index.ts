export { encodingEquations, fieldsOf } from './bits/fields.js';
export { joined, slice, widthOf } from './bits/slices.js';
export { floatEquations, resignsZero } from './equations.js';
export { type Analysis, analyse, type Enclosure } from './errors/analysis.js';
export { type Bounds, boundsOf, HUGE, roundingError, SLACK, sizeOf, TINY, UNDERFLOW } from './errors/bounds.js';
export { centreAndRadius, negated, plus } from './errors/polynomial.js';
export { maxExponent, minNormalExponent, minSubnormalExponent } from './format.js';
export { greatest, least } from './integers.js';
export { confineByConjunct, confineOperands } from './ranges/backward.js';
export { decideComparison, impliedRange } from './ranges/forward.js';
export { inferRanges } from './ranges/infer.js';
export {
  everything,
  floatAt,
  hasNumbers,
  type Interval,
  includes,
  infinityRank,
  intersection,
  isWithin,
  only,
} from './ranges/interval.js';
export { floatConsequences, floatDefinitions, floatIdentities, Identities, simplifyOnce } from './simplify.js';
export { floatTheorems, monotonicity, remainderBounds } from './theorems.js';
