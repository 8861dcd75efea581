import { type BuiltInBackend, type Capabilities, Float32, Float64 } from '@anysmt/smt-core';
import { modeNames, ownFile } from '@anysmt/smt-core/backend';
import { type BackendSettings, hostedBackend, Library, WasmBuild } from '@anysmt/solver-host';
import { anyBuild, embedded } from './description.js';
import { versions } from './faults.js';
import { nativeFloatOperators } from './kinds.js';
import pin from './pin.json' with { type: 'json' };
import { theories } from './theories.js';
import wasmPin from './wasm-pin.json' with { type: 'json' };

/** The cvc5 library: its licence and pinned version, where it is, and how to install it. */
export const library: Library = new Library(pin);

/** The WebAssembly build of cvc5: its licence and version, and where it is. */
export const wasmBuild: WasmBuild = new WasmBuild(wasmPin, import.meta.url);

const capabilities: Capabilities = {
  theories,
  operations: ['interpolate', 'stepLimit'],
  floats: {
    operators: nativeFloatOperators,
    // cvc5 calls the other formats experimental.
    formats: [Float32, Float64],
    modes: modeNames,
    // cvc5 can miss that two floats are equal as indices of an array.
    asIndices: false,
    inDatatypes: true,
    practicalExponentBits: { 'fp.rem': 8 },
  },
};

/**
 * cvc5. `options` are those of its command line, such as `{ bitblast: 'eager' }`.
 *
 * @example
 * await using solver = await fp2bv(cvc5()).open();
 */
export function cvc5(settings?: BackendSettings): BuiltInBackend {
  const child = ownFile(OWN_PACKAGE, import.meta.url, 'child.js');
  return hostedBackend({ ...anyBuild, name: 'cvc5', capabilities, child, library, versions }, settings);
}

const thread = ownFile(OWN_PACKAGE, import.meta.url, 'thread.js');

/**
 * cvc5 as WebAssembly, from the package `@anysmt/cvc5-wasm`. It has no floats of its own, so `fp2bv` supplies them.
 *
 * @example
 * await using solver = await fp2bv(cvc5Wasm()).open();
 */
export function cvc5Wasm(settings?: BackendSettings): BuiltInBackend {
  return hostedBackend({ ...embedded, child: thread, library: wasmBuild }, settings);
}
