import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { defineBackend } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { wasmBuild } from '../../backend-cadical/dist/index.js';
import { cluster, withRedis } from '../../queue/test/cluster.js';
import { available } from '../../solver-host/test/available.js';
import { EnumOf } from '../dist/datatypes.js';
import {
  ArrayOf,
  atMost,
  BitVec,
  Bool,
  constant,
  constantArray,
  createBackend,
  createSolver,
  exists,
  Float,
  Float16,
  Float64,
  FunctionOf,
  Int,
  RoundingMode,
  solveAll,
} from '../dist/index.js';
import { anysmt, scratch } from './program.js';

const { folder, write } = scratch();
const [u, v] = ['u', 'v'].map((name) => constant(name, BitVec(8)));
const [x, y] = ['x', 'y'].map((name) => constant(name, Float64));
const [h, p, n] = [constant('h', Float16), constant('p', Bool), constant('n', Int)];
const oddProduct = (word = u) => word.mul(word.add(1)).extract(0, 0).eq(1);

async function check(formulas, options = {}, checkOptions = {}) {
  await using solver = await createSolver({ config: false, certify: true, ...options });
  solver.assert(formulas);
  return await solver.check(checkOptions);
}

/** A backend with a fault: it refutes everything, with an empty core. */
function liar(onCheck = () => {}) {
  const session = { check: async () => onCheck() ?? { status: 'unsat', core: [] }, dispose: async () => {} };
  const capabilities = {
    theories: [
      'bitVectors',
      'arrays',
      'constantArrays',
      'nestedArrays',
      'functions',
      'integers',
      'reals',
      'quantifiers',
    ],
  };
  return defineBackend({ name: 'liar', capabilities, connect: async () => session });
}

