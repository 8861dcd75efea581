import { afterAll, expect } from 'vitest';
import * as original from 'z3-solver';
import * as ours from '../src/index.js';

const apis = { original: await original.init(), ours: await ours.init() };

afterAll(async () => {
  await Promise.all([original.killThreads(apis.original.em), ours.killThreads(apis.ours.em)]);
});

/** Z3 breaks long lines, and anysmt does not. */
function shown(value) {
  if (typeof value?.sexpr === 'function') return value.sexpr().replace(/\s+/g, ' ');
  return Array.isArray(value) ? value.map(shown) : value;
}

/** A context with some constants, and short ways to solve. */
function workbench(api) {
  const z = api.Context('main');
  const [x, y] = z.Int.consts('x y');
  const [r, t] = z.Real.consts('r t');
  const [p, q] = z.Bool.consts('p q');
  const [b, c] = z.BitVec.consts('b c', 8);
  const [s, u] = z.String.consts('s u');
  const solverOf = (...formulas) => {
    const solver = new z.Solver();
    solver.add(...formulas);
    return solver;
  };
  const answer = (...formulas) => solverOf(...formulas).check();
  const values = async (formulas, ...wanted) => {
    const model = await z.solve(...formulas);
    return wanted.map((expr) => model.eval(expr));
  };
  const simplified = async (exprs) => {
    const results = [];
    for (const expr of exprs) results.push(await z.simplify(expr));
    return results;
  };
  const f = z.Function.declare('f', z.Int.sort(), z.Int.sort());
  const a = z.Array.const('a', z.Int.sort(), z.Int.sort());
  const d = z.Float.const('d', z.Float.sort32());
  return { api, z, x, y, r, t, p, q, b, c, s, u, f, a, d, solverOf, answer, values, simplified };
}

export const ourWorkbench = () => workbench(apis.ours);

/** Runs a program on both packages, and expects one result. */
export async function agree(program) {
  const expected = shown(await program(workbench(apis.original)));
  expect(expected).toBeDefined();
  expect(shown(await program(workbench(apis.ours)))).toEqual(expected);
}

export async function bothRefuse(program) {
  for (const api of Object.values(apis)) await expect((async () => program(workbench(api)))()).rejects.toThrow();
}
