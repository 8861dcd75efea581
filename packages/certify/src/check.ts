// What needs no solver.
export { type Certificate, FORMAT, type Header } from './certificate.js';
export { objectionTo } from './check/certificate.js';
export { type CircuitFormat, printCircuit } from './print.js';
