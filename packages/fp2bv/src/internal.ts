// What anysmt's own packages share. It is no part of the API: any release may change it.
export { withSketches } from './approximate/policy.js';
export { loweringWith } from './lowering/lowering.js';
export { Outlines } from './lowering/outlines.js';
