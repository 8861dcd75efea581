// These go through the built package, since the search thread loads its own bundle.
import { execFileSync } from 'node:child_process';
import { constant, Float32, Float64, forall, UsageError } from '@anysmt/smt-core';
import { defineBackend } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { fpSearch, search } from '../dist/index.js';

const [x, y] = ['x', '"`]);process.exit(1);//'].map((name) => constant(name, Float64));
/** Unsatisfiable because the number is prime, which neither intervals nor algebra can see. */
const endless = [
  x.mul(y).fpEq(2 ** 53 - 111),
  ...[x, y].flatMap((each) => [each.gt(1), each.roundToIntegral().fpEq(each)]),
];

const withoutIntervals = search({ proofs: false });

test('answers come with a model and the name of the method', async () => {
  await using solver = await search().open();
  solver.assert(x.mul(x).fpEq(y.add(2)), y.gt(5), x.lt(0));
  const result = await solver.check();
  expect(result.model.get(x).toNumber() ** 2).toBe(result.model.get(y).toNumber() + 2);
  expect(await solver.check({ assume: [x.gt(-2)] })).toMatchObject({ status: 'unsat', by: 'intervals' });
});

test('a core holds the conflict, and not everything', async () => {
  await using solver = await search().open();
  const conflict = [x.gt(2), x.mul(x).lt(3)];
  solver.assert(y.gt(1), y.lt(9), conflict);
  const { core } = await solver.check({ core: true });
  expect(core).toEqual(expect.arrayContaining(conflict));
  expect(core.length).toBeLessThan(4);
});

test('a search that is cut short leaves the solver usable', async () => {
  await using solver = await search().open();
  expect(await solver.check({ assume: endless, timeoutMs: 300 })).toMatchObject({ reason: 'timeout' });
  expect((await solver.check({ assume: [x.gt(y)] })).status).toBe('sat');
});

test('it steps aside for quantifiers', async () => {
  await using solver = await search().open();
  const z = constant('z', Float32);
  expect(await solver.check({ assume: [forall([z], z.isNaN().or(x.gt(0)))] })).toMatchObject({ reason: 'incomplete' });
});

test('the decorator answers for a backend that cannot, and stops it', async () => {
  await using solver = await fpSearch(withoutIntervals, { delayMs: 0 }).open();
  expect(await solver.check({ assume: [x.mul(x).lt(0)] })).toMatchObject({ status: 'unsat', by: 'intervals' });
  expect((await solver.check({ assume: [x.gt(y)] })).status).toBe('sat');
});

test('the backend answers alone within the delay', async () => {
  await using solver = await fpSearch(search({ models: false }), { delayMs: 1e6, proofs: false }).open();
  expect(await solver.check({ assume: [x.gt(1), x.lt(2)] })).toMatchObject({ status: 'sat', by: 'intervals' });
});

test('the search goes on when the backend gives up', async () => {
  const nothing = defineBackend({ ...search({ models: false, proofs: false }), name: 'nothing' });
  await using solver = await fpSearch(nothing, { delayMs: 1e6 }).open();
  expect((await solver.check({ assume: [x.gt(y)] })).status).toBe('sat');
});

test('an idle thread does not keep the program alive', () => {
  const script = `
    import { constant, Float32 } from '@anysmt/smt-core';
    import { search } from './dist/index.js';
    const solver = await search().open();
    console.log((await solver.check({ assume: [constant('x', Float32).gt(1)] })).status);`;
  const cwd = new URL('..', import.meta.url);
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd, timeout: 25_000 }).toString(),
  ).toBe('sat\n');
});

test('wrong options are refused', () => {
  expect(() => fpSearch(withoutIntervals, { delayMs: -1 })).toThrow(UsageError);
  expect(() => fpSearch(withoutIntervals, { delay: 1 })).toThrow("no option 'delay'");
  expect(() => search({ models: 'yes' })).toThrow('models must be true or false');
});
