import { describe, expect, test } from 'vitest';
import * as original from 'z3-solver';
import * as ours from '../src/index.js';
import { agree, ourWorkbench } from './both.js';

/** The responses to some pieces of one script. */
async function evaluated({ Z3 }, ...texts) {
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  const responses = [];
  for (const text of texts) responses.push(await Z3.eval_smtlib2_string(context, text));
  Z3.del_context(context);
  return responses;
}

// z3-solver reads this text on a thread after its memory has been given up, and at times finds garbage. So its responses are recorded.
describe('eval_smtlib2_string', () => {
  const { api } = ourWorkbench();

  test.each([
    [
      'continues one script',
      ['(declare-const x Int) (assert (> x 2))', '(push) (assert (< x 2)) (check-sat) (pop)', '(check-sat)'],
      ['', 'unsat\n', 'sat\n'],
    ],
    [
      'prints values',
      [
        '(declare-const x Int) (declare-const b (_ BitVec 8)) (assert (and (= x (- 3)) (= b #x1f))) (check-sat)',
        '(get-value (x b))',
        '(eval (+ x 1))',
      ],
      ['sat\n', '((x (- 3))\n (b #x1f))\n', '(- 2)\n'],
    ],
    [
      'prints a model',
      ['(declare-const x Int) (assert (= x 3)) (check-sat) (get-model)'],
      ['sat\n(\n  (define-fun x () Int\n    3)\n)\n'],
    ],
    ['echoes', ['(echo "a b")'], ['a b\n']],
    [
      'gives a core',
      ['(set-option :produce-unsat-cores true) (assert (! false :named z)) (check-sat) (get-unsat-core)'],
      ['unsat\n(z)\n'],
    ],
    [
      'reports a fault in its text, and goes on',
      ['(get-value (y))', '(check-sat)'],
      [expect.stringMatching(/^\(error "line 1 column \d+: /), 'sat\n'],
    ],
  ])('%s', async (_, texts, expected) => {
    expect(await evaluated(api, ...texts)).toEqual(expected);
  });

  test('does not say sat of a script that has lost an assertion', async () => {
    expect(await evaluated(api, '(assert y)', '(check-sat)')).toEqual([
      expect.stringMatching(/^\(error .*'y'/),
      'unknown\n',
    ]);
  });

  test('keeps two contexts apart', async () => {
    const { Z3 } = api;
    const [first, second] = [Z3.mk_context(Z3.mk_config()), Z3.mk_context(Z3.mk_config())];
    await Z3.eval_smtlib2_string(first, '(declare-const x Int) (assert (> x x))');
    await Z3.eval_smtlib2_string(second, '(declare-const x Bool) (assert x)');
    const checks = [first, second].map((context) => Z3.eval_smtlib2_string(context, '(check-sat)'));
    expect(await Promise.all(checks)).toEqual(['unsat\n', 'sat\n']);
  });
});

test('a whole program builds terms, solves and reads the model', () =>
  agree(async ({ api: { Z3 } }) => {
    const context = Z3.mk_context(Z3.mk_config());
    const int = Z3.mk_int_sort(context);
    const [x, y] = ['x', 'y'].map((name) => Z3.mk_const(context, Z3.mk_string_symbol(context, name), int));
    const number = (value) => Z3.mk_int(context, value, int);
    const solver = Z3.mk_solver(context);
    Z3.solver_inc_ref(context, solver);
    Z3.solver_assert(context, solver, Z3.mk_eq(context, Z3.mk_add(context, [x, y]), number(10)));
    Z3.solver_assert(context, solver, Z3.mk_eq(context, Z3.mk_sub(context, [x, y]), number(-4)));
    const status = await Z3.solver_check(context, solver);
    const model = Z3.solver_get_model(context, solver);
    const value = Z3.model_eval(context, model, Z3.mk_mul(context, [x, y]), true);
    return [
      status,
      Z3.model_get_num_consts(context, model),
      Z3.get_numeral_string(context, value),
      Z3.get_ast_kind(context, value),
    ];
  }));

test('handles of the high-level API take part in pseudo-Booleans and cores', () =>
  agree(async ({ api: { Z3 }, z, p, q, solverOf }) => {
    const solver = solverOf();
    Z3.solver_assert(z.ptr, solver.ptr, Z3.mk_pbeq(z.ptr, [p.ast, q.ast], [2, 3], 3));
    const before = [await solver.check(), solver.model().eval(p), solver.model().eval(q), Z3.get_error_code(z.ptr)];
    solver.addAndTrack(p, 'label');
    const after = await solver.check();
    const core = Z3.solver_get_unsat_core(z.ptr, solver.ptr);
    const declaration = Z3.get_app_decl(z.ptr, Z3.to_app(z.ptr, Z3.ast_vector_get(z.ptr, core, 0)));
    const name = Z3.get_symbol_string(z.ptr, Z3.get_decl_name(z.ptr, declaration));
    return [before, after, Z3.ast_vector_size(z.ptr, core), name, p.ast === z.Bool.const('p').ast];
  }));

test('each maker of an operator makes that operator', () =>
  agree(async ({ api: { Z3 } }) => {
    const context = Z3.mk_context(Z3.mk_config());
    const integer = (value) => Z3.mk_int(context, value, Z3.mk_int_sort(context));
    const byte = (value) => Z3.mk_int(context, value, Z3.mk_bv_sort(context, 8));
    const onBytes =
      'and or xor nand nor xnor add sub mul udiv sdiv urem srem smod shl lshr ashr ult ule ugt uge slt sle sgt sge';
    const onIntegers = 'lt le gt ge mod rem div eq';
    const made = [
      ...onBytes.split(' ').map((name) => Z3[`mk_bv${name}`](context, byte(0xe9), byte(5))),
      ...onIntegers.split(' ').map((name) => Z3[`mk_${name}`](context, integer(-7), integer(-2))),
      ...['sign_ext', 'zero_ext', 'repeat', 'rotate_left', 'rotate_right'].map((name) =>
        Z3[`mk_${name}`](context, 4, byte(0xe9)),
      ),
      Z3.mk_extract(context, 7, 4, byte(0xe9)),
    ];
    const texts = [];
    for (const each of made) texts.push(Z3.ast_to_string(context, await Z3.simplify(context, each)));
    return texts;
  }));

test('global parameters are kept, and a global time limit holds', async () => {
  const { Z3, Context } = await ours.init();
  Z3.global_param_set('timeout', '200');
  const { Int, Solver } = Context('main');
  const [x, y, w] = Int.consts('x y w');
  const solver = new Solver();
  solver.add(x.pow(3).add(y.pow(3)).add(w.pow(3)).eq(33));
  expect([Z3.global_param_get('timeout'), await solver.check()]).toEqual(['200', 'unknown']);
});

test('the enumerations have the numbers of z3-solver', () => {
  const [theirs, own] = [original, ours].map((all) =>
    Object.fromEntries(Object.entries(all).filter(([name]) => name.startsWith('Z3_'))),
  );
  expect(Object.keys(own).sort()).toEqual(Object.keys(theirs).sort());
  expect(theirs).toMatchObject(own);
});

test('a wrong call throws, and leaves its message in the context', () => {
  const { api, z, x, p } = ourWorkbench();
  expect(() => api.Z3.mk_bvadd(z.ptr, x.ast, p.ast)).toThrow(/bvadd/);
  expect(api.Z3.get_error_msg(z.ptr, api.Z3.get_error_code(z.ptr))).toMatch(/bvadd/);
  expect(() => api.Z3.mk_true(7)).toThrow('the handle of a context');
});
