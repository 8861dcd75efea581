import { type CheckResult, UsageError } from '@anysmt/smt-core';
import { runScript } from '@anysmt/smtlib';
import { backendOf, solverOptionsOf } from '../create-solver.js';
import { openInput } from './input.js';
import { parseSolveCall } from './solve-options.js';
import { print, version, warn } from './terminal.js';

const seconds = (ms: number) => `${(ms / 1000).toFixed(3)} s`;

function describeCheck(result: CheckResult, elapsedMs: number): string {
  const why = result.status === 'unknown' ? ` (${[result.reason, result.detail].filter(Boolean).join(': ')})` : '';
  return `${result.status} by ${result.by} in ${seconds(elapsedMs)}${why}`;
}

/** `anysmt solve` */
export async function solve(args: string[]): Promise<number> {
  const { config, files, stats } = await parseSolveCall(args);
  if (files.length > 1) throw new UsageError(`solve takes one file, but got ${files.length}`);
  const backend = await backendOf(config);
  const input = openInput(files[0] ?? '-');
  let checks = 0;
  const { errors } = await runScript(backend, input.chunks, {
    write: print,
    file: input.name,
    onError: input.isPipe ? 'continue' : 'stop',
    solver: solverOptionsOf(config, backend),
    get version() {
      return version();
    },
    onCheck(result, elapsedMs) {
      checks++;
      const crashed = result.status === 'unknown' && result.reason === 'crashed';
      if (stats || crashed) warn(`check ${checks}: ${describeCheck(result, elapsedMs)}`);
    },
  });
  if (stats) warn(`${checks} ${checks === 1 ? 'check' : 'checks'}, ${seconds(1000 * process.uptime())} in all`);
  return errors.length > 0 ? 1 : 0;
}
