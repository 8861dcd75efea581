// A solver in a thread meets deadlines, limits and crashes as one in a process does.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BitVec, constant, type Solver } from '@anysmt/smt-core';
import { expect, it } from 'vitest';

const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(16)));

function factoring(bits = 128) {
  const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(bits)).zeroExtend(bits));
  const odd = (base: bigint) => BigInt.asUintN(bits, base ** BigInt(bits)) | (1n << BigInt(bits - 1));
  return p.mul(q).eq(odd(3n) * odd(7n));
}

async function openWithStack(backend, options = {}): Promise<Solver> {
  const solver = await backend.open(options);
  solver.assert(x.ult(y));
  solver.push();
  solver.assert(y.ult(5));
  return solver;
}

async function expectStackIntact(solver: Solver) {
  expect((await solver.check({ assume: [x.eq(3)] })).model.get(y)).toBe(4n);
  expect((await solver.check({ assume: [x.eq(4)] })).status).toBe('unsat');
}

/** `entry` is the address of the adapter's module, and `crash` a backend with a formula on which its solver fails. */
export function itRunsInAThread(factory, entry: URL, crash?: { backend; formula; detail: RegExp }): void {
  it('ends a check at its deadline or on a signal, and leaves the event loop free', async () => {
    await using solver = await openWithStack(factory());
    let turns = 0;
    const ticker = setInterval(() => turns++, 1);
    expect(await solver.check({ assume: [factoring()], timeoutMs: 300 })).toMatchObject({ reason: 'timeout' });
    clearInterval(ticker);
    expect(turns).toBeGreaterThan(0);
    await expectStackIntact(solver);
    const signal = AbortSignal.timeout(100);
    expect(await solver.check({ assume: [factoring()], signal })).toMatchObject({ reason: 'cancelled' });
    await expectStackIntact(solver);
  });

  it.runIf(process.platform === 'linux')('leaves no thread at work after a deadline (Linux only)', async () => {
    const threads = () => readdirSync('/proc/self/task');
    await using solver = await openWithStack(factory());
    await expectStackIntact(solver);
    const before = threads();
    await solver.check({ assume: [factoring()], timeoutMs: 300 });
    await expect.poll(() => before.filter((id) => !threads().includes(id)), { timeout: 30_000 }).not.toEqual([]);
  });

  it('stops at its memory limit, which does not hold for the next session', async () => {
    const limited = await openWithStack(factory(), { memoryLimitMb: 30 });
    expect(await limited.check({ assume: [factoring(2048)] })).toMatchObject({ reason: 'memory' });
    await expectStackIntact(limited);
    await limited.dispose();
    await using free = await openWithStack(factory());
    expect(await free.check({ assume: [factoring(2048)], timeoutMs: 2_000 })).toMatchObject({ reason: 'timeout' });
  });

  if (crash)
    it('survives a crash', async () => {
      await using solver = await openWithStack(crash.backend, { rewrite: false });
      const result = await solver.check({ assume: [crash.formula] });
      expect(result).toMatchObject({ reason: 'crashed', detail: expect.stringMatching(crash.detail) });
      await expectStackIntact(solver);
    });

  it('names a module that is missing or is none', async () => {
    await expect(factory({ library: 'nowhere.wasm' }).open()).rejects.toThrow(/nowhere.wasm, which is no file/);
    const opening = factory({ library: fileURLToPath(import.meta.url) }).open();
    await expect(opening).rejects.toMatchObject({
      name: 'LibraryError',
      message: expect.stringMatching(/cannot use .*magic/),
    });
  });

  it('lets a program exit without dispose', () => {
    const code = `const solver = await (await import(${JSON.stringify(entry)})).${factory.name}().open();
      console.log((await solver.check()).status);`;
    const ended = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
      encoding: 'utf8',
      timeout: 100_000,
    });
    expect(ended).toMatchObject({ status: 0, stdout: 'sat\n', stderr: '' });
  });
}
