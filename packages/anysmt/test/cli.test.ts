import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runnable } from '../../backend-smtlib/test/programs.js';
import { available } from '../../solver-host/test/available.js';
import { libraries } from '../../solver-host/test/pinned.js';
import manifest from '../package.json';
import { anysmt, finish, program, scratch, start } from './program.js';

const { folder, write } = scratch();
const sum = `(declare-const x Float16) (declare-const p Bool) (declare-const |the bits| (_ BitVec 16))
  (assert (= (fp.add RNE x x) ((_ to_fp 5 11) RNE 3))) (assert (= p (fp.isNormal x)))
  (assert (= x ((_ to_fp 5 11) |the bits|))) (check-sat) (get-value (p |the bits|))`;
const answer = 'sat\n((p true) (|the bits| #b0011111000000000))\n';
const file = write('mes données/a b é.smt2', sum);

describe('solve', () => {
  it.each([[[]], [['--backend', 'Z3', '--fp', 'fp2bv', '--seed=3', '--timeout', '60']]])('with %j', async (options) => {
    expect(await anysmt(['solve', ...options, file])).toEqual({ status: 0, stdout: answer, stderr: '' });
  });

  it('finds the configuration above the current folder, and keeps statistics off standard output', async () => {
    const cwd = join(dirname(write('project/anysmt.config.json', '{ "backend": "z3-wasm" }')), 'src');
    mkdirSync(cwd);
    const { stdout, stderr } = await anysmt(['solve', '--stats', file], { cwd });
    expect(stdout).toBe(answer);
    expect(stderr).toMatch(/check 1: sat by z3-wasm in [\d.]+ s/);
  });

  it('stops a file at an error, and lets a pipe go on', async () => {
    const input = '(assert (= 1 RNE))\n(check-sat)';
    const error = ':1:9: = expects two terms of one sort, but got Int, RoundingMode")\n';
    write('bad.smt2', input);
    expect(await anysmt(['solve', 'bad.smt2'], { cwd: folder })).toEqual({
      status: 1,
      stdout: `(error "bad.smt2${error}`,
      stderr: '',
    });
    expect(await anysmt(['solve'], { input })).toEqual({
      status: 1,
      stdout: `(error "<stdin>${error}unknown\n`,
      stderr: '',
    });
  });

  it('passes options on to the solver', async () => {
    const { stdout, stderr } = await anysmt(['solve', '--backend', 'z3', '--option', 'no.such=1', file]);
    expect(stdout + stderr).toMatch(/no[._]such|'no'/);
  });

  it('answers on an open pipe, and ends at exit', async () => {
    const child = start(['solve']);
    child.stdin.write('(check-sat)');
    expect(String((await once(child.stdout, 'data'))[0])).toBe('sat\n');
    child.stdin.write('(exit)');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('ends quietly when its output is closed', async () => {
    const child = start(['solve']);
    child.stdout.destroy();
    child.stdin.write('(check-sat)(check-sat)');
    const [stderr, end] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([stderr, end]).toEqual([[], [0, null]]);
  });

  it('ends quietly at Ctrl-C', async () => {
    const child = start(['solve', '--backend', 'z3']);
    child.stdin.write(`(check-sat) (declare-const x (_ BitVec 100)) (declare-const y (_ BitVec 100))
      (assert (= (bvmul ((_ zero_extend 100) x) ((_ zero_extend 100) y)) (_ bv${(2n ** 89n - 1n) ** 2n} 200))) (check-sat)`);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await finish(child)).toEqual({ status: null, stdout: '', stderr: '' });
  });

  const python = process.env.PYTHON ?? 'python3';
  if (runnable(python, 'pySMT (pip install pysmt)', ['-c', 'import pysmt'])) {
    it("is driven by pySMT's generic solver", () => {
      const client = join(import.meta.dirname, 'clients/pysmt_client.py');
      const { stdout, stderr } = spawnSync(python, ['-W', 'ignore', client, process.execPath, program, 'solve'], {
        encoding: 'utf8',
      });
      expect({ stdout, stderr }).toEqual({ stdout: 'False\nTrue 171 -1/3 -4\n', stderr: '' });
    });
  }
});

describe('a wrong call gets one line and status 2', () => {
  it.each([
    [['slove'], "unknown command 'slove' (did you mean 'solve'?)"],
    [['solve', '--backend', 'z4', file], "unknown backend 'z4' (did you mean 'z3'?)"],
    [['solve', '--timout', '1'], "unknown option '--timout' (did you mean '--timeout'?)"],
    [['solve', '--timeout', 'soon'], "--timeout takes a number of seconds above 0, but got 'soon'"],
    [['solve', '--fp'], "'--fp <value>' argument missing"],
    [['solve', '--option', 'a=1'], 'name it with --backend'],
    [['solve', 'absent.smt2'], 'cannot read absent.smt2: no such file'],
    [['lower', '.'], 'cannot read .: it is a folder'],
    [['install', 'yikes'], "unknown solver 'yikes' (did you mean 'yices'?)"],
  ])('%j', async (args, message) => {
    const { status, stdout, stderr } = await anysmt(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
  });

  it('for a missing library, without waiting for input', async () => {
    const env = { ANYSMT_YICES_LIBRARY: join(folder, 'absent.so') };
    expect(await finish(start(['solve', '--backend', 'yices'], { env }))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^anysmt: ANYSMT_YICES_LIBRARY names .*absent.so, which does not exist\n$/),
    });
  });

  it('for a missing adapter, with the command that installs it', () => {
    const [source, copy] = [join(import.meta.dirname, '..'), join(folder, 'alone')];
    for (const name of ['bin', 'dist', 'package.json'])
      cpSync(join(source, name), join(copy, name), { recursive: true });
    for (const name of Object.keys(manifest.dependencies)) {
      mkdirSync(dirname(join(copy, 'node_modules', name)), { recursive: true });
      symlinkSync(realpathSync(join(source, 'node_modules', name)), join(copy, 'node_modules', name), 'junction');
    }
    const run = (...args) =>
      spawnSync(process.execPath, [join(copy, 'bin', 'anysmt.js'), ...args], { encoding: 'utf8' });
    expect(run('solve', '--backend', 'cvc5', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Run `npm install @anysmt/backend-cvc5`'),
    });
    expect(run('backends').stdout).toContain('cvc5: not installed; run `npm install @anysmt/backend-cvc5');
  });
});

