// Turns the claims about the maths library in `libm/` into queries, with ESBMC.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { libmQueries, repository } from './paths.js';

const PRECISIONS = { 'libm-float': [], 'libm-double': ['-DWIDE'] };
const ONLY_THE_CLAIM = ['--no-pointer-check', '--no-bounds-check', '--no-div-by-zero-check'];

const [esbmc = 'esbmc'] = new Command('pnpm bench:libm')
  .description('Writes the libm families of the benchmark.')
  .argument('[esbmc]', 'the ESBMC program')
  .parse().args;

const sources = join(repository, 'tools/bench/libm');
const claims = [...readFileSync(join(sources, 'claims.c'), 'utf8').matchAll(/^void (\w+)/gm)].map(([, name]) => name);
rmSync(libmQueries, { recursive: true, force: true });
const rows = ['file\texpected'];
for (const [family, definitions] of Object.entries(PRECISIONS)) {
  mkdirSync(join(libmQueries, family), { recursive: true });
  for (const claim of claims) {
    const file = `${family}/${claim}.smt2`;
    const dump = ['--bitwuzla', '--smt-formula-only', '--output', join(libmQueries, file)];
    const run = spawnSync(esbmc, ['claims.c', '--function', claim, ...definitions, ...ONLY_THE_CLAIM, ...dump], {
      cwd: sources,
    });
    // It exits with a failure when it only writes the query.
    if (!existsSync(join(libmQueries, file))) throw new Error(`ESBMC wrote no ${file}: ${run.error ?? run.stderr}`);
    rows.push(`${file}\t${claim.endsWith('_wrongly') ? 'sat' : 'unsat'}`);
  }
}
writeFileSync(join(libmQueries, 'expected.tsv'), `${rows.join('\n')}\n`);
console.log(`${rows.length - 1} queries are in ${libmQueries}`);
