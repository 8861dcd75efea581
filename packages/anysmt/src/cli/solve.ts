import { type Backend, UsageError } from '@anysmt/smt-core';
import { backendOf } from '../create-solver.js';
import { BoundsLine } from './bounds-line.js';
import { CertificateWriter } from './certificates/folder.js';
import { type Input, openInput } from './input.js';
import { onWorkers, statusOn } from './on-workers.js';
import { runFile, seconds } from './run-file.js';
import { solveMany } from './solve-many.js';
import { parseSolveCall, type SolveCall } from './solve-options.js';
import { print, warn } from './terminal.js';

async function solveOne(
  backend: Backend,
  input: Input,
  call: SolveCall,
  certificates?: CertificateWriter,
): Promise<number> {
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
    onCheck: clearing(({ status }) => {
      checks++;
      if (status === 'unsat') certificates?.save(checks);
    }),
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
  const certificates = call.certificate === undefined ? undefined : new CertificateWriter(call.certificate);
  const certify = { onCertificate: certificates?.note };
  const run = (backend: Backend) => solveOne(backend, input, call, certificates);
  if (queue === undefined) return run(await backendOf(config, input.likely, certify));
  return onWorkers(call, async (workers) => statusOn(workers, await run(workers.backend)), certify);
}
