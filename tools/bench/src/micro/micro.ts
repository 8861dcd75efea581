import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Argument, Command } from 'commander';
import { program } from '../columns.js';
import { type Measurement, measure } from '../measure.js';
import { markdownTable } from '../report.js';

type Row = [what: string, ours: string, against: string, theirs: string, ratio: string];

const scratch = mkdtempSync(join(tmpdir(), 'anysmt-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs the contestants in turns, so that they share any noise, and gives each one's results. */
async function inTurns<T>(repeats: number, contestants: (() => T | Promise<T>)[]): Promise<T[][]> {
  const results = contestants.map((): T[] => []);
  for (let round = 0; round < repeats; round++) {
    for (const [index, contestant] of contestants.entries()) results[index].push(await contestant());
  }
  return results;
}

async function rates(...calls: string[][]): Promise<number[]> {
  const script = fileURLToPath(new URL('./workloads.js', import.meta.url));
  const contestants = calls.map(
    (call) => () => Number(execFileSync(process.execPath, [script, ...call], { encoding: 'utf8' })),
  );
  return (await inTurns(3, contestants)).map(median);
}

const node =
  (...args: string[]) =>
  async (): Promise<Measurement> => {
    const result = await measure([process.execPath, ...args], { clock: 'wall', limit: 600 });
    if (result.status !== 0) throw new Error(`node ${args.join(' ')} failed: ${result.error ?? 'timeout'}`);
    return result;
  };

function row(what: string, ours: number, against: string, theirs: number, unit: string): Row {
  const show = (figure: number) => `${Number(figure.toPrecision(3)).toLocaleString('en-US')}${unit}`;
  return [what, show(ours), against, show(theirs), `${(ours / theirs).toFixed(2)}×`];
}

function script(name: string, lines: string[]): string {
  writeFileSync(join(scratch, name), [...lines, '(check-sat)\n'].join('\n'));
  return join(scratch, name);
}

/** A chain of Float32 operations, each on the last result and one of 16 inputs. */
function chain(length: number): string {
  const inputs = Array.from({ length: 16 }, (_, index) => `(declare-const x${index} Float32)`);
  const steps = Array.from({ length }, (_, index) => {
    const operator = ['add', 'mul', 'sub', 'div'][index % 4];
    return `(define-fun t${index + 1} () Float32 (fp.${operator} RNE t${index} x${index % 15}))`;
  });
  return script(`chain${length}.smt2`, [
    ...inputs,
    '(declare-const t0 Float32)',
    ...steps,
    `(assert (fp.lt t${length} x15))`,
  ]);
}

const Z3_API = "`z3-solver`'s high-level API";

const benchmarks: Record<string, () => Promise<Row[]>> = {
  async terms() {
    const [ours, theirs] = await rates(['terms'], ['z3-terms']);
    return [row('Building bit-vector terms', ours, Z3_API, theirs, '/s')];
  },
  async rounds() {
    const [yices, auto, direct] = await rates(['rounds', 'yices'], ['rounds', 'auto'], ['yices-rounds']);
    const [embedded, theirs] = await rates(['rounds', 'z3-wasm'], ['z3-rounds']);
    return [
      row('Small rounds on Yices', yices, 'Yices called directly', direct, '/s'),
      row('Small rounds on `auto`', auto, 'Yices called directly', direct, '/s'),
      row('Small rounds on the embedded Z3', embedded, Z3_API, theirs, '/s'),
    ];
  },
  async 'float-rounds'() {
    const [auto, yices, bitwuzla] = await rates(...['auto', 'yices', 'bitwuzla'].map((name) => ['float-rounds', name]));
    const [best, rate] = yices > bitwuzla ? ['Yices', yices] : ['Bitwuzla', bitwuzla];
    return [row('Small Float32 rounds on `auto`', auto, best, rate, '/s')];
  },
  async stack() {
    const rows: Row[] = [];
    for (const backend of ['yices', 'auto']) {
      // Reading a model takes time for each constant, so the `sat` rounds have the same 20 on both stacks.
      for (const [status, pool] of [['unsat'], ['sat', '20']]) {
        const [large, small] = await rates(
          ...['20000', '200'].map((size) => ['stack', backend, status, size, pool ?? size]),
        );
        rows.push(
          row(
            `A round that is \`${status}\` on \`${backend}\`, over 20,000 assertions`,
            1e6 / large,
            '200',
            1e6 / small,
            ' µs',
          ),
        );
      }
    }
    return rows;
  },
  async startup() {
    const file = script('trivial.smt2', ['(declare-const x (_ BitVec 8))', '(assert (bvult x #x05))']);
    const backends = ['yices', 'bitwuzla', 'auto'];
    const solvers = backends.map((backend) => node(program(), 'solve', '--backend', backend, file));
    const runs = await inTurns(15, [node('-e', '0'), ...solvers]);
    const [bare, ...times] = runs.map((results) => 1000 * median(results.map(({ wall }) => wall)));
    return backends.map((backend, index) =>
      row(`A trivial script on \`${backend}\``, times[index], '`node -e 0`', bare, ' ms'),
    );
  },
  async scaling() {
    const runs = await inTurns(
      3,
      [20_000, 2_000].map((length) => node(program(), 'lower', chain(length))),
    );
    const compare = (what: string, key: 'wall' | 'megabytes', unit: string) => {
      const [large, small] = runs.map((results) => median(results.map((result) => result[key])));
      return row(`\`anysmt lower\` on 20,000 Float32 operations, ${what}`, large, '2,000', small, unit);
    };
    return [compare('time', 'wall', ' s'), compare('memory', 'megabytes', ' MB')];
  },
};

const { args } = new Command('pnpm bench:micro')
  .description('Measures the overhead of the library. Each figure is a median of runs that take turns with its peer.')
  .addArgument(new Argument('[benchmarks...]', 'which to run; by default all').choices(Object.keys(benchmarks)))
  .parse();
const rows: Row[] = [];
for (const name of args.length ? args : Object.keys(benchmarks)) {
  console.error(`${name}…`);
  try {
    rows.push(...(await benchmarks[name]()));
  } catch (error) {
    console.error(`error: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
console.log(markdownTable(['What', 'Ours', 'Against', 'Theirs', 'Ratio'], rows));
