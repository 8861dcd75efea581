import { limits } from '@anysmt/smt-core/backend';
import type { Pointer } from '@anysmt/solver-host/portable';
import {
  type Adapter,
  applyOptions,
  type Driver,
  type Feature,
  GaveUp,
  readFunction,
  readValue,
  type Setup,
} from '@anysmt/solver-host/portable';
import { type Cvc5, checked } from './api.js';
import { Datatypes } from './datatypes.js';
import { logicOf } from './logic.js';
import { modelSyntax } from './model.js';
import { operatorsOf } from './operators.js';

const reasons: Readonly<Record<string, 'timeout' | 'memory'>> = {
  TIMEOUT: 'timeout',
  RESOURCEOUT: 'timeout',
  MEMOUT: 'memory',
};
const DECIDED_BY_DEFAULT: Setup['features'] = ['quantifiers', 'bitVectors', 'integers', 'reals'];

/** With other values, strings have another alphabet, and a value of a datatype may contain itself. */
const STANDARD_MEANING: Readonly<Record<string, string>> = { 'strings-alpha-card': '196608', 'dt-cyclic': 'true' };

function newSolver({ api, version }: Cvc5, manager: Pointer, setup: Setup): Pointer {
  const solver = api.new(manager);
  const has = (feature: Feature) => setup.features.includes(feature);
  // cvc5's default strategy for quantifiers is complete only for bit-vectors and linear arithmetic. Without these
  // others it finds no model of a recursive function, and gives up on most quantifiers over floats and modes.
  const strategy = has('recursion') ? 'fmf-fun' : 'mbqi';
  const needsStrategy = setup.features.some((feature) => !DECIDED_BY_DEFAULT.includes(feature));
  if (has('quantifiers') && needsStrategy) checked(api, api.set_option(solver, strategy, 'true'));
  // Coverings are the complete method for real polynomials. cvc5 uses them by itself only in logics without functions.
  if (has('nonlinear') && has('reals') && !has('quantifiers')) checked(api, api.set_option(solver, 'nl-cov', 'true'));
  // Later releases have these operators on strings by default.
  if ((has('strings') || has('sequences')) && version.startsWith('1.1.'))
    checked(api, api.set_option(solver, 'strings-exp', 'true'));
  // By default, cvc5 gives no value for a string of over 65,536 characters.
  if (has('strings') || has('sequences'))
    checked(api, api.set_option(solver, 'strings-model-max-len', String(limits.sequenceLength)));
  if (has('nestedDatatypes')) checked(api, api.set_option(solver, 'dt-nested-rec', 'true'));
  if (setup.interpolants) checked(api, api.set_option(solver, 'produce-interpolants', 'true'));
  // Confirming a core takes a second check.
  const incremental = setup.incremental || setup.cores;
  const needed = { incremental, 'produce-models': true, 'produce-unsat-assumptions': setup.cores };
  applyOptions(setup, { seed: 'seed', needed }, (name, value) => {
    if (Object.hasOwn(STANDARD_MEANING, name) && String(value) !== STANDARD_MEANING[name])
      throw new Error("formulas would no longer have SMT-LIB's meaning");
    checked(api, api.set_option(solver, name, String(value)));
  });
  checked(api, api.set_logic(solver, logicOf(setup.features)));
  return solver;
}

function answerOf({ api }: Cvc5, result: Pointer): 'sat' | 'unsat' {
  if (api.result_is_sat(result)) return 'sat';
  if (api.result_is_unsat(result)) return 'unsat';
  const explanation: string = api.unknown_explanation_to_string(api.result_get_unknown_explanation(result));
  throw new GaveUp(`cvc5 gave up: ${explanation.toLowerCase()}`, reasons[explanation]);
}

function openDriver(cvc5: Cvc5, setup: Setup): Driver<Pointer> {
  const { api, memory } = cvc5;
  const manager = api.term_manager_new();
  const solver = newSolver(cvc5, manager, setup);
  const datatypes = new Datatypes(cvc5, manager);
  const syntax = { ...modelSyntax(cvc5, manager), parts: datatypes.takeApart };
  let lastStepLimit = 0;
  function evaluate(term: Pointer): Pointer {
    const value = api.get_value(solver, term);
    // cvc5 can run out of distinct sequences of a small sort.
    if (!value && api.get_error_message().includes('model is not available'))
      throw new GaveUp('cvc5 answers sat, but has no model');
    return checked(api, value);
  }
  function check(assumed: readonly Pointer[]): 'sat' | 'unsat' {
    const result = assumed.length > 0 ? api.check_sat_assuming(solver, assumed.length, assumed) : api.check_sat(solver);
    // cvc5 instantiates a bound array with a constant array from its model, and then rejects that as unsupported.
    if (!result && api.get_error_message().includes('STORE_ALL'))
      throw new GaveUp('cvc5 cannot instantiate this quantifier over arrays');
    // Later releases answer `unknown` by themselves.
    if (!result && api.get_error_message().includes('Equality between regular expressions'))
      throw new GaveUp('cvc5 cannot compare these regular expressions');
    checked(api, result);
    try {
      return answerOf(cvc5, result);
    } finally {
      api.result_release(result);
    }
  }
  /** cvc5 can leave a needed assumption out of a core, so a core counts only once it has been refuted by itself. */
  function core(assumed: readonly Pointer[]): readonly Pointer[] {
    const claimed = new Set(memory.readPointers((size) => checked(api, api.get_unsat_assumptions(solver, size))));
    const kept = assumed.filter((assumption) => claimed.has(assumption));
    try {
      return kept.length < assumed.length && check(kept) === 'unsat' ? kept : assumed;
    } catch (error) {
      if (error instanceof GaveUp && error.reason !== 'memory') return assumed;
      throw error;
    }
  }
  return {
    operators: operatorsOf(cvc5, manager, solver, setup.features.includes('nonlinear'), datatypes),
    assumesFormulas: true,
    deepestTerm: 2_000,
    highestDegree: 64,
    assert: (formula) => checked(api, api.assert_formula(solver, formula)),
    push: () => checked(api, api.push(solver, 1)),
    pop: () => checked(api, api.pop(solver, 1)),
    check(assumed, _, stepLimit = 0) {
      if (stepLimit !== lastStepLimit)
        checked(
          api,
          api.set_option(solver, 'reproducible-resource-limit', String(Math.min(stepLimit, Number.MAX_SAFE_INTEGER))),
        );
      lastStepLimit = stepLimit;
      return check(assumed);
    },
    interpolant(others) {
      const { kinds } = cvc5;
      const make = (kind: number, args: readonly Pointer[]) =>
        checked(api, api.mk_term(manager, kind, args.length, args));
      const goal = make(kinds.NOT, others.length === 1 ? others : [make(kinds.AND, others)]);
      const found = api.get_interpolant(solver, goal);
      if (found) return api.term_to_string(found);
      throw new GaveUp(`cvc5 found no interpolant${api.has_error() ? `: ${api.get_error_message().trim()}` : ''}`);
    },
    core,
    value: (term, sort, element) => readValue(syntax, evaluate(term), sort, element),
    functionValue: (term, sort, element) =>
      setup.features.includes('quantifiers') ? readFunction(syntax, evaluate(term), sort, element) : undefined,
    dispose() {
      api.delete(solver);
      // Terms that are still handed out would keep the manager alive.
      api.term_manager_release(manager);
      api.term_manager_delete(manager);
    },
  };
}

export const adapterFor = (cvc5: Cvc5): Adapter<Pointer> => ({
  version: cvc5.version,
  open: (setup) => openDriver(cvc5, setup),
});
