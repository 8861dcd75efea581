import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { defineBackend } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { responses } from '../../smtlib/test/scripts.js';
import {
  and,
  BitVec,
  Bool,
  constant,
  createBackend,
  createSolver,
  evaluate,
  FunctionOf,
  forall,
  Int,
  literal,
  solveHorn,
} from '../dist/index.js';

const [n, m] = ['n', 'm'].map((name) => constant(name, Int));
const reached = constant('reached', FunctionOf([Int, Int], Bool));
/** A loop that counts to 100 in `n`, and in twos in `m`. */
const loop = [
  reached.apply(0, 0),
  forall([n, m], and(reached.apply(n, m), n.lt(100)).implies(reached.apply(n.add(1), m.add(2)))),
];
const always = (claim) => forall([n, m], reached.apply(n, m).implies(claim));

describe.each(['z3', 'z3-wasm', 'auto'])('on %s', (backend) => {
  it('a true claim comes with an invariant that is inductive and implies it', async () => {
    await using solver = await createSolver({ backend, config: false });
    const result = await solveHorn(solver, [...loop, always(m.ge(n))]);
    expect(result).toMatchObject({ status: 'sat' });
    expect(result.unchecked).toBeUndefined();
    const { parameters, body } = result.invariants.get(reached);
    const holds = (...values) =>
      evaluate(
        body,
        parameters.map((each, i) => [each, values[i]]),
      );
    expect([holds(0, 0), holds(50, 100), holds(5, 4)]).toEqual([true, true, false]);
    expect((await solver.check({ assume: [result.apply(reached.apply(n, m)), m.lt(n)] })).status).toBe('unsat');
  });

  it('a false claim is unsat, and the solver goes on as usual', async () => {
    await using solver = await createSolver({ backend, config: false });
    expect((await solveHorn(solver, [...loop, always(m.neq(14))])).status).toBe('unsat');
    expect((await solver.check({ assume: [reached.apply(7, 14).not()] })).status).toBe('sat');
  });

  it('clauses may be over bit-vectors', async () => {
    await using solver = await createSolver({ backend, config: false });
    const [x, even] = [constant('x', BitVec(4)), constant('even', FunctionOf([BitVec(4)], Bool))];
    const clauses = [
      even.apply(0),
      forall([x], even.apply(x).implies(even.apply(x.add(2)))),
      even.apply(5).implies(false),
    ];
    expect((await solveHorn(solver, clauses)).status).toBe('sat');
  });

  it('a predicate that Z3 inlines gets an invariant too', async () => {
    await using solver = await createSolver({ backend, config: false });
    const [k, summed] = [constant('k', Int), constant('summed', FunctionOf([Int], Bool))];
    const step = forall(
      [n, m, k],
      and(reached.apply(n, m), k.gt(n.mul(3).add(m.mul(5)))).implies(summed.apply(k.mul(2))),
    );
    const result = await solveHorn(solver, [...loop, step, forall([k], summed.apply(k).implies(k.gt(0)))]);
    expect(result).toMatchObject({ status: 'sat' });
    const isPossible = async (formula) => (await solver.check({ assume: [result.apply(formula)] })).status;
    expect([await isPossible(summed.apply(2)), await isPossible(summed.apply(0))]).toEqual(['sat', 'unsat']);
  });

  it('a script in the logic HORN gets its invariants as the model', async () => {
    const script = `(set-logic HORN) (declare-fun inv (Int) Bool) (assert (inv 0))
      (assert (forall ((x Int)) (=> (and (inv x) (< x 10)) (inv (+ x 1)))))
      (assert (forall ((x Int)) (=> (and (inv x) (> x 10)) false)))
      (check-sat) (get-value ((inv 10) (inv 11))) (get-model) (assert (=> (inv 10) false)) (check-sat)`;
    expect(await responses(await createBackend({ backend, config: false }), script)).toEqual([
      'sat',
      '(((inv 10) true) ((inv 11) false))',
      expect.stringMatching(/define-fun inv \(\(\S+ Int\)\) Bool/),
      'unsat',
    ]);
  });
});

it.each(['cvc5', 'yices', 'bitwuzla'])('%s says at once that it has no engine', async (backend) => {
  await using solver = await createSolver({ backend, config: false });
  await expect(solveHorn(solver, loop)).rejects.toThrow(`${backend} does not support Horn clauses`);
});

it('an invariant that does not hold is not passed on', async () => {
  const z3 = await createBackend({ backend: 'z3', fp: 'native', config: false });
  async function connect(options) {
    const session = await z3.connect(options);
    async function check(query) {
      const answer = await session.check(query);
      return query.horn ? { ...answer, invariants: new Map([[reached, '(= x0 x1)']]) } : answer;
    }
    return { check, dispose: () => session.dispose() };
  }
  await using solver = await defineBackend({ ...z3, edition: 3, connect }).open();
  expect(await solveHorn(solver, [...loop, always(m.ge(n))])).toMatchObject({
    status: 'unknown',
    detail: expect.stringContaining('do not satisfy the clauses'),
  });
});

it('the time limit holds', async () => {
  await using solver = await createSolver({ backend: 'z3', config: false });
  const squares = [reached.apply(0, 0), forall([n, m], reached.apply(n, m).implies(reached.apply(n.add(1), m.add(n))))];
  const result = await solveHorn(solver, [...squares, always(m.neq(10n ** 12n + 1n))], { timeoutMs: 300 });
  expect(result).toMatchObject({ status: 'unknown', reason: 'timeout' });
});

it('what is no set of clauses is refused with the cause', async () => {
  await using solver = await createSolver({ backend: 'z3', config: false });
  await expect(solveHorn(solver, [reached.apply(n, 0)])).rejects.toThrow("only predicates open, but 'n' is of Int");
  await expect(solveHorn(solver, [literal(Int, 1)])).rejects.toThrow('an array of formulas');
  await expect(solveHorn(solver, loop, { timeout: 1 })).rejects.toThrow('timeout');
  solver.assert(n.gt(0));
  await expect(solveHorn(solver, loop)).rejects.toThrow('without assertions');
});

const folder = new URL('../../../../shared/corpus/verifiers/chc-seahorn/', import.meta.url);

it.skipIf(!existsSync(folder))("SeaHorn's files get the verdicts of their programs", { timeout: 300_000 }, async () => {
  const backend = await createBackend({ backend: 'z3', config: false });
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.smt2')))
    expect(await responses(backend, readFileSync(new URL(name, folder)))).toEqual([
      name.includes('_true-unreach') ? 'sat' : 'unsat',
    ]);
});
