import type { Backend } from '@anysmt/smt-core';
import { loadBackend, withFloats } from './backends.js';
import type { Config } from './config/config.js';

/** The default backend. Z3 has every theory, and is always there, at least as WebAssembly. */
export async function auto(config: Config): Promise<Backend> {
  return withFloats(await loadBackend('z3', config), config.fp);
}
