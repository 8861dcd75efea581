// What anysmt's own packages share. It is no part of the API: any release may change it.

export { withInvariants } from './invariants.js';
export { Z3_NOTATION } from './print/notation.js';
export { defineFunction } from './print/printer.js';
export { signed, spellReal } from './print/values.js';
export { type BuiltIn, builtIn } from './read/functions.js';
export { type Aim, isOptimization } from './read/optimization.js';
export { PRIORITIES, type Priority, requireStandardMeaning, settingsIn } from './read/options.js';
export { Reader, readFormula } from './read/reader.js';
export { Splitter } from './read/splitter.js';
export { grouped, type Standing } from './run/objectives.js';
export { Optimization } from './run/optimization.js';
export { beginRun } from './run/run.js';
