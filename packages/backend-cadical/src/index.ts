import type { BuiltInBackend } from '@anysmt/smt-core';
import { ownFile } from '@anysmt/smt-core/backend';
import { type BackendSettings, hostedBackend, WasmBuild } from '@anysmt/solver-host';
import { traits } from './description.js';
import wasmPin from './wasm-pin.json' with { type: 'json' };

/** The WebAssembly build of CaDiCaL: its licence and version, and where it is. */
export const wasmBuild: WasmBuild = new WasmBuild(wasmPin, import.meta.url);

const child = ownFile(OWN_PACKAGE, import.meta.url, 'thread.js');

/**
 * anysmt's own bit-blaster on the SAT solver CaDiCaL, as WebAssembly. It has no floats of its own, so `fp2bv` supplies them.
 * `options` are CaDiCaL's, such as `{ elim: false }`.
 *
 * @example
 * await using solver = await fp2bv(cadical()).open();
 */
export function cadical(settings?: BackendSettings): BuiltInBackend {
  return hostedBackend({ ...traits, child, library: wasmBuild }, settings);
}
