// `pnpm bench:batches`: what a second worker, a job of the queue and the cache are worth.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type BatchOptions, type BatchQuery, solveAll } from 'anysmt';
import { Command } from 'commander';
import { corpus, repository } from '../paths.js';
import { markdownTable } from '../report.js';
import { selectProblems } from '../suite.js';
import { hard, quick } from './workloads.js';

const run = promisify(execFile);
const program = join(repository, 'packages/anysmt/bin/anysmt.js');
const [HARD, QUICK] = [40, 2_000];

async function timed<T>(work: () => Promise<T>): Promise<[seconds: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** The seconds for a batch. It fails unless each query is answered. */
async function secondsFor(queries: readonly BatchQuery[], options: BatchOptions): Promise<number> {
  const [seconds, results] = await timed(() => solveAll(queries, { config: false, ...options }));
  const failed = results.find(({ status }) => status !== 'sat' && status !== 'unsat');
  if (failed) throw new Error(`a query has no answer: ${JSON.stringify(failed)}`);
  return seconds;
}

/** Workers of one job and one thread each. */
async function withWorkers<T>(queue: string, count: number, work: () => Promise<T>): Promise<T> {
  const args = [program, 'worker', '--queue', queue, '--no-config', '--threads=1'];
  const workers = Array.from({ length: count }, () => spawn(process.execPath, args));
  const ends = workers.map((worker) => once(worker, 'exit'));
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')));
    return await work();
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(ends);
  }
}

async function redisSeconds(queue: string): Promise<number> {
  const { stdout } = await run('redis-cli', ['-u', queue, 'INFO', 'cpu']);
  return [...stdout.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce((sum, [, each]) => sum + Number(each), 0);
}

const ownSeconds = () => Object.values(process.cpuUsage()).reduce((sum, each) => sum + each / 1e6, 0);

const compared = (what: string, before: number, after: number) => [
  what,
  before.toFixed(2),
  after.toFixed(2),
  `${(after / before).toFixed(3)}×`,
];

async function measureQueue(queue: string): Promise<void> {
  const [one, two] = [
    await withWorkers(queue, 1, () => secondsFor(hard(HARD), { queue })),
    await withWorkers(queue, 2, () => secondsFor(hard(HARD), { queue })),
  ];
  console.log(markdownTable(['', 'One worker (s)', 'Two (s)', 'Ratio'], [compared(`${HARD} hard queries`, one, two)]));

  const queries = quick(QUICK);
  const here = await secondsFor(queries, { threads: 1 });
  const totals = await withWorkers(queue, 1, async () => {
    const [redis, sender] = [await redisSeconds(queue), ownSeconds()];
    const wall = await secondsFor(queries, { queue });
    return [here, wall, ownSeconds() - sender, (await redisSeconds(queue)) - redis];
  });
  const header = ['Milliseconds for each', 'Locally', 'On one worker', "The sender's CPU", "Redis's CPU"];
  console.log(
    `\n${markdownTable(header, [[`${QUICK} quick queries`, ...totals.map((seconds) => ((1000 * seconds) / QUICK).toFixed(2))]])}\n`,
  );
}

async function measureCache(cache: string): Promise<void> {
  const twice = async (what: string, seconds: () => Promise<number>) =>
    compared(what, await seconds(), await seconds());
  const files = selectProblems([join(corpus, 'verifiers')], { set: 'floats', half: 'held-out', every: 1 }).map(
    ({ path }) => path,
  );
  const solve = (paths: readonly string[], ...flags: string[]) =>
    run(process.execPath, [program, 'solve', '--no-config', '--timeout=10', ...flags, ...paths], {
      maxBuffer: 2 ** 28,
    }).catch((failure) => failure);
  const [first, { stdout }] = await timed(() => solve(files, '--cache', cache));
  const [second] = await timed(() => solve(files, '--cache', cache));
  // A cache never holds `unknown`, so such a check takes its whole limit each time.
  const outputs: string[] = stdout.split(/^; (?=.*\.smt2$)/m);
  const decided = files.filter((file) =>
    outputs.some((output) => output.startsWith(file) && !/^unknown$/m.test(output)),
  );
  const rows = [
    await twice(`${HARD} hard queries`, () => secondsFor(hard(HARD), { cache })),
    await twice(`${QUICK} quick queries`, () => secondsFor(quick(QUICK), { cache })),
    compared(`${files.length} files of verifiers`, first, second),
    await twice(
      `The ${decided.length} of them with no unknown`,
      async () => (await timed(() => solve(decided, '--cache', `${cache}/again`)))[0],
    ),
  ];
  console.log(markdownTable(['', 'First run (s)', 'From the cache (s)', 'Ratio'], rows));
}

await new Command('pnpm bench:batches')
  .option('--queue <url>', 'measure the queue, on a Redis that nothing else uses')
  .option('--cache', 'measure the cache')
  .action(async ({ queue, cache }: { queue?: string; cache?: boolean }, command: Command) => {
    if (!queue && !cache) command.help();
    if (queue) await measureQueue(queue);
    if (!cache) return;
    const folder = mkdtempSync(join(tmpdir(), 'anysmt-bench-'));
    await measureCache(folder).finally(() => rmSync(folder, { recursive: true }));
  })
  .parseAsync();
