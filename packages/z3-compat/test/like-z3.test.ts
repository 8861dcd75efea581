// What Z3 takes although SMT-LIB does not, and its engine for Horn clauses.
import { describe, expect, test } from 'vitest';
import { DECLARATIONS, TERMS } from '../../smtlib/test/dialects.js';
import { agree, ourWorkbench } from './both.js';

describe("Z3 agrees on the meaning of the reader's", () => {
  // Z3 has `List` in its program, and not in `fromString`.
  test.each(TERMS.filter(([form, owner]) => owner === 'Z3' && !form.includes('List')))('%s', (_, __, fact) =>
    agree(({ solverOf }) => {
      const solver = solverOf();
      solver.fromString(`${DECLARATIONS} (assert (not ${fact}))`);
      return solver.check();
    }),
  );
});

test('mod takes reals', () =>
  agree(async ({ z, r, answer }) => [
    await answer(r.mod(z.Real.val(2)).eq(z.Int.val(1))),
    await answer(r.mod(z.Real.val(2)).gt(z.Int.val(1))),
  ]));

test('an exponent may be a variable', () =>
  agree(async ({ x, y, answer }) => [
    await answer(x.eq(2), y.eq(3), x.pow(y).neq(8)),
    await answer(x.eq(2), y.eq(3), x.pow(y).eq(8)),
  ]));

test('a model evaluates a quantifier', () =>
  agree(({ z, x, y, values }) => values([x.eq(1)], z.ForAll([y], y.mul(y).add(x).gt(0)))));

test('a fault in a script is worded as a response', () =>
  agree(({ solverOf }) => {
    try {
      solverOf().fromString('\n(assert nothing)');
    } catch (error) {
      return /^\(error "line \d+/.exec(error.message)[0];
    }
  }));

test('a limit in steps ends a check', () =>
  agree(({ x, y, solverOf }) => {
    const solver = solverOf(x.gt(1), y.gt(1), x.mul(y).eq(1_000_000_007n * 998_244_353n));
    solver.set('rlimit', 2000);
    return solver.check();
  }));

describe('Horn clauses', () => {
  function counting({ z, x }) {
    const [engine, reached] = [new z.Fixedpoint(), z.Function.declare('reached', z.Int.sort(), z.Bool.sort())];
    engine.set('engine', 'spacer');
    engine.registerRelation(reached);
    engine.addRule(reached.call(0));
    engine.addRule(z.ForAll([x], z.Implies(z.And(reached.call(x), x.lt(10)), reached.call(x.add(2)))));
    return { engine, reached };
  }

  test('a Fixedpoint derives what its rules give', () =>
    agree(async (workbench) => {
      const [{ z, x }, { engine, reached }] = [workbench, counting(workbench)];
      const some = (formula) => engine.query(z.Exists([x], z.And(reached.call(x), formula)));
      return [await some(x.eq(6)), await some(x.gt(11))];
    }));

  test('its invariant holds of what is derived, and excludes the query', async () => {
    const workbench = ourWorkbench();
    const [{ z, x, answer }, { engine, reached }] = [workbench, counting(workbench)];
    expect(await engine.query(z.Exists([x], z.And(reached.call(x), x.gt(11))))).toBe('unsat');
    expect(await answer(engine.getAnswer(), z.Or(reached.call(12), z.Not(reached.call(10))))).toBe('unsat');
  });

  test.each([
    [11, 'sat'],
    [9, 'unsat'],
  ])('a solver for the logic HORN decides the bound %i', async (bound, expected) => {
    const solver = new (ourWorkbench().z.Solver)('HORN');
    solver.fromString(`(declare-fun inv (Int) Bool) (assert (inv 0))
      (assert (forall ((x Int)) (=> (and (inv x) (< x 10)) (inv (+ x 1)))))
      (assert (forall ((x Int)) (=> (and (inv x) (> x ${bound})) false)))`);
    expect(await solver.check()).toBe(expected);
  });
});
