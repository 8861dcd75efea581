import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { wasmBuild } from '../../../packages/backend-cadical/dist/index.js';
import { available } from '../../../packages/solver-host/test/available.js';
import { ProgressLine } from '../src/progress.js';
import { programsFolder } from './support.js';

const scratch = mkdtempSync(join(tmpdir(), 'verifier-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function verify(...args: string[]) {
  const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], {
    cwd: programsFolder,
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

it('exits with 0 when safe', () => {
  expect(verify('safe/clamp.ts')).toEqual({ status: 0, output: 'opacity: safe\n' });
});

if (available(wasmBuild))
  it('gives the same verdicts with certified proofs, also on integers and unions', () => {
    const file = join(scratch, 'certified.ts');
    writeFileSync(
      file,
      `import assert from 'node:assert';
      export function half(n: number, fallback: 4 | 6 | undefined) {
        if (!Number.isInteger(n) || n < 0 || n > 100) return;
        assert(Math.floor(n / 2) + (fallback ?? 0) <= 56);
      }`,
    );
    expect(verify('--certify', file)).toEqual({ status: 0, output: 'half: safe\n' });
    expect(verify('--certify', 'safe/clamp.ts')).toEqual({ status: 0, output: 'opacity: safe\n' });
    expect(verify('--certify', 'unsafe/round.ts').status).toBe(1);
  });

it('exits with 1, and shows the line, the inputs and the values', () => {
  const output = `round: counterexample, replayed in Node
  unsafe/round.ts:7: the assertion fails
    assert(rounded === Math.round(x))
  when called as
    round(0.49999999999999994)
  after
    line 4: x = 0.49999999999999994
    line 6: rounded = 1
`;
  expect(verify('unsafe/round.ts')).toEqual({ status: 1, output });
});

it('exits with 3 when a loop is not fully unwound', () => {
  expect(verify('safe/sort.ts', '--unwind', '1')).toEqual({ status: 3, output: expect.stringContaining('undecided') });
});

it.each([
  [['missing.ts'], 'cannot read missing.ts'],
  [['safe/clamp.ts', '--unwind', '1.5'], 'Expected a whole number'],
  [['safe/clamp.ts', '--check', 'nans'], 'nan,overflow,division-by-zero'],
  [['safe/clamp.ts', '--backend', 'z4'], "unknown backend 'z4'"],
])('exits with 2 on %j', (args, message) => {
  expect(verify(...args)).toEqual({ status: 2, output: expect.stringContaining(message) });
});

it.each([
  ['\nexport const f = (x: number) => Math.random();', '2: Math.random is outside the subset'],
  ['\n\nlet = ;', '3: syntax error: '],
])('exits with 2 on the source %j', (source, message) => {
  const file = join(scratch, 'program.ts');
  writeFileSync(file, source);
  expect(verify(file)).toEqual({ status: 2, output: expect.stringContaining(`${file}:${message}`) });
});

function verifySource(...lines: string[]) {
  const file = join(scratch, 'gaps.ts');
  writeFileSync(file, ["import assert from 'node:assert';", ...lines].join('\n'));
  const { status, output } = verify(file);
  return [status, ...output.replaceAll(`${file}:`, '').trim().split('\n')];
}

it('lists the assertions that no input gets to, from any function', () => {
  const lines = verifySource(
    'const unused = () => assert(1 > 2);',
    'const shared = (x: number) => x > 200 && assert(x > 0);',
    'export function percent(x: number) {',
    '  shared(0);',
    '  if (x >= 0 || x <= 100 || Number.isNaN(x)) return;',
    '  assert(false);',
    '}',
    'export const other = (x: number) => shared(x);',
  );
  expect(lines).toEqual([
    0,
    'percent: safe',
    'other: safe',
    '2: the assertion is never reached',
    '  assert(1 > 2)',
    '7: the assertion is never reached',
    '  assert(false)',
  ]);
});

it('shows the call of a returned function, and what lies behind its failure', () => {
  const lines = verifySource('export const make = () => () => {', 'assert(false);', 'assert(true); };');
  expect(lines).toEqual(expect.arrayContaining([1, '    make()()', expect.stringMatching(/^4: .* not verified/)]));
});

it('lists a precondition that nothing meets, and a statement that it skipped', () => {
  const lines = verifySource(
    'declare function assume(condition: boolean): void;',
    'process.exit(7);',
    'export function f(x: number) {',
    '  if (x > 0) assume(x < 0);',
    '  assert(x !== -1);',
    '}',
    'export function g(x: number) {',
    '  if (x > 0) assume(x < 0);',
    '}',
  );
  expect(lines).toEqual(
    expect.arrayContaining([
      1,
      '    f(-1)',
      '3: the statement is skipped, since process.exit is outside the subset',
      '9: no input meets the precondition',
    ]),
  );
});

it('writes SARIF', () => {
  const path = join(scratch, 'out/results.sarif');
  for (const _ of [1, 2])
    expect(verify('everyday/money.ts', '--allow-throw', '--length=2', '--sarif', path).status).toBe(1);
  const { version, runs } = JSON.parse(readFileSync(path, 'utf8'));
  const artifactLocation = { uri: 'everyday/money.ts' };
  expect([version, runs[0].results]).toMatchObject([
    '2.1.0',
    [
      {
        ruleId: 'counterexample',
        level: 'error',
        message: { text: expect.stringContaining('when called as toCents(') },
        locations: [{ physicalLocation: { artifactLocation, region: { startColumn: 3, endColumn: 33 } } }],
        codeFlows: [{ threadFlows: [{ locations: expect.any(Array) }] }],
      },
      { ruleId: 'undecided', level: 'warning', locations: [{ physicalLocation: { artifactLocation } }] },
    ],
  ]);
});

it('writes tests that fail until the code is mended, and replaces no other file', () => {
  const root = fileURLToPath(new URL('../../..', import.meta.url));
  symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'));
  const [file, path] = [join(scratch, "it's.ts"), join(scratch, 'tests/found.test.ts')];
  const sourceWith = (wrong) => `declare function assume(condition: boolean): void;
    function f(o: { 'a "b"\\n': number[] }, kind: '\\'' | '\\\\') { assume(kind); console.assert(o['a "b"\\n'][0] !== ${wrong}); }
    export { f as 'f*/\\'' };
    export function counter() { let n = 0; return { up: () => { if (++n === ${wrong}) throw new Error('two'); } }; }`;
  const vitest = () =>
    spawnSync(process.execPath, [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'], {
      cwd: scratch,
      encoding: 'utf8',
    });
  writeFileSync(file, sourceWith(2));
  expect(verify(file, '--test', path).status).toBe(1);
  expect(JSON.parse(vitest().stdout)).toMatchObject({ numFailedTests: 2, numPassedTests: 0 });
  writeFileSync(file, sourceWith(3));
  expect(JSON.parse(vitest().stdout)).toMatchObject({ numFailedTests: 0, numPassedTests: 2 });
  expect(verify(file, '--test', file)).toEqual({
    status: 2,
    output: expect.stringContaining('the verifier has not written it'),
  });
  expect(readFileSync(file, 'utf8')).toBe(sourceWith(3));
});

it('shows its progress on a terminal only', () => {
  const shown = [true, false].map((isTTY) => {
    const written = [];
    const line = new ProgressLine({ isTTY, columns: 80, write: (text) => written.push(text) });
    line.update({ entry: 'gcd', done: 1, total: 3, settings: { unwind: 5 } });
    line.clear();
    return written;
  });
  expect(shown).toEqual([['\r\x1b[K2/3 gcd, bound 5, 0 s', '\r\x1b[K'], []]);
});
