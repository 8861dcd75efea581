import { readFileSync } from 'node:fs';
import { bitwuzla } from '@anysmt/backend-bitwuzla';
import { boolector } from '@anysmt/backend-boolector';
import { cvc5 } from '@anysmt/backend-cvc5';
import { mathsat } from '@anysmt/backend-mathsat';
import { yices } from '@anysmt/backend-yices';
import { z3, z3Wasm } from '@anysmt/backend-z3';
import { defineBackend } from '@anysmt/smt-core/backend';
import { allows, operationsWhere, Pipeline } from '@anysmt/smt-core/internal';
import { recursive } from '@anysmt/smt-core/recursion';
import { describe, expect, it } from 'vitest';
import {
  Bool,
  constant,
  createBackend,
  createSolver,
  Float32,
  FunctionOf,
  fp2bv,
  Int,
  ite,
  optimizing,
} from '../dist/index.js';

const page = readFileSync(new URL('../../../docs/internals/architecture.md', import.meta.url), 'utf8');
const documented = Array.from(
  page
    .split(/^## /m)
    .find((text) => text.startsWith('Passes'))
    .matchAll(/^\| `(.+?)`/gm),
  ([, name]) => name,
);
const namesIn = (backend) => Pipeline.of(backend).passes.map(({ name }) => name);
const adapters = [z3, z3Wasm, bitwuzla, cvc5, yices, mathsat, boolector];

it("the manual's table is the list of passes, in order", () => {
  const lists = adapters.flatMap((adapter) => [fp2bv(adapter()), fp2bv(adapter(), { mode: 'all' })].map(namesIn));
  for (const names of lists) expect(names).toEqual(documented.filter((name) => names.includes(name)));
  expect(new Set(lists.flat())).toEqual(new Set(documented));
});

describe.each(adapters)('$name', (adapter) => {
  it('keeps one list, before the same bare solver, under any of our decorators', () => {
    const backend = adapter();
    const once = fp2bv(backend, { mode: 'all' });
    const often = fp2bv(optimizing(fp2bv(fp2bv(backend), { mode: 'all' })));
    expect(Pipeline.of(often).solver).toBe(Pipeline.of(backend).solver);
    expect(Pipeline.of(Pipeline.of(backend).solver).settings).toEqual({});
    expect(namesIn(often)).toEqual(namesIn(once));
    expect(often.capabilities).toEqual(once.capabilities);
  });
});

describe("a third party's decorator", () => {
  const x = constant('x', Float32);

  it.each([
    ['made with defineBackend', defineBackend],
    ['put together by hand', (parts) => parts],
  ])('%s stays between ours and the solver', async (_, complete) => {
    const [inner, seen] = [z3Wasm(), []];
    async function connect(options) {
      const session = await inner.connect(options);
      return { check: (query) => seen.push(query) && session.check(query), dispose: () => session.dispose() };
    }
    await using solver = await fp2bv(complete({ ...inner, connect }), { mode: 'all' }).open();
    expect((await solver.check({ assume: [x.isNaN()] })).status).toBe('sat');
    expect(String(seen[0].assumptions)).toContain('x.bits');
  });

  it('that only narrows the capabilities is believed', () => {
    const backend = z3Wasm();
    const narrowed = { ...backend, capabilities: { ...backend.capabilities, floats: undefined } };
    expect(Pipeline.of(fp2bv(narrowed)).settings.floats.lowersAll).toBe(true);
  });
});

it('a check on auto runs each pass once', async () => {
  const steps = [];
  const collect = (step) => steps.push(step) && step.steps.forEach(collect);
  await using solver = await createSolver({ config: false, solvers: ['z3-wasm'], fp: 'fp2bv', onTrace: collect });
  const [n, x] = [constant('n', Int), constant('x', Float32)];
  const isEven = recursive('isEven', FunctionOf([Int], Bool), (self, k) => ite(k.le(0), k.eq(0), self.apply(k.sub(2))));
  solver.assert(ite(x.isNaN(), isEven.apply(n), isEven.apply(n.add(2))), n.eq(3));
  expect((await solver.check()).status).toBe('unsat');
  const passes = steps.filter(({ kind }) => kind === 'pass').map(({ name }) => name);
  expect(passes).toEqual([
    'rewriter',
    'consequences',
    'definitions',
    'identities',
    'theorems',
    'circuits',
    'guards of recursion',
  ]);
});

describe('an operation', () => {
  const query = { scopes: [[]], assumptions: [], wantsCore: false, signal: new AbortController().signal };
  const given = {
    afresh: true,
    excludes: ['search'],
    solverTimeMs: 5000,
    stepLimit: 100_000,
    minimize: constant('n', Int),
    interpolate: true,
    horn: true,
  };

  it('of each kind but the trace is tried here', () => {
    expect(new Set([...Object.keys(given), 'trace'])).toEqual(new Set(['afresh', ...operationsWhere(() => true)]));
  });

  it.each(Object.entries(given))('%s is answered by a shortcut only if it says so', async (name, argument) => {
    const session = await (await createBackend({ config: false })).connect({});
    const answer = await session.check({ ...query, [name]: argument }).catch((error) => ({ by: error.name }));
    await session.dispose();
    expect(answer.by === 'guess').toBe(allows({ [name]: argument }, 'shortcut'));
  });
});
