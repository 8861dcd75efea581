import { type ParseArgsConfig, parseArgs } from 'node:util';
import { UsageError } from '@anysmt/smt-core';
import { unknownWord } from '../spelling.js';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** The options and operands of a command, or a `UsageError` that names the wrong one. */
export function parseArguments<const T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
    const stray = tokens.find((token) => token.kind === 'option' && !Object.hasOwn(options, token.name));
    const known = [...Object.keys(options), 'help'].map((name) => `--${name}`);
    const message =
      stray?.kind === 'option' ? unknownWord('option', stray.rawName, known) : (error as Error).message.split('\n')[0];
    throw new UsageError(message, { cause: error });
  }
}

export const DECIMAL = /^-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export function numberOf(flag: string, text: string | undefined, expected: string, holds: (value: number) => boolean) {
  if (text === undefined) return undefined;
  if (DECIMAL.test(text) && holds(Number(text))) return Number(text);
  throw new UsageError(`--${flag} takes ${expected}, but got '${text}'`);
}

export const countOf = (flag: string, text: string | undefined) =>
  numberOf(flag, text, 'a whole number of at least 1', (value) => Number.isInteger(value) && value >= 1);

export const megabytesOf = (flag: string, text: string | undefined) =>
  numberOf(flag, text, 'a number of megabytes, at least 1', (value) => value >= 1);
