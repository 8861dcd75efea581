import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wasmBuild } from '@anysmt/backend-bitwuzla';
import { z3Wasm } from '@anysmt/backend-z3';
import { defineBackend } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { constant, createSolver, Float64, Int, registerBackend } from '../dist/index.js';
import { anysmt, scratch } from './program.js';

const n = constant('n', Int);
const config = false;

it('a solver that misses a deadline in its first check lives on', async () => {
  let starts = 0;
  const session = await z3Wasm().connect({ onStart: () => starts++ });
  const ask = (signal) =>
    session.check({ scopes: [[n.mul(7).gt(n.add(100))]], assumptions: [], wantsCore: false, signal });
  await expect(ask(AbortSignal.timeout(1))).rejects.toMatchObject({ name: 'TimeoutError' });
  expect((await ask(new AbortController().signal)).status).toBe('sat');
  expect(starts).toBe(1);
  await session.dispose();
});

describe('waitForStart', () => {
  let answered = 0;
  const inner = z3Wasm();
  const connect = async (options) => {
    const session = await inner.connect(options);
    return { check: (query) => session.check(query).finally(() => answered++), dispose: () => session.dispose() };
  };
  registerBackend('watched', () => defineBackend({ ...inner, edition: 2, connect }));

  it.each([{ backend: 'watched' }, { solvers: ['watched'] }])(
    'has %j answer before the solver is open',
    async (choice) => {
      answered = 0;
      await (await createSolver({ config, ...choice })).dispose();
      expect(answered).toBe(0);
      await using solver = await createSolver({ config, ...choice, waitForStart: true });
      expect(answered).toBeGreaterThan(0);
      expect((await solver.check({ assume: [n.gt(3), n.lt(5)] })).model.get(n)).toBe(4n);
    },
  );
});

it('the passes of a first check run while the solver starts', async () => {
  const inner = z3Wasm();
  const steps = [];
  let start: () => void;
  const started = new Promise((resolve) => (start = resolve));
  const connect = (options) => started.then(() => inner.connect(options));
  registerBackend('held', () => defineBackend({ name: 'held', capabilities: { theories: ['bitVectors'] }, connect }));
  await using solver = await createSolver({
    config,
    solvers: ['held'],
    search: 'off',
    sketch: false,
    onTrace: (step) => steps.push(step),
  });
  const x = constant('x', Float64);
  expect(await solver.check({ assume: [x.add(x).lt(x)], timeoutMs: 1_000 })).toMatchObject({ reason: 'timeout' });
  expect(JSON.stringify(steps)).toContain('"circuits"');
  start();
  expect((await solver.check({ assume: [x.add(x).lt(x)] })).status).toBe('sat');
});

it("a backend of the user's keeps the name of a WebAssembly build", async () => {
  registerBackend('cvc5-wasm', () => ({ ...z3Wasm(), name: 'theirs' }));
  await using named = await createSolver({ config, backend: 'cvc5-wasm' });
  expect(named.name).toBe('theirs');
  await using auto = await createSolver({
    config,
    backends: { 'bitwuzla-wasm': { module: './theirs.js', library: 'none' } },
  });
  expect((await auto.check({ assume: [n.mul(n).eq(49)] })).status).toBe('sat');
});

if (available(wasmBuild)) {
  describe("a WebAssembly build's machine code", () => {
    const { folder, write } = scratch();
    const query = write('square.smt2', '(declare-const x (_ BitVec 8)) (assert (= (bvmul x x) #x02)) (check-sat)');
    const home = {
      HOME: folder,
      XDG_CACHE_HOME: join(folder, 'Library/Caches'),
      LOCALAPPDATA: join(folder, 'Library/Caches'),
    };
    const env = { ...home, ANYSMT_HOME: join(folder, 'no-libraries') };
    const kept = join(home.XDG_CACHE_HOME, 'anysmt/compiled/bitwuzla.wasm');
    const code = () => join(kept, readdirSync(kept)[0].replace('.attempts', ''));
    const note = () => `${code()}.attempts`;
    async function solve() {
      const { stdout, stderr } = await anysmt(['solve', '--stats', query], { env });
      expect(stdout + stderr).toMatch(/^unsat\n.*unsat by bitwuzla-wasm/);
    }

    it('is made after the second run, and is used from then on', async () => {
      await solve();
      expect([readFileSync(note(), 'utf8'), existsSync(code())]).toEqual(['0\n', false]);
      await solve();
      await expect.poll(() => existsSync(note()), { timeout: 400_000, interval: 200 }).toBe(false);
      await solve();
      expect([existsSync(note()), existsSync(code())]).toEqual([false, true]);
    }, 500_000);

    it('is not used when it is damaged, and the program waits for an attempt that follows a failed one', async () => {
      const damaged = readFileSync(code());
      damaged[damaged.length >> 1] ^= 1;
      writeFileSync(code(), damaged);
      writeFileSync(note(), '0\n0\n');
      await solve();
      expect(readFileSync(code()).equals(damaged)).toBe(false);
      expect(statSync(code()).size).toBeGreaterThan(statSync(wasmBuild.require().path).size);
    }, 500_000);
  });
}
