// The solvers that the page offers, and what each means to anysmt.
import sizes from 'virtual:module-sizes';
import { cvc5Wasm } from '@anysmt/backend-cvc5/browser';
import { type Config, registerBackend } from 'anysmt';

export interface Settings {
  /** The id of a choice. */
  readonly solver: string;
  readonly certify: boolean;
}

export type Module = keyof typeof sizes;

export const moduleNames: Readonly<Record<Module, string>> = {
  'bitwuzla-wasm': 'Bitwuzla',
  cadical: 'CaDiCaL',
  'cvc5-wasm': 'cvc5',
  'z3-wasm': 'Z3',
};

export interface Choice {
  /** Links hold it, so it must not change. */
  readonly id: string;
  readonly label: string;
  /** The module that it cannot do without. */
  readonly module?: Module;
  readonly config: Config;
}

// anysmt leaves cvc5 out of a page's bundle unless the page imports it.
registerBackend('cvc5-wasm', () => cvc5Wasm());

export const isBuilt = (module: Module) => sizes[module] > 0;
export const canRun = (module: Module) => isBuilt(module) && (module !== 'z3-wasm' || crossOriginIsolated);

/** Where Z3 cannot run, cvc5 takes its place for integers, reals and strings. */
function autoConfig(): Config {
  const solvers = (['bitwuzla-wasm', 'cadical', 'cvc5-wasm'] as const).filter(canRun);
  return canRun('z3-wasm') || solvers.length === 0 ? {} : { solvers };
}

const named = (id: string, label: string, module: Module, config?: Config): Choice => ({
  id,
  label,
  module,
  config: { backend: module, ...config },
});

export const choices: readonly Choice[] = [
  { id: 'auto', label: 'auto: the best for each query', config: autoConfig() },
  named('bitwuzla', 'Bitwuzla', 'bitwuzla-wasm'),
  named('cadical', 'CaDiCaL', 'cadical'),
  named('cvc5', 'cvc5', 'cvc5-wasm'),
  named('z3', 'Z3 with its own floats', 'z3-wasm', { fp: 'native' }),
  named('z3-fp2bv', 'Z3 with fp2bv’s circuits', 'z3-wasm', { fp: 'fp2bv' }),
];

export const choiceOf = (id: string): Choice => choices.find((choice) => choice.id === id) ?? choices[0];
