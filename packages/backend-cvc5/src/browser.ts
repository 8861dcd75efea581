import type { BuiltInBackend } from '@anysmt/smt-core';
import { type WasmSettings, wasmWorkerBackend } from '@anysmt/solver-host/browser';
import { embedded } from './description.js';

// Vite and webpack recognise a worker, and a file to emit, by exactly these forms.
const newWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
const address = () => new URL('@anysmt/cvc5-wasm/cvc5.wasm', import.meta.url).href;

/**
 * cvc5 as WebAssembly in a Web Worker. The page needs no isolation headers.
 *
 * @example
 * const solver = await fp2bv(cvc5Wasm()).open();
 */
export function cvc5Wasm(settings?: WasmSettings): BuiltInBackend {
  return wasmWorkerBackend({ ...embedded, newWorker, address }, settings);
}
