import { UsageError } from '@anysmt/smt-core';
import { applyOptions, type Driver, GaveUp, readPointers, readValue, type Setup } from '@anysmt/solver-host/child';
import { callsOf, type MathSat } from './api.js';
import { modelSyntax } from './model.js';
import { operatorsOf } from './operators.js';

const [UNSAT, SAT] = [0, 1];

function newConfig(api: MathSat, setup: Setup): bigint {
  const config = api.create_config();
  // After substituting, it can fail to make a model of integers that become bit-vectors beside arrays.
  if ((['integers', 'bitVectors', 'arrays'] as const).every((feature) => setup.features.includes(feature)))
    api.set_option(config, 'preprocessor.toplevel_propagation', 'false');
  applyOptions(setup, { seed: 'random_seed', needed: { model_generation: true } }, (name, value) => {
    if (api.set_option(config, name, String(value)) !== 0) throw new Error('there is no such option or value');
  });
  return config;
}

export function openDriver(api: MathSat, setup: Setup): Driver<bigint> {
  const config = newConfig(api, setup);
  const env = api.create_env(config);
  if (!env) throw new UsageError(`one of these options has a value out of range: ${JSON.stringify(setup.options)}`);
  const call = callsOf(api, env);
  const syntax = modelSyntax(api, env);
  const succeed = (status: number) => {
    if (status !== 0) throw new Error(api.last_error_message(env));
  };
  const assert = (formula: bigint) => succeed(api.assert_formula(env, formula));
  const lemmas: bigint[] = [];
  /** For each scope, how many of the lemmas the solver holds there. */
  const held = [0];
  return {
    operators: operatorsOf(call, setup.features, (lemma) => lemmas.push(lemma)),
    assert,
    push() {
      succeed(api.push_backtrack_point(env));
      held.push(held[held.length - 1]);
    },
    pop() {
      succeed(api.pop_backtrack_point(env));
      held.pop();
    },
    check(assumptions) {
      for (const lemma of lemmas.slice(held.pop())) assert(lemma);
      held.push(lemmas.length);
      const { length } = assumptions;
      const result = length > 0 ? api.solve_with_assumptions(env, assumptions, length) : api.solve(env);
      if (result === SAT || result === UNSAT) return result === SAT ? 'sat' : 'unsat';
      throw new GaveUp(`MathSAT gave up: ${api.last_error_message(env) || 'incomplete'}`);
    },
    core() {
      let list: bigint | undefined;
      const needed = readPointers((size) => (list = call('get_unsat_assumptions', size)));
      api.free(list);
      return needed;
    },
    value: (term, sort, element) => readValue(syntax, call('get_model_value', term), sort, element),
    dispose() {
      api.destroy_env(env);
      api.destroy_config(config);
    },
  };
}
