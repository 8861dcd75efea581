export { ClauseRefutation, type ClauseStep, type LinearInequality } from './clauses.js';
export { Dyadic } from './dyadic.js';
export { Refutation } from './refutation.js';
export { Rejection } from './rejection.js';
export type { ValueSet } from './sets.js';
export type { Count, FixedPoint, Reason, SketchCertificate, SketchStep, Threshold } from './sketch/certificate.js';
export { checkSketch } from './sketch/check.js';
export type { Deduction, Inequality, Step } from './steps.js';
