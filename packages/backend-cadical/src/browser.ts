import type { BuiltInBackend } from '@anysmt/smt-core';
import { type WasmSettings, wasmWorkerBackend } from '@anysmt/solver-host/browser';
import { traits } from './description.js';

// Vite and webpack recognise a worker, and a file to emit, by exactly these forms.
const newWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
const address = () => new URL('@anysmt/cadical-wasm/cadical.wasm', import.meta.url).href;

/**
 * anysmt's own bit-blaster on the SAT solver CaDiCaL, in a Web Worker. The page needs no isolation headers.
 *
 * @example
 * const solver = await fp2bv(cadical()).open();
 */
export function cadical(settings?: WasmSettings): BuiltInBackend {
  return wasmWorkerBackend({ ...traits, newWorker, address }, settings);
}
