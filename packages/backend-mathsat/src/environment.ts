import { UsageError } from '@anysmt/smt-core';
import { applyOptions, GaveUp, type NativeOptions, type Setup } from '@anysmt/solver-host/child';
import { type MathSat, takeString } from './api.js';

const [UNSAT, SAT] = [0, 1];

/** MathSAT interpolates from a proof, which it does not keep for eager bit-blasting or for equalities between theories. */
const INTERPOLATION = { interpolation: 'true', 'theory.bv.eager': 'false', 'theory.eq_propagation': 'false' };

/** With these, MathSAT's models are least reliable. */
const hasArraysOrFunctions = ({ features }: Setup): boolean =>
  features.includes('arrays') || features.includes('functions');

function newConfig(api: MathSat, setup: Setup): bigint {
  const config = api.create_config();
  // After top-level substitutions, MathSAT can fail to make a model of integers that become bit-vectors beside arrays.
  if ((['integers', 'bitVectors', 'arrays'] as const).every((feature) => setup.features.includes(feature)))
    api.set_option(config, 'preprocessor.toplevel_propagation', 'false');
  // With equality propagation, equal arrays of bit-vectors can get different elements.
  if (setup.features.includes('arrays')) api.set_option(config, 'theory.eq_propagation', 'false');
  // The default way of bit-blasting gives models that break the laws of arrays and functions.
  if (hasArraysOrFunctions(setup)) api.set_option(config, 'theory.bv.bit_blast_mode', '2');
  // Without Boolean models, MathSAT can crash or fail to make a model in a later check.
  if (hasArraysOrFunctions(setup)) api.set_option(config, 'bool_model_generation', 'true');
  if (setup.interpolants)
    for (const [name, value] of Object.entries(INTERPOLATION)) api.set_option(config, name, value);
  // Only this method for floats, abstract conflict-driven learning, gives interpolants.
  if (setup.interpolants && setup.features.includes('floats')) api.set_option(config, 'theory.fp.mode', '2');
  applyOptions(setup, { seed: 'random_seed', needed: { model_generation: true } }, (name, value) => {
    if (api.set_option(config, name, String(value)) !== 0) throw new Error('there is no such option or value');
  });
  return config;
}

/** One solver of MathSAT's, with its configuration. */
export class Environment {
  readonly handle: bigint;
  readonly #api: MathSat;
  readonly #setup: Setup;
  readonly #config: bigint;

  constructor(api: MathSat, setup: Setup, termsOf?: Environment) {
    this.#api = api;
    this.#setup = setup;
    this.#config = newConfig(api, setup);
    this.handle = termsOf ? api.create_shared_env(this.#config, termsOf.handle) : api.create_env(this.#config);
    if (!this.handle)
      throw new UsageError(`one of these options has a value out of range: ${JSON.stringify(setup.options)}`);
  }

  /** An empty solver with the same terms and further options. It must be disposed of before this one. */
  sibling(options: NativeOptions): Environment {
    return new Environment(this.#api, { ...this.#setup, options: { ...this.#setup.options, ...options } }, this);
  }

  assert(formula: bigint): void {
    this.#succeed(this.#api.assert_formula(this.handle, formula));
  }

  push(): void {
    this.#succeed(this.#api.push_backtrack_point(this.handle));
  }

  pop(): void {
    this.#succeed(this.#api.pop_backtrack_point(this.handle));
  }

  solve(assumptions: readonly bigint[]): 'sat' | 'unsat' {
    const [api, env, { length }] = [this.#api, this.handle, assumptions];
    const result = length > 0 ? api.solve_with_assumptions(env, assumptions, length) : api.solve(env);
    if (result === SAT || result === UNSAT) return result === SAT ? 'sat' : 'unsat';
    throw new GaveUp(`MathSAT gave up: ${api.last_error_message(env) || 'incomplete'}`);
  }

  /** Starts a group for the formulas that are asserted from now on, and gives its number. */
  openGroup(): number {
    const group: number = this.#api.create_itp_group(this.handle);
    this.#succeed(this.#api.set_itp_group(this.handle, group));
    return group;
  }

  /** After `unsat`: an interpolant between a group and the other formulas, in SMT-LIB. */
  interpolant(group: number): string {
    const [api, env] = [this.#api, this.handle];
    const found = api.get_interpolant(env, [group], 1);
    if (!found) throw new GaveUp(`MathSAT found no interpolant: ${api.last_error_message(env)}`);
    return takeString(api, api.to_smtlib2_term(env, found));
  }

  /** After `sat`: whether it can make a model, which it does when it is first asked for a value. */
  get hasModel(): boolean {
    return this.#api.get_model_value(this.handle, this.#api.make_true(this.handle)) !== null;
  }

  dispose(): void {
    this.#api.destroy_env(this.handle);
    this.#api.destroy_config(this.#config);
  }

  #succeed(status: number): void {
    if (status !== 0) throw new Error(this.#api.last_error_message(this.handle));
  }
}
