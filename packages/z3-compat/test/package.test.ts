import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import * as original from 'z3-solver';
import { available } from '../../solver-host/test/available.js';
import { libraries } from '../../solver-host/test/pinned.js';
import { init, killThreads, Z3Error } from '../src/index.js';
import { missingFromContext } from '../src/missing.js';
import { ourWorkbench } from './both.js';

afterEach(() => vi.unstubAllEnvs());

function membersOf(object) {
  const names = [];
  for (
    let owner = object;
    owner && owner !== Object.prototype && owner !== Function.prototype;
    owner = Object.getPrototypeOf(owner)
  )
    names.push(...Object.getOwnPropertyNames(owner));
  return names.filter((name) => !name.startsWith('_'));
}

/** One object of each kind. */
function samples(z) {
  const [int, float] = [z.Int.sort(), z.Float.sort32()];
  const [x, f] = [z.Int.const('x'), z.Function.declare('f', int, int)];
  const creations = 'Sort Function RecFunc Bool Int Real BitVec Float FloatRM String Seq Re Array Set Datatype'.split(
    ' ',
  );
  const exprs = [
    z.Bool.val(true),
    z.Int.val(1),
    z.Real.val(1),
    z.BitVec.val(1, 8),
    z.Float.val(1, float),
    z.String.val(''),
    z.Re.toRe(''),
    z.Set.empty(int),
    z.Array.const('a', int, int),
    z.ForAll([x], x.gt(0)),
  ];
  const made = [
    new z.Solver(),
    new z.Optimize(),
    new z.Model(),
    new z.Model().addFuncInterp(f, 0),
    new z.AstVector(),
    new z.AstMap(),
    z.RCFNum(1),
    f,
  ];
  return [z, ...creations.map((name) => z[name]), ...exprs, ...exprs.map(({ sort }) => sort), ...made];
}

test('every public member of z3-solver is here', async () => {
  const api = await original.init();
  const ours = samples(ourWorkbench().z);
  const absent = samples(api.Context('main')).flatMap((theirs, i) =>
    membersOf(theirs).filter((name) => !(name in ours[i])),
  );
  await original.killThreads(api.em);
  // Its types and its documentation have neither.
  expect([...new Set(absent)]).toEqual(['getInterp', 'getUniverse']);
});

test('what has no counterpart throws an error that names it, and the manual lists it', () => {
  const { api, z, solverOf } = ourWorkbench();
  const manual = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const uses = {
    ...Object.fromEntries(missingFromContext.map((name) => [name, () => new z[name]()])),
    mk_goal: () => api.Z3.mk_goal(),
    cube: () => solverOf().cube(),
    max_conflicts: () => solverOf().set('max_conflicts', 100),
  };
  for (const [name, use] of Object.entries(uses)) {
    expect(use).toThrow(Z3Error);
    expect(use).toThrow(name);
  }
  expect(missingFromContext.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

const backends = [
  'z3-wasm',
  ...Object.values(libraries)
    .filter(available)
    .map(({ name }) => name),
];

test.each(backends)('the configuration chooses %s, which solves floats and optimises', async (backend) => {
  vi.stubEnv('ANYSMT_BACKEND', backend);
  const { Context, em } = await init();
  const { BitVec, Float, FloatRM, Optimize, solve } = Context('main');
  const [x, byte] = [Float.const('x', Float.sort16()), BitVec.const('byte', 8)];
  expect((await solve(x.add(FloatRM.RNE(), x).eq(3))).eval(x).value()).toBe(1.5);
  const optimize = new Optimize();
  optimize.add(byte.urem(7).eq(0));
  optimize.maximize(byte);
  expect([await optimize.check(), optimize.model().eval(byte).value()]).toEqual(['sat', 252n]);
  await killThreads(em);
});

test.runIf(backends.includes('bitwuzla'))(
  'a theory that the chosen solver lacks is an error, after which it still works',
  async () => {
    vi.stubEnv('ANYSMT_BACKEND', 'bitwuzla');
    const { Context, em } = await init();
    const { Bool, Int, solve } = Context('main');
    await expect(solve(Int.const('x').gt(0))).rejects.toThrow(/bitwuzla/);
    expect(await solve(Bool.const('p'), Bool.const('p').not())).toBe('unsat');
    await killThreads(em);
  },
);
