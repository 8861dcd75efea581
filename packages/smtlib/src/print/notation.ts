// Solvers differ in how they lay out their responses, and programs that were written for one depend on that.
import type { Position } from '../errors.js';
import { spellLine, spellString } from './spelling.js';

export interface Notation {
  /** What stands between the sort and the value in a model. */
  readonly beforeValue: string;
  /** Whether a bit-vector is in hexadecimal where its width allows that. */
  readonly prefersHex: boolean;
  /** The response to an option that has no effect. */
  readonly ignoredOption: string | undefined;
  values(pairs: readonly string[]): string;
  echo(text: string): string;
  error(error: Position & { readonly message: string; readonly response: string }): string;
}

export const STANDARD: Notation = {
  beforeValue: ' ',
  prefersHex: false,
  ignoredOption: 'unsupported',
  values: (pairs) => `(${pairs.join(' ')})`,
  echo: spellString,
  error: ({ response }) => response,
};

export const Z3_NOTATION: Notation = {
  beforeValue: '\n    ',
  prefersHex: true,
  ignoredOption: undefined,
  values: (pairs) => `(${pairs.join('\n ')})`,
  echo: (text) => text,
  error: ({ line, column, message }) =>
    `(error ${spellLine(`line ${line} column ${column}: ${message.replace(/^\d+:\d+: /, '')}`)})`,
};
