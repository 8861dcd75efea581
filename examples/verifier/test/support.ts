import { readdirSync, readFileSync } from 'node:fs';
import { createSolver } from 'anysmt';
import { readProgram } from '../src/syntax/program.js';
import { defaults, type Options, type Verdict, verify } from '../src/verify.js';

export const programsFolder = new URL('../programs/', import.meta.url);

/** The shipped programs. Each one's folder is its verdict. */
export const programs = ['safe', 'unsafe'].flatMap((status) =>
  readdirSync(new URL(status, programsFolder)).map((file) => ({
    name: `${status}/${file}`,
    status,
    source: readFileSync(new URL(`${status}/${file}`, programsFolder), 'utf8'),
  })),
);

export async function verdictsOf(source: string, options: Partial<Options> & { backend?: string } = {}) {
  const program = readProgram(source);
  await using solver = await createSolver({ backend: options.backend ?? 'auto', config: false });
  const verdicts: Verdict[] = [];
  for await (const [, verdict] of verify(program, solver, { ...defaults, ...options })) verdicts.push(verdict);
  return verdicts;
}
