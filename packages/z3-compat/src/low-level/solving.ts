// The low-level functions of solvers, optimisers, options and models. Each gets its context first.
import type { Term } from '@anysmt/smt-core';
import { AstVector } from '../collections.js';
import type { Context } from '../context.js';
import { Z3_lbool } from '../enums.js';
import { ensure } from '../errors.js';
import type { Expr, FuncDecl } from '../expr.js';
import type { Model } from '../solving/model.js';
import type { Optimize } from '../solving/optimize.js';
import type { Params } from '../solving/params.js';
import type { Problem } from '../solving/problem.js';
import { Scripts } from '../solving/scripts.js';
import type { Solver } from '../solving/solver.js';
import type { Arith } from '../theories/arith.js';
import type { Bool } from '../theories/bool.js';
import { type Insides, insides, type Name } from './insides.js';
import { spelt } from './terms.js';

type Any = Problem<'main'>;

const ANSWERS = { sat: Z3_lbool.Z3_L_TRUE, unsat: Z3_lbool.Z3_L_FALSE, unknown: Z3_lbool.Z3_L_UNDEF };

const check = async (_: Context, problem: Any, assumptions: Bool[] = []) =>
  ANSWERS[await problem.check(...assumptions)];

/** What has one name after `solver_` and after `optimize_`. */
const shared = {
  assert: (_: Context, problem: Any, formula: Bool) => problem.add(formula),
  assert_and_track: (_: Context, problem: Any, formula: Bool, label: Bool) => problem.addAndTrack(formula, label),
  push: (_: Context, problem: Any) => problem.push(),
  pop: (_: Context, problem: Any, count?: number) => problem.pop(count),
  check,
  get_model: (_: Context, problem: Any) => problem.model(),
  get_unsat_core: (_: Context, problem: Any) => problem.unsatCore(),
  get_assertions: (_: Context, problem: Any) => problem.assertions(),
  get_reason_unknown: (_: Context, problem: Any) => problem.reasonUnknown(),
  get_statistics: (_: Context, problem: Any) => problem.statistics(),
  from_string: (_: Context, problem: Any, text: string) => problem.fromString(text),
  from_file: (_: Context, problem: Any, path: string) => problem.fromFile(path),
  to_string: (_: Context, problem: Any) => String(problem),
  set_params(_: Context, problem: Any, params: Params): void {
    for (const [name, value] of params.values) problem.set(name, value);
  },
};

const sharedBy = <Owner extends string>(owner: Owner) =>
  Object.fromEntries(Object.entries(shared).map(([name, call]) => [`${owner}_${name}`, call])) as {
    [Key in keyof typeof shared as `${Owner}_${Key}`]: (typeof shared)[Key];
  };

const setParameter = (_: Context, params: Params, name: Name, value: boolean | number | string) =>
  params.set(String(name), value);
const constantsIn = (model: Model) => model.decls().filter((func) => func.arity() === 0);
const functionsIn = (model: Model) => model.decls().filter((func) => func.arity() > 0);
const hasValue = (model: Model, func: FuncDecl) => model.decls().some((each) => each.eqIdentity(func));

export const solvingFunctions = {
  ...sharedBy('solver'),
  ...sharedBy('optimize'),
  mk_solver: (z: Context) => new z.Solver(),
  mk_simple_solver: (z: Context) => new z.Solver(),
  mk_solver_for_logic: (z: Context, logic: Name) => new z.Solver(String(logic)),
  solver_check_assumptions: check,
  solver_reset: (_: Context, solver: Solver) => solver.reset(),
  solver_get_num_scopes: (_: Context, solver: Solver) => solver.numScopes(),
  solver_interrupt: (z: Context) => z.interrupt(),
  interrupt: (z: Context) => z.interrupt(),

  mk_optimize: (z: Context) => new z.Optimize(),
  optimize_minimize: (_: Context, optimize: Optimize, objective: Arith) => optimize.minimize(objective),
  optimize_maximize: (_: Context, optimize: Optimize, objective: Arith) => optimize.maximize(objective),
  optimize_assert_soft: (_: Context, optimize: Optimize, formula: Bool, weight: string, id?: Name) =>
    optimize.addSoft(formula, weight, id ?? ''),
  optimize_get_lower: (_: Context, optimize: Optimize, index: number) => optimize.getLower(index),
  optimize_get_upper: (_: Context, optimize: Optimize, index: number) => optimize.getUpper(index),

  mk_params: (z: Context) => new z.Params(),
  params_set_bool: setParameter,
  params_set_uint: setParameter,
  params_set_double: setParameter,
  params_set_symbol: setParameter,
  params_to_string: (_: Context, params: Params) => String(params),
  update_param_value: (z: Context, name: string, value: string) =>
    (insides.get(z) as Insides).settings.set(name, value),

  model_eval: (_: Context, model: Model, expr: Expr, completes: boolean) => model.eval(expr, completes),
  model_get_num_consts: (_: Context, model: Model) => constantsIn(model).length,
  model_get_const_decl: (_: Context, model: Model, index: number) => constantsIn(model)[index],
  model_get_num_funcs: (_: Context, model: Model) => functionsIn(model).length,
  model_get_func_decl: (_: Context, model: Model, index: number) => functionsIn(model)[index],
  model_has_interp: (_: Context, model: Model, func: FuncDecl) => hasValue(model, func),
  model_get_const_interp: (_: Context, model: Model, func: FuncDecl) =>
    hasValue(model, func) ? model.get(func) : null,
  model_translate: (_: Context, model: Model, target: Context) =>
    model.movedTo((insides.get(target) as Insides).kernel),
  model_to_string: (_: Context, model: Model) =>
    model
      .decls()
      .map((func) => `${func.name()} -> ${model.get(func)}\n`)
      .join(''),

  parse_smtlib2_string(
    z: Context,
    text: string,
    sortNames: Name[] = [],
    _sorts?: unknown,
    names: Name[] = [],
    funcs: FuncDecl[] = [],
  ) {
    ensure(sortNames.length === 0, 'parse_smtlib2_string takes no sorts here; declare them in the text');
    const [{ kernel }, scripts] = [insides.get(z) as Insides, new Scripts()];
    for (const [i, name] of names.entries()) scripts.declare(spelt(name), kernel.own(funcs[i]).head.symbol as Term);
    const formulas = scripts
      .read(text, false)
      .flatMap((stated) => (stated.kind === 'assert' ? [kernel.lift(stated.term)] : []));
    return new AstVector(kernel, formulas);
  },
};
