// Shows that the checks can fail: each runs on a few faults that are put into a copy of fp2bv.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Float, Float16 } from '@anysmt/smt-core';
import { build, type Plugin } from 'esbuild';
import { Circuit, type Subject } from './circuits/circuit.js';
import { mode, operandsOf } from './circuits/operations.js';
import { simulations } from './circuits/simulate.js';
import { trial } from './fuzz/fuzz.js';
import { playersFor } from './fuzz/players.js';
import { referenceNames, references } from './prove/references.js';
import { proveByDefinition, proveBySolver } from './prove/solve.js';
import { runVectors } from './vectors/run.js';

interface Mutation {
  readonly name: string;
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

const mutations: readonly Mutation[] = [
  {
    name: 'the sticky bit of an addend is lost',
    file: 'circuit/shifters.ts',
    from: 'return [shifted, sticky];',
    to: 'return [shifted, FALSE];',
  },
  {
    name: 'a tie goes to odd',
    file: 'circuit/round.ts',
    from: 'or(sticky, odd)',
    to: 'or(sticky, not(odd))',
  },
  {
    name: 'a sum that cancels is -0 in the wrong mode',
    file: 'operations/add.ts',
    from: 'subtracts), mode.RTN,',
    to: 'subtracts), mode.RTZ,',
  },
];

const SCRIPTS_TO_TRY = 5000;

/** The copy lies outside the workspace, and must share its terms with this process. */
const sharedPackages: Plugin = {
  name: 'shared packages',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^@anysmt\// }, ({ path }) => ({ path: import.meta.resolve(path), external: true })),
};

async function mutant({ file, from, to }: Mutation): Promise<Subject> {
  const folder = mkdtempSync(join(tmpdir(), 'anysmt-mutant-'));
  try {
    cpSync(fileURLToPath(new URL('src', import.meta.resolve('@anysmt/fp2bv/package.json'))), folder, {
      recursive: true,
    });
    const pieces = readFileSync(join(folder, file), 'utf8').split(from);
    if (pieces.length !== 2) throw new Error(`${file} no longer has \`${from}\` exactly once; update the mutation`);
    writeFileSync(join(folder, file), pieces.join(to));
    const outfile = join(folder, 'mutant.mjs');
    await build({
      entryPoints: [join(folder, 'index.ts')],
      outfile,
      bundle: true,
      format: 'esm',
      plugins: [sharedPackages],
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const onMissing = (name: string, reason: string) => console.log(`  left out: ${name}: ${reason}`);

/** Each gives its evidence of a fault, if it finds any. */
const checks: Record<string, (subject: Subject, vectors: string) => Promise<string | undefined>> = {
  async simulate(subject) {
    for (const { run } of simulations(subject, 1, 1)) {
      const mismatch = await run();
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  async vectors(subject, folder) {
    const { length } = runVectors(subject, folder).flatMap(({ failures }) => failures);
    return length > 0 ? `${length} lines disagree` : undefined;
  },
  async prove(subject) {
    const [x, y] = operandsOf(Float(3, 5));
    const circuit = new Circuit(subject, [x.add(y, mode)]);
    const { status, by, detail } = await proveBySolver(circuit, await references(referenceNames, onMissing), 60_000);
    return status === 'refuted' ? `refuted by ${by} at ${detail}` : undefined;
  },
  async define(subject) {
    const [x, y] = operandsOf(Float16);
    const circuit = new Circuit(subject, [x.add(y, mode)]);
    const { status, by, detail } = await proveByDefinition(
      circuit,
      await references(referenceNames, onMissing),
      60_000,
    );
    return status === 'refuted' ? `refuted by ${by} at ${detail}` : undefined;
  },
  async fuzz(subject) {
    const players = (await playersFor(subject, ['yices'], 5000, onMissing)).filter(({ rewrite }) => rewrite);
    for (let seed = 1; seed <= SCRIPTS_TO_TRY; seed++) {
      const { finding } = await trial(seed, players);
      if (finding) return `${finding.kind} at seed ${seed}`;
    }
    return undefined;
  },
};

/** Runs every check on every mutant, and tells whether each of our own checks caught each. */
export async function mutate(vectors: string): Promise<boolean> {
  const possible = Object.entries(checks).filter(([name]) => name !== 'vectors' || existsSync(vectors));
  if (!existsSync(vectors)) onMissing('vectors', `there is no folder ${vectors}`);
  let allCaught = true;
  for (const mutation of mutations) {
    console.log(mutation.name);
    const subject = await mutant(mutation);
    for (const [name, check] of possible) {
      const evidence = await check(subject, vectors);
      console.log(`  ${name.padEnd(9)}${evidence ? `caught: ${evidence}` : 'MISSED'}`);
      // The public vectors have gaps that are not ours to mend, so their misses are shown but do not fail the run.
      allCaught &&= evidence !== undefined || name === 'vectors';
    }
  }
  return allCaught;
}
