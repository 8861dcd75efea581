import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';

const EVALUATES = /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/;

/**
 * The real path of the running program's main file, from which its packages are found.
 * Code from `node -e`, standard input or the REPL has none: Node would have the current folder stand in for it.
 */
export function programFile(): string | undefined {
  const [, main] = process.argv;
  // Under `node -e` this is merely the first argument, such as a query in a shared folder.
  if (!main || !isAbsolute(main) || process.execArgv.some((flag) => EVALUATES.test(flag))) return undefined;
  try {
    return createRequire(main).resolve(main);
  } catch {
    return undefined;
  }
}
