import { defineBackend } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { z3Wasm } from '../../backend-z3/dist/index.js';
import {
  BitVec,
  constant,
  createSolver,
  distinct,
  Float32,
  Float64,
  Int,
  printScript,
  UnsupportedError,
} from '../dist/index.js';
import { anysmt, scratch } from './program.js';

const { folder, write } = scratch();
const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(32)));
const factors = (product) => [p.zeroExtend(32).mul(q.zeroExtend(32)).eq(product), p.ugt(1), q.ugt(1)];
const HARD = factors(2n ** 61n - 1n);
const pigeons = Array.from({ length: 6 }, (_, i) => constant(`pigeon${i}`, BitVec(4)));
const CROWDED = [distinct(pigeons), ...pigeons.map((pigeon) => pigeon.ult(5))];

describe.each([
  {},
  { backend: 'z3-wasm' },
  { backend: 'z3' },
  { backend: 'cvc5' },
  { backend: 'cvc5-wasm' },
  { backend: 'cadical' },
])('a limit in steps, with %j', (options) => {
  const isOptional = options.backend?.startsWith('cvc5') && process.env.CI !== 'true';
  const open = (skip, more) =>
    createSolver({ ...options, ...more }).catch((error) => (isOptional ? skip(error.message) : Promise.reject(error)));

  it('ends a hard check, and the solver goes on without it', async ({ skip }) => {
    await using solver = await open(skip);
    expect(await solver.check({ assume: HARD, stepLimit: 500 })).toMatchObject({
      status: 'unknown',
      reason: 'timeout',
    });
    expect((await solver.check({ assume: CROWDED, stepLimit: 1 })).status).toBe('unknown');
    expect((await solver.check({ assume: CROWDED })).status).toBe('unsat');
    expect((await solver.check({ assume: factors(35), stepLimit: 1e9 })).status).toBe('sat');
  });

  it('is reached at the same step on every run', async ({ skip }) => {
    async function isEnough(stepLimit) {
      await using solver = await open(skip, { stepLimit });
      solver.assert(CROWDED);
      return (await solver.check()).status === 'unsat';
    }
    let [tooFew, enough] = [1, 2 ** 20];
    while (enough - tooFew > 1) {
      const middle = (tooFew + enough) >> 1;
      if (await isEnough(middle)) enough = middle;
      else tooFew = middle;
    }
    for (let run = 0; run < 2; run++) expect([await isEnough(tooFew), await isEnough(enough)]).toEqual([false, true]);
  }, 120_000);
});

describe('a limit in steps', () => {
  it('is refused by a solver that counts none, and where answers are raced', async () => {
    for (const options of [{ backend: 'bitwuzla-wasm' }, { certify: true }]) {
      await using solver = await createSolver(options);
      await expect(solver.check({ stepLimit: 5 })).rejects.toThrow(UnsupportedError);
    }
    await using solver = await createSolver({ crossCheck: true });
    await expect(solver.check({ stepLimit: 5 })).rejects.toThrow('a cross-check cannot have a limit in steps');
    await expect(createSolver({ stepLimit: 0.5 })).rejects.toThrow('stepLimit');
  });

  it('does not pass a decorator that was written before it', async () => {
    await using solver = await defineBackend({ ...z3Wasm(), edition: 2 }).open();
    await expect(solver.check({ stepLimit: 5 })).rejects.toThrow('has no limit in steps');
  });

  it('ends an optimisation', async () => {
    await using solver = await createSolver();
    solver.assert(HARD);
    expect(await solver.minimize(p, { stepLimit: 200 })).toMatchObject({ status: 'unknown', reason: 'timeout' });
  });

  it('is kept apart in the cache', async () => {
    await using solver = await createSolver({ cache: `${folder}/cache` });
    solver.assert(CROWDED);
    expect((await solver.check()).status).toBe('unsat');
    expect((await solver.check({ stepLimit: 1 })).status).toBe('unknown');
  });

  it('comes from a flag and from a script', async () => {
    const hard =
      '(declare-const p (_ BitVec 32))(assert (= (_ bv0 64) (bvurem (_ bv2305843009213693951 64) ((_ zero_extend 32) p))))(assert (bvugt p #x00000001))(check-sat)';
    expect((await anysmt(['solve', '--steps', '100'], { input: hard })).stdout).toBe('unknown\n');
    for (const option of [':rlimit', ':reproducible-resource-limit'])
      expect((await anysmt(['solve'], { input: `(set-option ${option} 100)${hard}` })).stdout).toBe('unknown\n');
    const input = '(set-option :rlimit 0)(set-option :rlimit 100)(check-sat)';
    expect((await anysmt(['solve', '--backend', 'bitwuzla-wasm'], { input })).stdout).toBe('unsupported\nsat\n');
  });
});

describe('the deterministic mode', () => {
  const [x, y] = ['x', 'y'].map((name) => constant(name, Float64));
  const [small, n, m] = [constant('small', Float32), constant('n', Int), constant('m', Int)];
  const queries = [
    [x.mul(y).sub(x.div(y)).gt(3), x.add(y).lt(7), y.gt(1)],
    [small.mul(small).toBits().extract(7, 0).eq(0x5a), small.gt(1), n.mul(3).eq(m.add(1))],
    [p.mul(q).eq(0x12345679), p.ugt(1), q.ugt(1)],
    [n.mul(7).add(m.mul(11)).eq(1000), n.neq(m)],
  ];

  async function modelsOf(order, threads) {
    await using solver = await createSolver({ deterministic: true, threads });
    const models = [];
    for (const i of order) models[i] = `${(await solver.check({ assume: queries[i] })).model}`;
    return models;
  }

  it('gives a query the same model, whatever came before and however many threads there are', async () => {
    const first = await modelsOf([0, 1, 2, 3], 2);
    expect(first.join()).not.toContain('undefined');
    expect(await modelsOf([3, 2, 1, 0, 2, 1], 2)).toEqual(first);
    expect(await modelsOf([1, 3, 0, 2], 1)).toEqual(first);
  });

  it('gives the same models in other processes, which compete for the cores', async () => {
    const script = write('models.smt2', queries.map((query) => `(reset)\n${printScript(query)}(get-model)\n`).join(''));
    const runs = await Promise.all([1, 2, 3].map(() => anysmt(['solve', '--deterministic', script])));
    expect(runs[0].stdout.match(/^sat$/gm)).toHaveLength(queries.length);
    expect(new Set(runs.map(({ stdout }) => stdout)).size).toBe(1);
  });

  it('still proves by algebra, and takes its cores from a solver', async () => {
    await using solver = await createSolver({ deterministic: true });
    expect((await solver.check({ assume: [x.ge(1), x.le(100), x.mul(x).sqrt().neq(x)] })).status).toBe('unsat');
    const { core } = await solver.check({ assume: [x.gt(1), y.gt(1), x.lt(0)], core: true });
    expect(core).toEqual([x.gt(1), x.lt(0)]);
  });

  it.each([
    [{ backend: 'z3' }, "needs the backend 'auto'"],
    [{ crossCheck: true }, 'cannot go with crossCheck'],
    [{ certify: true }, 'cannot go with certify'],
  ])('is refused with %j', async (options, cause) => {
    await expect(createSolver({ deterministic: true, ...options })).rejects.toThrow(cause);
  });
});
