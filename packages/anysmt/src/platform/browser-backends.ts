import { bitwuzlaWasm } from '@anysmt/backend-bitwuzla/browser';
import { cadical } from '@anysmt/backend-cadical/browser';
import { z3Wasm } from '@anysmt/backend-z3/browser';
import type { Backend } from '@anysmt/smt-core';
import type { BackendConfig } from '../config/config.js';

interface BrowserBackend {
  readonly name: string;
  /** The name of the solver's native build, which means this one in a browser. */
  readonly alias: string;
  create(settings: Pick<BackendConfig, 'library' | 'options'>): Backend;
}

/** anysmt's own backends in a browser. `auto` uses them all. */
export const browserBackends: readonly BrowserBackend[] = [
  { name: 'z3-wasm', alias: 'z3', create: z3Wasm },
  { name: 'bitwuzla-wasm', alias: 'bitwuzla', create: bitwuzlaWasm },
  { name: 'cadical', alias: 'cadical', create: cadical },
];
