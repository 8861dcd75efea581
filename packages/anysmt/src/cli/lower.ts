import { UsageError } from '@anysmt/smt-core';
import { ScriptError } from '@anysmt/smtlib';
import { lowerScript } from '../lower-script.js';
import { parseArguments } from './arguments.js';
import { openInput } from './input.js';
import { print } from './terminal.js';

/** `anysmt lower` */
export async function lower(args: string[]): Promise<number> {
  const { positionals } = parseArguments(args, {});
  if (positionals.length !== 1) throw new UsageError('lower takes one file, or - for standard input');
  const input = openInput(positionals[0]);
  const chunks: Uint8Array[] = [];
  for await (const chunk of input.chunks) chunks.push(chunk);
  try {
    for await (const text of lowerScript(Buffer.concat(chunks), input.name)) print(text);
    return 0;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    print(`${error.response}\n`);
    return 1;
  }
}
