// Runs in the browser, and posts what it saw to the test.
import { BitVec, constant, Float32, Int } from '@anysmt/smt-core';
import { z3Wasm } from '../dist/browser.js';

let workersStarted = 0;
globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    workersStarted++;
  }
};

async function observe() {
  const downloads = [];
  const open = () => z3Wasm({ library: '/z3/z3-built.js' }).open({ onDownload: (report) => downloads.push(report) });
  const solver = await open();
  const x = constant('x', Float32);
  solver.assert(x.mul(2).eq(3));
  const float = (await solver.check()).model.get(x).toNumber();

  const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(128)).zeroExtend(128));
  const factoring = p.mul(q).eq((3n ** 80n + 2n) * (7n ** 45n + 4n));
  const { reason } = await solver.check({ assume: [factoring], signal: AbortSignal.timeout(200) });
  const afterCancel = (await solver.check({ assume: [x.isNegative()] })).status;

  // Z3 runs its nonlinear tactics against timers, which need threads.
  solver.reset();
  const [a, b] = ['a', 'b'].map((name) => constant(name, Int));
  solver.assert(a.mul(a).mul(b).eq(18), a.gt(1));
  const integer = Number((await solver.check()).model.get(a));
  await solver.dispose();

  // A later session gets the same worker, and must find none of the earlier assertions in it.
  const startedBefore = workersStarted;
  const later = await open();
  const reused = [(await later.check({ assume: [a.eq(0)] })).status, workersStarted - startedBefore];
  await later.dispose();
  const ended = downloads.filter(({ hasEnded }) => hasEnded);

  const missing = await z3Wasm({ library: '/nowhere.js' })
    .open()
    .catch((error) => error.message);
  return { float, reason, afterCancel, integer, reused, ended, missing };
}

const seen = await observe().catch((error) => ({ error: String(error.stack) }));
await fetch('/seen', { method: 'POST', body: JSON.stringify(seen) });
