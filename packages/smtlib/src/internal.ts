// What anysmt's own packages share. It is no part of the API: any release may change it.

export { defineFunction } from './print/printer.js';
export { readFormula } from './read/reader.js';
