// The calls to anysmt: runs a script, and reports what happens.
import { runScript, type ScriptError } from '@anysmt/smtlib';
import { type CheckResult, type CreateSolverOptions, createBackend, type Term } from 'anysmt';
import { choiceOf, type Settings } from './solvers.js';

export type Download = Parameters<NonNullable<CreateSolverOptions['onDownload']>>[0];
export type Certificate = Parameters<NonNullable<CreateSolverOptions['onCertificate']>>[0];

/** A check of the script, with its answer. */
export interface Check {
  /** The first is 1. */
  readonly number: number;
  readonly line: number;
  readonly column: number;
  readonly result: CheckResult;
  /** What the script is told. For a `query` of Horn clauses, that is the opposite of the result. */
  readonly response: string;
  readonly elapsedMs: number;
  readonly constants: readonly (readonly [name: string, term: Term])[];
  readonly certificate: Certificate | undefined;
}

export interface Listener {
  onDownload(download: Download): void;
  onCheck(check: Check): void;
  /** Gets each response that is neither a check's nor an error. */
  onResponse(response: string): void;
}

/** Gives the errors at the script's commands. It rejects if the chosen solver cannot start. */
export async function solve(
  script: string,
  { solver, certify }: Settings,
  listener: Listener,
  signal: AbortSignal,
): Promise<readonly ScriptError[]> {
  let checks = 0;
  // A certificate comes before its check's result, and the result before its response.
  let certificate: Certificate | undefined;
  let answered: Omit<Check, 'response'> | undefined;
  const onCertificate = (found: Certificate) => {
    certificate = found;
  };
  const backend = await createBackend({ ...choiceOf(solver).config, ...(certify && { certify, onCertificate }) });
  const { errors } = await runScript(backend, script, {
    signal,
    solver: { onDownload: listener.onDownload },
    onAnswer({ result, elapsedMs, line, column, constants }) {
      answered = { number: ++checks, line, column, result, elapsedMs, constants: constants(), certificate };
      certificate = undefined;
    },
    write(response) {
      if (answered) listener.onCheck({ ...answered, response: response.trim() });
      else if (!response.startsWith('(error "')) listener.onResponse(response);
      answered = undefined;
    },
  });
  return errors;
}
