// What certifying costs, on the files that Bitwuzla refutes and that have no quantifier and no uninterpreted sort.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { type Column, parseColumn } from './columns.js';
import { positive } from './numbers.js';
import { corpus, results } from './paths.js';
import { run } from './run.js';
import { type Result, Store } from './store.js';
import { HALVES, type Problem, selectProblems } from './suite.js';

const PEER = 'peer:bitwuzla-0.10';
const PEER_LIMIT = 10;

const command = new Command('pnpm bench:certify')
  .description('Runs each column with --certify and without. Repeat a command to resume it.')
  .argument('[columns...]', 'as for pnpm bench', ['plain', 'auto'])
  .addOption(new Option('--half <name>', 'every second file of each family').choices(HALVES))
  .option('--match <regexp>', 'take the files whose path matches')
  .option('--limit <seconds>', 'time for each file', positive, 60)
  .option('--results <path>', 'where results are kept', results)
  .option('--files', 'list each file')
  .parse();
const options = command.opts();

const mayBeRefuted = ({ path, expected }: Problem) =>
  expected.some((answer) => answer !== 'sat') && !/\((forall|exists|declare-sort)\s/.test(readFileSync(path, 'latin1'));
const isAnswered = ({ status, error, answers }: Result) => status !== null && !error && !answers.includes('unknown');
const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const folders = ['smt2', 'verifiers'].map((name) => join(corpus, name));
const candidates = selectProblems(folders, { set: 'all', every: 1, ...options }).filter(mayBeRefuted);
const store = new Store(join(options.results, `certify-${options.limit}s`));
await run([parseColumn(PEER)], candidates, store, { clock: 'cpu', limit: PEER_LIMIT, jobs: 1 });
const peer = store.read(PEER);
const peerOn = ({ file }: Problem) => peer.get(file) as Result;
const problems = candidates.filter(
  (problem) =>
    isAnswered(peerOn(problem)) &&
    peerOn(problem).answers.length >= problem.expected.length &&
    peerOn(problem).answers.includes('unsat'),
);

const certifying = (column: Column) => ({
  ...column,
  label: `${column.label} --certify`,
  arguments: [...column.arguments, '--certify'],
});
const pairs = (command.processedArgs[0] as string[]).map(parseColumn).map((column) => [column, certifying(column)]);
await run(pairs.flat(), problems, store, { clock: 'wall', limit: options.limit, jobs: 1 });
console.log(`${problems.length} files, ${options.limit} s each.\n`);
console.log(
  '| Solver | Certified | Median, against the same without | Median, against Bitwuzla | Peak (MB) |\n| --- | --: | --: | --: | --: |',
);
for (const columns of pairs) {
  const [plain, certified] = columns.map(({ label }) => store.read(label));
  const rows = problems.map((problem) => {
    const [without, result] = [plain, certified].map((each) => each.get(problem.file) as Result);
    const isCertified = isAnswered(result) && String(result.answers) === String(peerOn(problem).answers);
    return { problem, without, result, seconds: isCertified ? result.wall : Infinity };
  });
  const cells = [
    rows.filter(({ seconds }) => seconds < Infinity).length,
    `${median(rows.map(({ seconds, without }) => seconds / without.wall)).toFixed(1)}×`,
    `${median(rows.map(({ seconds, problem }) => seconds / peerOn(problem).cpu)).toFixed(1)}×`,
    Math.round(Math.max(...rows.map(({ result }) => result.megabytes))),
  ];
  console.log(`| ${columns[0].label} | ${cells.join(' | ')} |`);
  for (const { problem, without, result, seconds } of rows) {
    const outcome =
      seconds < Infinity ? `${seconds.toFixed(2)} s` : (result.error ?? (result.answers.join() || 'timeout'));
    const others = `${without.wall.toFixed(2)} s without, ${peerOn(problem).cpu.toFixed(2)} s for Bitwuzla`;
    if (options.files || seconds === Infinity) console.error(`${problem.file}: ${outcome}; ${others}`);
  }
}
