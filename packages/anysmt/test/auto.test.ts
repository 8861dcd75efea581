import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineBackend } from '@anysmt/smt-core/backend';
import { afterAll, describe, expect, test } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { libraries } from '../../solver-host/test/pinned.js';
import {
  BitVec,
  constant,
  createBackend,
  createSolver,
  Float64,
  forall,
  Int,
  registerBackend,
  SortError,
  solveAll,
} from '../dist/index.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, Float64));
const [bits, n] = [constant('bits', BitVec(8)), constant('n', Int)];
/** A bound on round-off, far beyond bit-blasting. */
const roundOff = [
  ...[x, y, z].map((v) => v.abs().lt(10)),
  x
    .add(y)
    .add(z)
    .sub(x.add(y.add(z)))
    .gt(1e-9),
];
const config = false;

describe('auto', () => {
  test.each([1, 2])('on %i threads, intervals prove what the solver cannot', async (threads) => {
    await using solver = await createSolver({ config, threads });
    expect(await solver.check({ assume: roundOff })).toMatchObject({ status: 'unsat', by: 'intervals' });
  });

  test.each([1, 2])('on %i threads, the solver proves what the search cannot', async (threads) => {
    await using solver = await createSolver({ config, threads });
    expect((await solver.check({ assume: [x.lt(y), y.lt(z), z.lt(x)] })).status).toBe('unsat');
  });

  test('it works with the embedded Z3 alone', async () => {
    await using solver = await createSolver({ config, threads: 2, solvers: ['z3-wasm'] });
    expect((await solver.check({ assume: roundOff })).by).toBe('intervals');
    expect((await solver.check({ assume: [n.gt(3)] })).by).toBe('z3-wasm');
  });

  test('it takes every theory, in one solver', async () => {
    await using solver = await createSolver({ config });
    expect((await solver.check({ assume: [bits.mul(3).eq(1)] })).model.get(bits)).toBe(171n);
    expect((await solver.check({ assume: [n.mul(3).eq(1)] })).status).toBe('unsat');
    expect((await solver.check({ assume: [forall([n], n.gt(0))] })).status).toBe('unsat');
  });

  test('a named backend gets the search only when asked', async () => {
    await using alone = await createSolver({ config, backend: 'z3' });
    expect(await alone.check({ assume: roundOff, timeoutMs: 700 })).toMatchObject({ reason: 'timeout' });
    await using helped = await createSolver({ config, backend: 'z3', search: 'proofs' });
    expect((await helped.check({ assume: roundOff })).by).toBe('intervals');
  });

  test('a solver that failed to start is started again for the next check', async () => {
    let failures = 3;
    const embedded = await createBackend({ config, backend: 'z3-wasm', fp: 'native' });
    const connect = (options) =>
      failures-- > 0 ? Promise.reject(new Error('no descriptors')) : embedded.connect(options);
    registerBackend('shaky', () => defineBackend({ ...embedded, connect }));
    await using solver = await createSolver({ config, solvers: ['shaky'] });
    while (failures > 0) await expect(solver.check({ assume: [n.gt(3)] })).rejects.toThrow('no descriptors');
    expect((await solver.check({ assume: [n.gt(3)] })).status).toBe('sat');
  });

  if (available(libraries.yices) && available(libraries.bitwuzla)) {
    test('it chooses by theory, and keeps the order that the user gives', async () => {
      await using solver = await createSolver({ config, threads: 1, search: 'off' });
      expect((await solver.check({ assume: [bits.ugt(3)] })).by).toBe('bitwuzla');
      expect((await solver.check({ assume: [n.gt(3)] })).by).toBe('yices');
      await using ordered = await createSolver({ config, threads: 1, solvers: ['Yices', 'bitwuzla'] });
      expect((await ordered.check({ assume: [bits.ugt(3)] })).by).toBe('yices');
    });

    test.each([1, 2])('a cross-check on %i threads has two answers', async (threads) => {
      await using solver = await createSolver({ config, threads, crossCheck: true, solvers: ['yices', 'bitwuzla'] });
      expect((await solver.check({ assume: [bits.ugt(3)] })).by.split(' and ').sort()).toEqual(['bitwuzla', 'yices']);
    });
  }

  test.each([
    [{ threads: 0 }, 'threads must be a whole number of at least 1'],
    [{ solvers: ['z4'] }, 'z4'],
    [{ solvers: ['auto'] }, 'cannot hold auto'],
    [{ solvers: ['z3-wasm'], crossCheck: true }, 'needs two solvers'],
    [{ backend: 'z3', crossCheck: true }, "needs the backend 'auto'"],
    [{ search: true }, 'search must be one of on, off, models, proofs'],
  ])('%j is refused', async (options, message) => {
    await expect(createSolver({ config, ...options })).rejects.toThrow(message);
  });
});

describe('a batch', () => {
  test('gives results in order, and a bad query loses nothing', async () => {
    const seen = [];
    const queries = [[bits.ugt(3), bits.ult(5)], bits, roundOff, x.gt(y), false];
    const results = await solveAll(queries, { config, jobs: 2, onResult: (_, index) => seen.push(index) });
    expect(results.map(({ status }) => status)).toEqual(['sat', 'error', 'unsat', 'sat', 'unsat']);
    expect(results[0].model.get(bits)).toBe(4n);
    expect(results[1].error).toBeInstanceOf(SortError);
    expect(seen.sort()).toEqual([0, 1, 2, 3, 4]);
  });

  test('keeps its answers when it is cancelled', async () => {
    const controller = new AbortController();
    const options = { config, jobs: 1, signal: controller.signal, onResult: () => controller.abort() };
    const results = await solveAll([bits.ugt(1), bits.ugt(2)], options);
    expect(results).toMatchObject([{ status: 'sat' }, { status: 'unknown', reason: 'cancelled' }]);
  });

  test('may be empty, and refuses wrong calls', async () => {
    expect(await solveAll([], { config })).toEqual([]);
    await expect(solveAll([true], { config, jobs: 0 })).rejects.toThrow('jobs must be');
    await expect(solveAll(x.gt(0))).rejects.toThrow('takes a list of queries');
  });
});

describe('several files on the command line', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'anysmt-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'a.smt2'), '(declare-const p Bool)(assert p)(check-sat)(assert (not p))(check-sat)');
  writeFileSync(join(cwd, 'b\nsat'), '(assert q)');
  writeFileSync(join(cwd, 'c.smt2'), '(check-sat)');
  const program = fileURLToPath(new URL('../bin/anysmt.js', import.meta.url));
  const solve = (...args) => spawnSync(process.execPath, [program, 'solve', ...args], { cwd, encoding: 'utf8' });

  test('answers come in order, and an error stays with its file', () => {
    const { stdout, stderr, status } = solve('--jobs', '2', 'a.smt2', 'b\nsat', 'c.smt2');
    expect(stdout).toMatch(/^; a.smt2\nsat\nunsat\n; b\?sat\n\(error .*\)\n; c.smt2\nsat\n$/);
    expect([stderr, status]).toEqual(['', 1]);
  });

  test('a file that is missing does not stop the others', () => {
    const { stdout, stderr, status } = solve('none.smt2', 'c.smt2');
    expect([stdout, status]).toEqual(['; c.smt2\nsat\n', 2]);
    expect(stderr).toContain('cannot read none.smt2');
  });
});
