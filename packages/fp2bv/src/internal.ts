// What anysmt's own packages share. It is no part of the API: any release may change it.
export { sketches } from './approximate/policy.js';
export { withCircuits } from './decorator.js';
export { loweringWith } from './lowering/lowering.js';
export { Outlines } from './lowering/outlines.js';
export { PlainLowering } from './lowering/plain.js';
