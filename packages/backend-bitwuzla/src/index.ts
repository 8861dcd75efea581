import { type BuiltInBackend, type Capabilities, Float16, Float32, Float64, Float128 } from '@anysmt/smt-core';
import { modeNames, ownFile } from '@anysmt/smt-core/backend';
import { type BackendSettings, hostedBackend, Library, type SolverDescription, WasmBuild } from '@anysmt/solver-host';
import { anyBuild, embedded } from './description.js';
import { nativeFloatOperators } from './kinds.js';
import pin from './pin.json' with { type: 'json' };
import { theories } from './theories.js';
import wasmPin from './wasm-pin.json' with { type: 'json' };

/** The Bitwuzla library: its licence and pinned version, where it is, and how to install it. */
export const library: Library = new Library(pin);

/** The WebAssembly build of Bitwuzla: its licence and version, and where it is. */
export const wasmBuild: WasmBuild = new WasmBuild(wasmPin, import.meta.url);

const capabilities: Capabilities = {
  theories,
  floats: {
    operators: nativeFloatOperators,
    // Bitwuzla calls the other formats experimental, and its circuits for them are not reliable.
    formats: [Float16, Float32, Float64, Float128],
    modes: modeNames,
    asIndices: true,
    // Its circuit for the remainder is as wide as the exponent range, and never finishes on doubles.
    practicalExponentBits: { 'fp.rem': 8 },
  },
};

const description: SolverDescription = {
  ...anyBuild,
  name: 'bitwuzla',
  capabilities,
  child: ownFile(OWN_PACKAGE, import.meta.url, 'child.js'),
  library,
};

/**
 * Bitwuzla. `options` are those of its command line, such as `{ 'abstraction-bv-size': 16 }`.
 *
 * @example
 * await using solver = await fp2bv(bitwuzla()).open();
 */
export function bitwuzla(settings?: BackendSettings): BuiltInBackend {
  return hostedBackend(description, settings);
}

const thread = ownFile(OWN_PACKAGE, import.meta.url, 'thread.js');

/**
 * Bitwuzla as WebAssembly, which needs nothing but npm. It has no floats of its own, so `fp2bv` supplies them.
 *
 * @example
 * await using solver = await fp2bv(bitwuzlaWasm()).open();
 */
export function bitwuzlaWasm(settings?: BackendSettings): BuiltInBackend {
  return hostedBackend({ ...embedded, child: thread, library: wasmBuild }, settings);
}