it('lower keeps names, values and cores', async () => {
  const script = `(set-option :produce-unsat-cores true) ${sum}
    (push 1) (assert (! (fp.isZero x) :named zero)) (check-sat) (get-unsat-core) (pop 1)
    (check-sat) (get-value ((fp.isNegative (fp.sqrt RNE x))))`;
  const { stdout: lowered } = await anysmt(['lower', '-'], { input: script });
  expect(lowered).toContain('(set-logic QF_BV)');
  const { stdout } = await anysmt(['solve', '--backend', 'z3'], { input: lowered });
  expect(stdout.slice(0, answer.length)).toBe(answer);
  expect(stdout.slice(answer.length)).toMatch(/^unsat\n\(zero\)\nsat\n\(\(.* false\)\)\n$/);
});

it('lower prints nothing but the error of a faulty script', async () => {
  const stdout = `(error "<stdin>:1:20: unknown constant 'x'")\n`;
  expect(await anysmt(['lower', '-'], { input: '(check-sat)(assert x)' })).toEqual({ status: 1, stdout, stderr: '' });
});

it('lists the backends', async () => {
  const { stdout } = await anysmt(['backends']);
  expect(stdout.match(/^[\w-]+(?=:)/gm)).toEqual([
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
  ]);
  expect(stdout).toMatch(/z3-wasm: installed\n +version +\d/);
  expect(stdout).toMatch(/GPL-3.*by fp2bv +all floating point.*research.*by fp2bv[^\n]*fp.fma/s);
});

if (available(libraries.yices)) {
  const wasFetched = libraries.yices.locate().source === 'installed';

  it.runIf(wasFetched)(
    'does not fetch what is installed (left out unless `anysmt install` fetched Yices)',
    async () => {
      expect((await anysmt(['install', 'YICES'])).stdout).toMatch(/^yices [\d.]+ was already installed/);
    },
  );
}

it('tells its version and usage', async () => {
  expect((await anysmt(['--version'])).stdout).toBe(`${manifest.version}\n`);
  expect(await anysmt(['solve', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--backend') });
});
