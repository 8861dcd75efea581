// Writes the everyday claims about floats as queries for the benchmark.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printScript } from '@anysmt/smtlib';
import { factQueries } from '../paths.js';
import { facts } from './facts.js';

rmSync(factQueries, { recursive: true, force: true });
for (const { name, formulas } of facts) {
  const path = join(factQueries, `${name}.smt2`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, printScript(formulas));
}
const rows = facts.map(({ name, expected }) => `${name}.smt2\t${expected}\n`);
writeFileSync(join(factQueries, 'expected.tsv'), `file\texpected\n${rows.join('')}`);
console.log(`${facts.length} queries are in ${factQueries}`);
