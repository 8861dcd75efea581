import { recordedWasmFacts } from '@anysmt/solver-host/internal';
import libraries from './libraries.json' with { type: 'json' };
import type { Pin } from './sources.js';

/** A solver's version and source have one pin, which is `src/wasm-pin.json` of its adapter. */
function solver(name: string): Pin & { readonly version: string } {
  const { version, source } = recordedWasmFacts[name] as unknown as { version: string; source: Pin };
  return { ...source, version };
}

/** All that the builds are made from. */
export const pins = {
  ...libraries,
  bitwuzla: solver('bitwuzla-wasm'),
  cvc5: solver('cvc5-wasm'),
  cadical: solver('cadical-wasm'),
};
