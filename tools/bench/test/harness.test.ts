import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { cactusPlot } from '../src/cactus.js';
import { commandOf, parseColumn } from '../src/columns.js';
import { measure } from '../src/measure.js';
import { summary } from '../src/report.js';
import { scatterPlot } from '../src/scatter.js';
import { acceptedBy, bestOf, score } from '../src/score.js';
import { Store } from '../src/store.js';
import { selectProblems } from '../src/suite.js';

const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const limit = { clock: 'wall', limit: 10 } as const;
const result = (file, answer, wall = 1, status = 0) => ({
  file,
  answers: answer ? [answer] : [],
  wall,
  cpu: wall,
  megabytes: 1,
  status,
  configuration: '',
});

test('a column has a label, an environment and arguments', () => {
  expect(parseColumn('one core: A=1=2 z3:fp2bv --threads 1')).toEqual({
    label: 'one core',
    solver: 'z3:fp2bv',
    arguments: ['--threads', '1'],
    environment: { A: '1=2' },
  });
  expect(parseColumn('peer:z3').label).toBe('peer:z3');
  expect(() => parseColumn('label: A=1')).toThrow('names no solver');
  expect(() => commandOf(parseColumn('CHECKOUT=no-such-checkout auto'))).toThrow('no-such-checkout');
});

test('the speed set and the rest divide the speed families', () => {
  const folder = join(scratch, 'suite');
  mkdirSync(folder);
  const files = ['esbmc/a', 'griggio/b', 'griggio/c', 'mixed/d', 'mixed/e'];
  writeFileSync(join(folder, 'expected.tsv'), `file\texpected\n${files.map((f) => `${f}.smt2\tsat\n`).join('')}`);
  const names = (set, every = 1) => selectProblems([folder], { set, every }).map(({ file }) => file.at(-6));
  expect(names('speed')).toEqual(['b', 'e']);
  expect(names('rest')).toEqual(['c', 'd']);
  expect(names('all', 2)).toEqual(['a', 'c', 'e']);
});

test('the halves divide each family of the verifiers', () => {
  const folder = join(scratch, 'verifiers');
  mkdirSync(folder);
  const files = ['fp-x/a', 'fp-x/b', 'fp-x/c', 'esbmc/d', 'esbmc/e', 'bv-y/f', 'griggio/g'];
  writeFileSync(join(folder, 'expected.tsv'), files.map((f) => `${f}.smt2\tsat\n`).join(''));
  const names = (set, half) => selectProblems([folder], { set, every: 1, half }).map(({ file }) => file.at(-6));
  expect(names('floats', 'tuning')).toEqual(['a', 'c', 'd']);
  expect(names('floats', 'held-out')).toEqual(['b', 'e']);
  expect(names('no-floats', undefined)).toEqual(['f']);
});

test('the best of several columns takes each file from the fastest, and rejected files can be left out', () => {
  const problems = ['0', '1', '2'].map((file) => ({ file, expected: ['sat'] }));
  const column = (...results) => new Map(results.map((each) => [each.file, each]));
  const columns = new Map([
    ['a', column(result('0', 'sat', 2), result('1', '', 1, 1), result('2', '', 1, 1))],
    ['b', column(result('0', 'sat', 4), result('1', 'sat', 3), result('2', '', 1, 1))],
  ]);
  const table = score(columns, problems, limit);
  const best = bestOf('best', table);
  expect(best.scores.map(({ penalised }) => penalised)).toEqual([2, 3, 20]);
  expect(acceptedBy(table[0], table).map(({ scores }) => scores.length)).toEqual([1, 1]);
  expect(acceptedBy(best, table).map(({ scores }) => scores.length)).toEqual([2, 2]);
  expect(scatterPlot(table[1], table[0], limit).match(/<circle/g)).toHaveLength(3);
});

test('the store survives a line cut short, and the last result wins', () => {
  const store = new Store(join(scratch, 'results'));
  store.append('a/b', result('f', 'sat'));
  appendFileSync(join(store.folder, 'a%2Fb.jsonl'), '\n{"file":"g","ans');
  store.append('a/b', result('f', 'unsat'));
  expect(store.labels()).toEqual(['a/b']);
  expect([...store.read('a/b').values()]).toEqual([result('f', 'unsat')]);
});

test('only right, undisputed answers within the limit count', () => {
  const problems = ['sat', 'sat', 'unknown', 'unsat'].map((answer, index) => ({
    file: `${index}`,
    expected: [answer],
  }));
  const column = (...results) => new Map(results.map((each) => [each.file, each]));
  const columns = new Map([
    ['<a>', column(result('0', 'sat', 2), result('1', 'unsat'), result('2', 'sat'), result('3', '', 10, null))],
    ['b', column(result('0', 'sat', 4), result('1', 'sat'), result('2', 'unsat'), result('3', '', 1, 139))],
  ]);
  const table = score(columns, problems, limit);
  expect(table.map(({ scores }) => scores.map(({ verdict }) => verdict))).toEqual([
    ['solved', 'wrong', 'disputed', 'timeout'],
    ['solved', 'solved', 'disputed', 'error'],
  ]);
  expect(summary(table, table[0])).toContain(
    '| b | 2 | 2 | 0 | 0 | 1 | 1 | 45.0 | 0.73× | 2.00× | 2.00× (1) | – | 7 | 7 | 1 |',
  );
  expect(cactusPlot(table, limit)).toContain('&#60;a&#62; (1)');
});

describe.runIf(process.platform === 'linux')('measuring, on Linux', () => {
  const node = (script) => [process.execPath, '-e', script];

  test('counts the time and memory of a child that outlives the command', async () => {
    const child = `Buffer.alloc(2e8, 1); while (process.cpuUsage().user < 3e5); console.log(); for (;;);`;
    const parent = `require('child_process').spawn(process.execPath, ['-e', '${child}'], { detached: true })
      .stdout.once('data', () => { console.log('sat'); process.exit(); })`;
    const measured = await measure(node(parent), { clock: 'cpu', limit: 30 });
    expect(measured).toMatchObject({ status: 0, answers: ['sat'] });
    expect(measured.cpu).toBeGreaterThan(0.3);
    expect(measured.megabytes).toBeGreaterThan(190);
  });

  test.each(['wall', 'cpu'] as const)('ends a command at the %s limit', async (clock) => {
    expect((await measure(node('for (;;);'), { clock, limit: 0.2 })).status).toBeNull();
  });

  test('an error counts before an answer, but not after the last', async () => {
    const errorOf = async (text) => (await measure(node(`console.log('${text}')`), limit)).error;
    expect(await errorOf('(error "early")\\nsat')).toBe('(error "early")');
    expect(await errorOf('unsat\\n(error "no model")')).toBeUndefined();
  });

  test('reports why a command failed', async () => {
    expect((await measure(node('console.error("broken"); process.exit(3)'), limit)).error).toBe('broken');
  });
});
