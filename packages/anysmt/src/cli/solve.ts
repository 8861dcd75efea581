import { type Backend, UsageError } from '@anysmt/smt-core';
import { backendOf } from '../create-solver.js';
import { BoundsLine } from './bounds-line.js';
import { type Input, openInput } from './input.js';
import { onWorkers, statusOn } from './on-workers.js';
import { runFile, seconds } from './run-file.js';
import { solveMany } from './solve-many.js';
import { parseSolveCall, type SolveCall } from './solve-options.js';
import { print, warn } from './terminal.js';

async function solveOne(backend: Backend, input: Input, call: SolveCall): Promise<number> {
  let checks = 0;
  const bounds = process.stderr.isTTY ? new BoundsLine() : undefined;
  const clearing =
    <T>(handler: (item: T) => void) =>
    (item: T) => {
      bounds?.clear();
      handler(item);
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

/** `anysmt solve` */
export async function solve(args: string[]): Promise<number> {
  const call = await parseSolveCall(args);
  const { files, config, queue } = call;
  if (files.length > 1) {
    if (files.includes('-')) throw new UsageError('standard input cannot be one of several files');
    return onWorkers(call, (workers) => solveMany(call, workers));
  }
  const input = openInput(files[0] ?? '-');
  if (queue === undefined) return solveOne(await backendOf(config, input.likely), input, call);
  return onWorkers(call, async (workers) => statusOn(workers, await solveOne(workers.backend, input, call)));
}
