import { backendOf } from '../create-solver.js';
import { BoundsLine } from './bounds-line.js';
import { openInput } from './input.js';
import { runFile, seconds } from './run-file.js';
import { solveMany } from './solve-many.js';
import { parseSolveCall } from './solve-options.js';
import { print, warn } from './terminal.js';

/** `anysmt solve` */
export async function solve(args: string[]): Promise<number> {
  const call = await parseSolveCall(args);
  if (call.files.length > 1) return solveMany(call);
  const input = openInput(call.files[0] ?? '-');
  const backend = await backendOf(call.config, !input.isShort);
  let checks = 0;
  const bounds = process.stderr.isTTY ? new BoundsLine() : undefined;
  const clearing =
    <T>(outlet: (item: T) => void) =>
    (item: T) => {
      bounds?.clear();
      outlet(item);
    };
  const status = await runFile(backend, input, call, {
    write: clearing(print),
    warn: clearing(warn),
    onCheck: clearing(() => checks++),
    onProgress: bounds?.update,
  });
  if (call.stats) warn(`${checks} ${checks === 1 ? 'check' : 'checks'}, ${seconds(1000 * process.uptime())} in all`);
  return status;
}
