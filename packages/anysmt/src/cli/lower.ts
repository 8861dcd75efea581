import type { CircuitFormat } from '@anysmt/certify/check';
import { UnsupportedError, UsageError } from '@anysmt/smt-core';
import { ScriptError } from '@anysmt/smtlib';
import { lowerScript } from '../lower-script.js';
import { queriesIn } from '../script-queries.js';
import { unknownWord } from '../spelling.js';
import { parseArguments } from './arguments.js';
import { readWhole } from './input.js';
import { print, warn } from './terminal.js';

const FORMATS = ['smtlib', 'dimacs', 'aiger'] as const;

async function printAsCircuit(source: Uint8Array, name: string, format: CircuitFormat): Promise<void> {
  const [formulas, second] = queriesIn(source, name, true);
  if (second) throw new UnsupportedError(`${format} holds one query, but ${name} has several checks`);
  const { printCircuit } = await import('@anysmt/certify/check');
  for (const chunk of printCircuit(formulas, format)) print(Buffer.from(chunk).toString());
}

/** `anysmt lower` */
export async function lower(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { format: { type: 'string', default: 'smtlib' } });
  const format = FORMATS.find((known) => known === values.format.toLowerCase());
  if (!format) throw new UsageError(unknownWord('format', values.format, FORMATS));
  if (positionals.length !== 1) throw new UsageError('lower takes one file, or - for standard input');
  const [source, name] = await readWhole(positionals[0]);
  try {
    if (format !== 'smtlib') await printAsCircuit(source, name, format);
    else for await (const text of lowerScript(source, name)) print(text);
    return 0;
  } catch (error) {
    if (error instanceof ScriptError && format === 'smtlib') print(`${error.response}\n`);
    else if (error instanceof ScriptError || error instanceof UnsupportedError) warn(error.message);
    else throw error;
    return 1;
  }
}
