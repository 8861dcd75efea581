export { ScriptError } from './errors.js';
export { logicOf } from './print/logic.js';
export { Printer, type PrinterOptions, printScript } from './print/printer.js';
export { spellSymbol } from './print/spelling.js';
export type { Command } from './read/command.js';
export { decodeText } from './read/decoder.js';
export { type ReadOptions, readAssertions, readScript } from './read/reader.js';
export { type RunOptions, runScript } from './run/run.js';
export { fromSmtlib, toSmtlib } from './term-text.js';
