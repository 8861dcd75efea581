import { debuglog, inspect } from 'node:util';
import { AnysmtError, UsageError } from '@anysmt/smt-core';
import { FOLDER_GONE, isFolderGone } from '../file-errors.js';
import { unknownWord } from '../spelling.js';
import { backends } from './backends.js';
import { check } from './check.js';
import { help } from './help.js';
import { NeedsModules } from './image.js';
import { install } from './install.js';
import { lower } from './lower.js';
import { solve } from './solve.js';
import { endQuietlyOnClosedPipe, print, version, warn, withoutPasswords } from './terminal.js';
import { worker } from './worker.js';

/** A command takes its arguments and gives the exit status. */
type Command = (args: string[]) => Promise<number>;

// Imported outright: a module of our own costs more to load by itself than to parse with the rest.
const commands: Readonly<Record<string, Command>> = { solve, check, lower, backends, install, worker };

async function dispatch(args: string[]): Promise<number> {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const [name] = args;
  if (name === undefined) {
    process.stderr.write(help);
    return 2;
  }
  if (name === 'help' || flags.includes('--help') || flags.includes('-h')) print(help);
  else if (flags.includes('--version')) print(`${version()}\n`);
  else if (Object.hasOwn(commands, name)) return commands[name](args.slice(1));
  else throw new UsageError(unknownWord('command', name, Object.keys(commands)));
  return 0;
}

/** One line, whatever went wrong. `NODE_DEBUG=anysmt` adds the stack. */
function report(error: unknown): void {
  const isExpected = error instanceof AnysmtError || (error as NodeJS.ErrnoException)?.syscall !== undefined;
  if (isFolderGone(error)) warn(FOLDER_GONE);
  else if (isExpected) warn((error as Error).message);
  else warn(`internal error: ${String(error).split('\n')[0]}`);
  debuglog('anysmt')('%s', withoutPasswords(inspect(error)));
}

function fail(error: unknown): never {
  report(error);
  process.exit(2);
}

/** Runs the command line, and sets the exit status. Only the image can give `false`, having done nothing. */
export async function main(args: string[]): Promise<boolean> {
  endQuietlyOnClosedPipe();
  process.on('uncaughtException', fail);
  try {
    process.exitCode = await dispatch(args);
  } catch (error) {
    if (error instanceof NeedsModules) {
      process.off('uncaughtException', fail);
      return false;
    }
    report(error);
    process.exitCode = 2;
    // A pipe that is still open would keep the program waiting.
    if (args[0] === 'solve') process.stdin.destroy();
  }
  return true;
}
