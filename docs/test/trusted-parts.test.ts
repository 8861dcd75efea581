import { readdirSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { it } from 'vitest';
import { expectGenerated, table } from './pages.js';

const inPackages = (path: string) =>
  fileURLToPath(new URL(`../../packages/${path.replace('/', '/src/')}`, import.meta.url));
const within = (name: string, paths: string) => paths.split(' ').map((path) => `${name}/${path}`);

const PARTS = [
  ['The reader', 'Turns a script into terms.', [...within('smtlib', 'read'), 'anysmt/script-queries.ts']],
  [
    'Terms and the evaluator',
    'Hold the formulas, expand derived operators, carry terms to a thread, and compute with literals.',
    within(
      'smt-core',
      'terms sorts operators evaluate/semantics.ts solving/codec.ts theories/boolean/derived.ts theories/boolean/semantics.ts theories/bitvec/derived.ts theories/bitvec/semantics.ts theories/arithmetic/semantics.ts theories/arithmetic/value.ts theories/float/derived.ts theories/float/semantics.ts theories/float/arithmetic.ts theories/float/rounding.ts theories/float/exceptions.ts theories/float/value.ts',
    ),
  ],
  [
    'The circuits',
    'Turn floats into bit-vectors.',
    within('fp2bv', 'circuit operations lowering/circuits.ts lowering/plain.ts'),
  ],
  [
    'The bit-blaster',
    'Turns bit-vectors into gates and clauses, and states the lemmas on arrays, functions and large multipliers.',
    within('bitblast', 'aig.ts vectors.ts gates.ts arithmetic.ts tables.ts cnf.ts blaster.ts'),
  ],
  [
    'The checker of clauses',
    'Substitutes definitions, and follows a proof in LRAT.',
    within('proof-check', 'substitution.ts lrat.ts lrat-text.ts'),
  ],
  [
    'The checker of intervals',
    'Redoes each step in exact arithmetic.',
    within('proof-check', 'refutation.ts knowledge.ts image.ts words.ts sets.ts form.ts reals.ts dyadic.ts'),
  ],
  [
    'What joins them',
    'Hands the written formulas to the checker, and returns `unsat` only on its word.',
    [
      ...within(
        'certify',
        'check scope.ts decorator.ts prover.ts prove/adapter.ts prove/clauses.ts prove/intervals.ts',
      ),
      'smt-core/solving/checked-solver.ts',
      'anysmt/cli/check.ts',
    ],
  ],
];

function linesIn(path: string): number {
  if (statSync(path).isDirectory()) return readdirSync(path).reduce((sum, name) => sum + linesIn(`${path}/${name}`), 0);
  return readFileSync(path, 'utf8').split('\n').length - 1;
}

it('the manual has the sizes of the trusted parts', async () => {
  const rows = PARTS.map(([name, job, paths]) => {
    const lines = paths.reduce((sum, path) => sum + linesIn(inPackages(path)), 0);
    return [name, job, (100 * Math.round(lines / 100)).toLocaleString('en')];
  });
  await expectGenerated('certification.md', table([['Part', 'Its job', 'Lines, about'], ...rows], 2));
});
