import type { BuiltInBackend } from '@anysmt/smt-core';
import { ownFile } from '@anysmt/smt-core/backend';
import { type BackendSettings, hostedBackend, Library } from '@anysmt/solver-host';
import { description } from './description.js';
import pin from './pin.json' with { type: 'json' };

/** The native Z3 library: its licence and pinned version, where it is, and how to install it. */
export const library: Library = new Library(pin);

const embedded = { ...description, name: 'z3-wasm', child: ownFile(OWN_PACKAGE, import.meta.url, 'wasm-child.js') };
const child = ownFile(OWN_PACKAGE, import.meta.url, 'child.js');

/**
 * Z3: the native library when there is one, else the WebAssembly build that comes with this package.
 * `options` are its global parameters, such as `{ 'sat.restart': 'luby' }`.
 *
 * @example
 * await using solver = await z3().open();
 */
export function z3(settings: BackendSettings = {}): BuiltInBackend {
  const versions = { from: '4.15', below: '6' };
  // Only the native build has `solverTimeMs`: Z3's timer needs a thread, which the embedded build cannot start mid-check.
  const capabilities = {
    ...description.capabilities,
    operations: ['minimize', 'stepLimit', 'horn', 'solverTimeMs'] as const,
  };
  const native = { ...description, name: 'z3', capabilities, child, library, versions };
  return hostedBackend({ ...native, fallback: embedded }, settings);
}

/**
 * Z3 as WebAssembly, which needs nothing but npm. It is several times slower than the native library.
 *
 * @example
 * await using solver = await fp2bv(z3Wasm()).open();
 */
export function z3Wasm(settings?: Omit<BackendSettings, 'library'>): BuiltInBackend {
  return hostedBackend(embedded, settings);
}
