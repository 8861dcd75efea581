import { join } from 'node:path';
import { type Config, createBackend } from 'anysmt';
import { Command, Option } from 'commander';
import { positive, whole } from '../numbers.js';
import { repository } from '../paths.js';
import { type Selection, selectProblems } from '../suite.js';
import { type Attempt, attempt, crossCheck, outcomes } from './attempt.js';
import { counts, reasons } from './tally.js';

const BACKENDS = [
  'z3',
  'z3-wasm',
  'bitwuzla',
  'bitwuzla-wasm',
  'cvc5',
  'cvc5-wasm',
  'yices',
  'mathsat',
  'boolector',
  'cadical',
];

interface Options extends Omit<Selection, 'set'> {
  folder: string;
  limit: number;
  fp: Config['fp'];
  timeouts?: boolean;
}

async function main(names: string[], options: Options): Promise<void> {
  const problems = selectProblems([options.folder], { ...options, set: 'all' });
  const attempts: Attempt[] = [];
  for (const name of names.length > 0 ? names : BACKENDS) {
    const backend = await createBackend({ config: false, backend: name, fp: options.fp });
    for (const [index, problem] of problems.entries()) {
      const done = await attempt(name, backend, options.folder, problem, options.limit * 1000);
      console.error(`${name} ${index + 1}/${problems.length} ${problem.file} ${done.outcome} ${done.reason ?? ''}`);
      attempts.push(done);
    }
  }
  const judged = crossCheck(attempts);
  const sections = [
    `${problems.length} files, ${options.limit} s a check, --fp ${options.fp}.`,
    counts(judged),
    reasons(judged, outcomes.slice(options.timeouts ? 1 : 2).reverse()),
  ];
  console.log(sections.filter(Boolean).join('\n\n'));
  if (judged.some(({ outcome }) => outcome === 'wrong' || outcome === 'error')) process.exitCode = 1;
}

const command = new Command('pnpm corpus')
  .description('Runs a folder of SMT-LIB files on each backend, and fails on a wrong answer or a crash.')
  .argument('[backends...]', `the backends to run (default: ${BACKENDS.join(', ')})`)
  .option('--folder <path>', 'the files, with or without expected.tsv', join(repository, '../shared/corpus/smt2'))
  .option('--match <regexp>', 'take the files whose path matches')
  .option('--every <n>', 'take every nth file', whole, 1)
  .option('--limit <seconds>', 'time for each check', positive, 0.3)
  .addOption(new Option('--fp <mode>', 'as for anysmt solve').choices(['auto', 'native', 'fp2bv']).default('auto'))
  .option('--timeouts', 'list the files that time out, too')
  .parse();

await main(command.args, command.opts<Options>()).catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