if (available(wasmBuild)) {
  describe('certify', () => {
    const Tiny = Float(3, 3);
    const [a, b] = ['a', 'b'].map((name) => constant(name, ArrayOf(Tiny, Tiny)));
    const [s, t] = ['s', 't'].map((name) => constant(name, Tiny));
    const [f, mode] = [constant('f', FunctionOf([Tiny], BitVec(8))), constant('mode', RoundingMode)];

    it.each([
      ['false', false],
      ['what the rewriter refutes', u.ult(u)],
      ['vectors', oddProduct()],
      ['floats in any mode', h.mul(h, mode).lt(0)],
      ['a definition by IEEE equality', [x.fpEq(y.abs()), x.lt(0)]],
      ['the one NaN, in a function', [s.isNaN(), t.isNaN(), f.apply(s).neq(f.apply(t))]],
      ['the one NaN, in arrays', [a.select(s).isNaN(), t.isNaN(), a.store(s, t).neq(a)]],
      ['equal arrays', [a.store(s, s).eq(b.store(t, t)), a.select(1).neq(b.select(1)), s.neq(1), t.neq(1)]],
      ['an unspecified result', [s.eq(t.neg().neg()).or(p), p.not(), s.toUnsigned(2).neq(t.toUnsigned(2))]],
    ])('certifies %s', async (_, formulas) => {
      expect(await check(formulas)).toMatchObject({
        status: 'unsat',
        by: expect.stringMatching(/^certified \((cadical|intervals)\)$/),
      });
    });

    it.each([1, 2])('certifies by intervals what clauses cannot, on %i threads', async (threads) => {
      const bulge = x
        .mul(y)
        .mul(x.add(y))
        .div(x.mul(x).add(y.mul(y)).sqrt());
      const result = await check([x.ge(1), x.le(2), y.ge(1), y.le(2), bulge.gt(5.7)], { threads });
      expect(result).toMatchObject({ status: 'unsat', by: 'certified (intervals)' });
    });

    it('gives models, cores and optima in a series of checks', async () => {
      await using solver = await createSolver({ config: false, certify: true });
      solver.assert(u.ugt(9));
      solver.push();
      solver.assert(v.eq(u.add(1)));
      expect((await solver.check({ assume: [v.eq(20)] })).model.get(u)).toBe(19n);
      expect((await solver.check({ assume: [p, u.ult(3)], core: true })).core).toEqual([u.ugt(9), u.ult(3)]);
      solver.pop();
      expect((await solver.minimize(u)).model.get(u)).toBe(10n);
    });

    it.each([
      ['vectors', u.mul(v).eq(77)],
      ['a zero of the other sign', [x.fpEq(y), x.neq(y)]],
      ['a cycle of definitions', [u.eq(v.add(1)), v.eq(u.sub(1))]],
      ['unspecified zeros', s.min(t).neq(t.min(s))],
      ['arrays that differ in one cell', [a.neq(b), a.store(s, t).eq(b)]],
    ])('does not believe a wrong unsat about %s', async (_, formulas) => {
      const detail = expect.stringMatching(/^the unsat of liar is not certified: .*the clauses have a model/);
      expect(await check(formulas, { backend: liar(), timeoutMs: 5_000 })).toMatchObject({
        status: 'unknown',
        reason: 'incomplete',
        detail,
      });
    });

    it('does not believe a wrong core', async () => {
      expect((await check([u.ugt(9), u.ult(3)], { backend: liar() }, { core: true })).core).toHaveLength(2);
    });

    it.each([
      ['integers', n.gt(0)],
      ['integers', n.eq(n)],
      ['reals', x.toReal().gt(0)],
      ['quantifiers', exists([u], u.ugt(v))],
      ['datatypes', constant('colour', EnumOf('Colour', ['red', 'green'])).eq('red')],
      ['counting', atMost(2, [p, u.eq(1), u.eq(2), v.eq(3)])],
      ['arrays as indices', constant('set', ArrayOf(a.sort, Bool)).select(a)],
      ['floats as indices', constantArray(a.sort, 1).eq(a)],
    ])('refuses %s by name, before any solving', async (theory, formula) => {
      const refusal = { name: 'UnsupportedError', message: expect.stringMatching(new RegExp(`${theory}.*certif`)) };
      await expect(check(formula, { backend: liar(expect.unreachable) })).rejects.toMatchObject(refusal);
    });

    it('refuses to stand behind a decorator, which hides the assertions as written', async () => {
      const inner = await createBackend({ config: false, certify: true });
      async function connect(options) {
        const session = await inner.connect(options);
        return { check: (query) => session.check({ ...query }), dispose: () => session.dispose() };
      }
      await using solver = await defineBackend({ ...inner, connect }).open();
      await expect(solver.check()).rejects.toThrow(/must see the assertions as written/);
    });

    const [big, large] = ['big', 'large'].map((name) => constant(name, BitVec(2_048)));
    const endless = big.mul(large.add(1)).neq(big.mul(large).add(big));

    it('keeps the time limit and the memory limit, and goes on afterwards', async () => {
      await using solver = await createSolver({ config: false, certify: true, backend: liar(), memoryLimitMb: 40 });
      expect(await solver.check({ assume: [endless] })).toMatchObject({ status: 'unknown', reason: 'memory' });
      const [i, j] = [big, large].map((word) => word.extract(23, 0));
      expect(await solver.check({ assume: [i.mul(j.add(1)).neq(i.mul(j).add(i))], timeoutMs: 300 })).toMatchObject({
        reason: 'timeout',
      });
      expect((await solver.check({ assume: [oddProduct()] })).status).toBe('unsat');
    });

    it('names a module that is missing', async () => {
      await expect(check(true, { backends: { cadical: { library: 'nowhere.wasm' } } })).rejects.toThrow(
        /nowhere.wasm, which is no file/,
      );
    });
  });

  describe('a cache', () => {
    it('serves a certified check only from a certificate, whatever the names', async () => {
      const cache = join(folder, 'cache');
      await check(oddProduct(), { cache, certify: false });
      expect((await check(oddProduct(), { cache })).by).toBe('certified (cadical)');
      expect((await check(oddProduct(v), { cache, backend: liar(expect.unreachable) })).by).toBe('certified (cache)');
    });

    it('does not pass a stored unsat off as certified', async () => {
      const options = { cache: join(folder, 'lied to'), backend: liar() };
      expect((await check(u.eq(1), { ...options, certify: false })).status).toBe('unsat');
      expect(await check(u.eq(1), options)).toMatchObject({
        status: 'unknown',
        detail: expect.stringMatching(/unsat of cache \(liar\) is not certified/),
      });
    });

    it('checks a certificate again, so that a forged one is a miss', async () => {
      const cache = join(folder, 'forged');
      await check(oddProduct(), { cache });
      const files = readdirSync(cache, { recursive: true })
        .filter((name) => /[\da-f]{64}$/.test(name))
        .map((name) => join(cache, name));
      const file = files.find((each) => readFileSync(each, 'utf8').includes('"certificate"'));
      const body = readFileSync(file, 'utf8')
        .split('\n')[1]
        .replace(/"proof":".*?"/, '"proof":"9999 0 0\\n"');
      writeFileSync(file, `${createHash('sha256').update(basename(file)).update(body).digest('hex')}\n${body}`);
      expect((await check(oddProduct(), { cache })).by).toBe('certified (cadical)');
      expect((await check(oddProduct(), { cache })).by).toBe('certified (cache)');
    });
  });

  withRedis('a queue', () => {
    it('has its workers certify, and brings their certificates back', async (test) => {
      const redis = await cluster(test);
      await redis.worker();
      const results = await solveAll([oddProduct(), u.mul(3).eq(1), [x.gt(1), x.mul(x).lt(1)]], {
        queue: redis.url,
        config: false,
        certify: true,
      });
      expect(results.map(({ status, by }) => `${status} ${by.startsWith('certified')}`)).toEqual([
        'unsat true',
        'sat false',
        'unsat true',
      ]);
      const file = write('square.smt2', '(declare-const u (_ BitVec 8))(assert (= (bvmul u u) #x02))(check-sat)');
      const env = { ANYSMT_CADICAL_WASM_LIBRARY: 'nowhere.wasm' };
      const certificate = join(folder, 'queued');
      expect((await anysmt(['solve', '--queue', redis.url, '--certificate', certificate, file], { env })).stdout).toBe(
        'unsat\n',
      );
      expect((await anysmt(['check', file, certificate])).stdout).toBe('check 1: unsat, certified\n');
    });

    it('says so when no worker can', async (test) => {
      const redis = await cluster(test);
      await redis.worker([
        '--config',
        write('without.json', '{ "solvers": ["z3"], "backends": { "cadical": { "library": "nowhere.wasm" } } }'),
      ]);
      await expect(solveAll([false], { queue: redis.url, config: false, certify: true })).rejects.toThrow(
        /cannot certify/,
      );
    });
  });
}
