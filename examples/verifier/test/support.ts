import { readdirSync, readFileSync } from 'node:fs';
import { createSolver } from 'anysmt';
import { readProgram } from '../src/syntax/program.js';
import { defaults, type Options, verify } from '../src/verify.js';

export const programsFolder = new URL('../programs/', import.meta.url);

/** The shipped programs. Each one's folder is its verdict. */
export const programs = ['safe', 'unsafe'].flatMap((status) =>
  readdirSync(new URL(status, programsFolder)).map((file) => ({
    name: `${status}/${file}`,
    status,
    source: readFileSync(new URL(`${status}/${file}`, programsFolder), 'utf8'),
  })),
);

type Settings = Partial<Options> & { backend?: string; file?: string };

export async function outcomesOf(source: string, { backend = 'auto', file, ...options }: Settings = {}) {
  await using solver = await createSolver({ backend, config: false });
  const outcomes = [];
  for await (const outcome of verify(readProgram(source, file), solver, { ...defaults, ...options }))
    outcomes.push(outcome);
  return outcomes;
}

export const verdictsOf = async (source: string, options: Settings = {}) =>
  (await outcomesOf(source, options)).map(({ verdict }) => verdict);
export const verdictOf = async (source: string, options: Settings = {}) => (await verdictsOf(source, options))[0];

export const IMPORT = "import assert from 'node:assert';";

/** A module whose function's body starts at line 2. */
export const main = (body: string, parameters = 'x: number') =>
  `${IMPORT} export function main(${parameters}) {\n${body}\n}`;
