import { type BuiltInBackend, UnsupportedError } from '@anysmt/smt-core';
import { workerBackend } from '@anysmt/solver-host/browser';
import { type NativeOptions, validateSettings } from '@anysmt/solver-host/portable';
import { addressesOf } from './addresses.js';
import { description } from './description.js';

/** Where a page finds Z3. */
export interface BrowserSettings {
  /** The address of `z3-built.js` from the package `z3-solver`, with `z3-built.wasm` beside it. By default, where the bundler has put it, or else beside the page. */
  readonly library?: string;
  /** The address of a bundle of `@anysmt/backend-z3/worker`, for a bundler that does not find workers by itself. */
  readonly worker?: string;
  /** Z3's global parameters. */
  readonly options?: NativeOptions;
}

const name = 'z3-wasm';
const WITHOUT_FILES =
  "If the bundler has not emitted Z3's files, serve z3-built.js and z3-built.wasm from z3-solver/build; " +
  "in Vite's development server, list the package that you import in optimizeDeps.exclude instead";

function start({ library, worker: address }: BrowserSettings) {
  if (typeof SharedArrayBuffer === 'undefined') {
    throw new UnsupportedError(
      `${name} needs SharedArrayBuffer: serve the page and its worker with the headers ` +
        "'Cross-Origin-Opener-Policy: same-origin' and 'Cross-Origin-Embedder-Policy: require-corp', over HTTPS or from localhost",
    );
  }
  const worker = address
    ? new Worker(address, { type: 'module' })
    : new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  return { worker, files: addressesOf(library), advice: library ? undefined : WITHOUT_FILES };
}

const starts = new Map<string, () => ReturnType<typeof start>>();

/** Backends on the same files get the same function, so that they share their workers. */
function startFor({ library, worker }: BrowserSettings) {
  const key = JSON.stringify([library, worker]);
  const shared = starts.get(key) ?? (() => start({ library, worker }));
  starts.set(key, shared);
  return shared;
}

const memoryOptions = (megabytes: number) => ({ memory_max_size: Math.ceil(Math.min(megabytes, 2048)) });

/**
 * Z3 as WebAssembly in a Web Worker. The page must be cross-origin isolated.
 *
 * @example
 * const solver = await z3Wasm({ library: '/vendor/z3-built.js' }).open();
 */
export function z3Wasm(settings: BrowserSettings = {}): BuiltInBackend {
  validateSettings(name, settings, ['library', 'worker', 'options']);
  return workerBackend(
    { ...description, name, start: startFor(settings), sharesWorkers: true, memoryOptions },
    settings.options,
  );
}

/** In a browser, Z3 is always the WebAssembly build. */
export const z3: typeof z3Wasm = z3Wasm;
