import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DisagreementError } from '@anysmt/portfolio';
import type { Backend, CheckResult, TraceStep } from '@anysmt/smt-core';
import { type RunOptions, runScript } from '@anysmt/smtlib';
import { solverOptionsOf } from '../create-solver.js';
import type { Input } from './input.js';
import type { SolveCall } from './solve-options.js';
import { version } from './terminal.js';
import { traceLines } from './trace.js';

export const seconds = (ms: number) => `${(ms / 1000).toFixed(3)} s`;

function describeCheck(result: CheckResult, elapsedMs: number): string {
  const why = result.status === 'unknown' ? ` (${[result.reason, result.detail].filter(Boolean).join(': ')})` : '';
  return `${result.status} by ${result.by} in ${seconds(elapsedMs)}${why}`;
}

function save({ script }: DisagreementError): string {
  const path = join(mkdtempSync(join(tmpdir(), 'anysmt-')), 'disagreement.smt2');
  writeFileSync(path, script);
  return path;
}

/** Where a script's responses, notes and results go. */
export interface OutputHandlers {
  write(text: string): void;
  warn(message: string): void;
  onCheck(result: CheckResult): void;
  readonly onProgress?: RunOptions['onProgress'];
}

/** Runs one script, and gives its exit status. */
export async function runFile(
  backend: Backend,
  input: Input,
  { config, stats, trace }: SolveCall,
  handlers: OutputHandlers,
): Promise<number> {
  let checks = 0;
  function onTrace(step: TraceStep): void {
    for (const line of [`trace of check ${checks + 1}`, ...traceLines(step)]) handlers.warn(line);
  }
  const { errors } = await runScript(backend, input.chunks, {
    write: handlers.write,
    writeToStderr: (text) => process.stderr.write(text),
    file: input.name,
    onError: input.isPipe ? 'continue' : 'stop',
    solver: solverOptionsOf(config, backend, trace ? { onTrace } : {}),
    onProgress: handlers.onProgress,
    get version() {
      return version();
    },
    onCheck(result, elapsedMs) {
      checks++;
      handlers.onCheck(result);
      const crashed = result.status === 'unknown' && result.reason === 'crashed';
      if (stats || crashed) handlers.warn(`check ${checks}: ${describeCheck(result, elapsedMs)}`);
    },
  });
  for (const { cause } of errors) {
    if (cause instanceof DisagreementError)
      handlers.warn(`the query that the solvers disagree on is in ${save(cause)}`);
  }
  return errors.length > 0 ? 1 : 0;
}
