import { existsSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { cactusPlot } from './cactus.js';
import { parseColumn, presets } from './columns.js';
import { positive, whole } from './numbers.js';
import { corpus, libmQueries, results as resultsFolder } from './paths.js';
import { peers } from './peers.js';
import { byFamily, byFile, faults, summary } from './report.js';
import { type RunOptions, run } from './run.js';
import { scatterPlot } from './scatter.js';
import { acceptedBy, bestOf, score } from './score.js';
import { Store } from './store.js';
import { HALVES, SETS, type Selection, selectProblems } from './suite.js';

interface Options extends RunOptions, Selection {
  folder?: string[];
  results: string;
  report?: boolean;
  base?: string;
  files?: boolean;
  plot?: string;
  scatter?: string;
  accepted?: boolean;
  score?: RunOptions['clock'];
}

const BEST_PEER = 'best peer';

function foldersOf(set: Selection['set']): string[] {
  if (set === 'no-floats') return [join(corpus, 'verifiers')];
  if (set !== 'floats') return [join(corpus, 'smt2')];
  if (!existsSync(libmQueries)) throw new Error('the libm queries are missing: run `pnpm bench:libm`');
  return [join(corpus, 'smt2'), join(corpus, 'verifiers'), libmQueries];
}

async function main(specifications: string[], options: Options): Promise<void> {
  if (options.jobs > 2) throw new Error('more than two jobs would disturb each other');
  const folders = options.folder ?? foldersOf(options.set);
  const problems = selectProblems(folders, options);
  const suite = `${folders.map((folder) => basename(resolve(folder))).join('+')}-${options.clock}-${options.limit}s`;
  const store = new Store(join(options.results, suite));
  const columns = specifications.flatMap((text) => (text.startsWith('@') && presets[text]) || text).map(parseColumn);
  const labels = columns.length ? columns.map(({ label }) => label) : store.labels();
  if (new Set(labels).size < labels.length) throw new Error('two columns have the same label');
  if (labels.length === 0) throw new Error('name a column to run; see --help');
  if (options.base && options.base !== BEST_PEER && !labels.includes(options.base)) labels.unshift(options.base);
  if (!options.report) await run(columns, problems, store, options);

  const results = new Map(labels.map((label) => [label, store.read(label)]));
  for (const [label, { size }] of results)
    if (size === 0) throw new Error(`no results for ${label} in ${store.folder}`);
  const limit = { limit: options.limit, clock: options.score ?? options.clock };
  const whole = score(results, problems, limit);
  const rivals = whole.filter(({ label }) => label.startsWith('peer:'));
  if (options.base === BEST_PEER && rivals.length === 0) throw new Error('no column is a peer');
  if (options.base === BEST_PEER) whole.unshift(bestOf(BEST_PEER, rivals));
  const baseAt = Math.max(
    0,
    whole.findIndex(({ label }) => label === options.base),
  );
  const table = options.accepted ? acceptedBy(whole[baseAt], whole) : whole;
  const base = table[baseAt];
  const sections = [
    `${base.scores.length} of ${problems.length} files, ${options.limit} s each (${limit.clock}). Ratios are to ${base.label}.`,
    summary(table, base),
    byFamily(table),
    options.files ? byFile(table) : '',
    faults(table).join('\n'),
  ];
  console.log(sections.filter(Boolean).join('\n\n'));
  writeFileSync(options.plot ?? join(store.folder, 'cactus.svg'), cactusPlot(table, limit));
  const ours = table.find((column) => column !== base && !column.label.startsWith('peer:'));
  if (ours) writeFileSync(options.scatter ?? join(store.folder, 'scatter.svg'), scatterPlot(ours, base, limit));
}

const COLUMN_HELP = `
A column is '[LABEL:] [NAME=VALUE...] SOLVER [ARGUMENT...]', where SOLVER is
  BACKEND[:FP]  anysmt solve --backend BACKEND --fp FP
  plain         anysmt solve, with only what npm install anysmt brings; plain+backend-cvc5+cvc5-wasm adds packages
  peer:NAME     the solver reading the file itself: ${Object.keys(peers).join(', ')}
@parts stands for the columns that show what each part of auto contributes.

Example: pnpm bench peer:bitwuzla bitwuzla:fp2bv 'one core: auto --threads 1'`;

const command = new Command('pnpm bench')
  .description('Runs solvers side by side over a folder of SMT-LIB files. Repeat a command to resume it.')
  .argument('[columns...]', 'what to run; with none, reports every stored column')
  .option('--folder <path>', 'the files, with or without expected.tsv; may be repeated', (path, all: string[] = []) => [
    ...all,
    path,
  ])
  .addOption(new Option('--set <name>', 'which files').choices(SETS))
  .addOption(new Option('--half <name>', 'every second file of each family').choices(HALVES))
  .option('--every <n>', 'take every nth file of the set', whole, 1)
  .option('--match <regexp>', 'take the files whose path matches')
  .option('--limit <seconds>', 'time for each file', positive, 10)
  .addOption(new Option('--clock <name>', 'what the limit and times count').choices(['wall', 'cpu']).default('wall'))
  .addOption(new Option('--score <clock>', 'report by this clock instead').choices(['wall', 'cpu']))
  .option('--jobs <n>', 'runs at a time, 1 or 2', whole, 1)
  .option('--results <path>', 'where results are kept', resultsFolder)
  .option('--redo', 'run again what already has a result')
  .option('--report', 'run nothing; columns may be bare labels')
  .option(
    '--base <label>',
    `the column that ratios refer to, or '${BEST_PEER}'; it is not run unless listed (default: the first)`,
  )
  .option('--accepted', 'leave out the files that the base column cannot read')
  .option('--files', 'list each file, ordered by the difference between the first two columns')
  .option('--plot <path>', 'where to write the cactus plot (default: beside the results)')
  .option('--scatter <path>', 'where to write the scatter plot of our first column against the base')
  .addHelpText('after', COLUMN_HELP)
  .parse();

const options = command.opts<Options>();
options.set ??= options.folder ? 'all' : 'speed';
await main(command.args, options).catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
