import { AnysmtError, type BuiltInBackend, UnsupportedError } from '@anysmt/smt-core';
import type { SessionOptions } from '@anysmt/smt-core/backend';
import { assemble } from '../backend.js';
import type { NativeOptions } from '../driver.js';
import { connectDriver, type DriverTraits, type Launcher } from '../session/connect.js';
import { validateSettings } from '../session/options.js';
import type { SolverWorker } from './channel.js';
import type { WasmFiles } from './messages.js';
import { type Start, WorkerPool } from './pool.js';

/** An adapter as a page sees it. */
export interface WorkerDescription extends DriverTraits {
  /** Makes a worker whose module calls `serveInWorker`. The `advice` ends the message if the solver does not start. */
  start(): { readonly worker: SolverWorker; readonly files: WasmFiles; readonly advice?: string };
  /** A worker outlives its session, and serves the backend's later ones. With this, it serves every backend that has the same `start`. */
  readonly sharesWorkers?: boolean;
  /** The options by which the solver limits its own memory, which a page cannot watch. Without them a limit is refused. */
  memoryOptions?(megabytes: number): NativeOptions;
}

const pools = new WeakMap<Start | WorkerDescription, WorkerPool>();

function launcherFor(solver: WorkerDescription, { memoryLimitMb, onDownload }: SessionOptions): Launcher {
  const { name } = solver;
  const owner = solver.sharesWorkers ? solver.start : solver;
  const pool = pools.get(owner) ?? new WorkerPool(() => solver.start());
  pools.set(owner, pool);
  return async () => {
    const { channel, reply, files, advice } = await pool.acquire(memoryLimitMb, (download) =>
      // A listener that throws must not keep the solver from the other sessions.
      queueMicrotask(() => onDownload?.({ solver: name, ...download })),
    );
    const errorFor = (problem: string) =>
      new AnysmtError(`${name} cannot start from ${files.library}: ${problem}${advice ? `. ${advice}` : ''}`);
    return { channel, reply, errorFor };
  };
}

/**
 * The backend that runs an adapter in a Web Worker. Nothing is fetched until it is opened. `options` go to the solver.
 *
 * @example
 * const start = () => ({ worker: new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }), files });
 * export const toy = () => workerBackend({ name: 'toy-wasm', capabilities, start });
 */
export function workerBackend(solver: WorkerDescription, options: NativeOptions = {}): BuiltInBackend {
  const { name } = solver;
  // Reading an interpolant would bring the reader of SMT-LIB into every page's bundle.
  const operations = solver.capabilities.operations?.filter((operation) => operation !== 'interpolate');
  return assemble({ ...solver, capabilities: { ...solver.capabilities, operations } }, async (sessionOptions) => {
    const { memoryLimitMb } = sessionOptions;
    const limit = memoryLimitMb ? solver.memoryOptions?.(memoryLimitMb) : {};
    if (!limit) throw new UnsupportedError(`${name} cannot be given a memory limit in a browser`);
    return connectDriver(solver, launcherFor(solver, sessionOptions), { ...limit, ...options }, sessionOptions);
  });
}

/** Where a page finds a standalone WebAssembly build. */
export interface WasmSettings {
  /** The address of the module. By default, where the bundler has put it. */
  readonly library?: string;
  /** The address of a bundle of the adapter's entry `worker`, for a bundler that does not find workers by itself. */
  readonly worker?: string;
  /** Options in the solver's own words, passed on to it. */
  readonly options?: NativeOptions;
}

/** An adapter for a standalone WebAssembly build, as a page sees it. */
export interface WasmWorkerDescription extends DriverTraits {
  /** Makes a worker whose module calls `serveWasmInWorker`. */
  newWorker(): SolverWorker;
  /** The address of the module, as the bundler has emitted it. */
  address(): string;
}

declare const Worker: new (address: string, options: { type: 'module' }) => SolverWorker;
declare const location: { readonly href: string };

const WITHOUT_MODULE =
  "An installation from git needs `anysmt install NAME` before it is bundled. In Vite's development server, list the " +
  "package that you import in optimizeDeps.exclude. If the bundler does not emit the module, serve it and give 'library'";

/** By the adapter's `newWorker`, and then by the settings that say where its files are. */
const starts = new WeakMap<object, Map<string, Start>>();

/**
 * The backend that runs a standalone WebAssembly build in a Web Worker. The page needs no isolation headers.
 *
 * @example
 * const newWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
 * const address = () => new URL('toy-wasm/toy.wasm', import.meta.url).href;
 * export const toy = (settings) => wasmWorkerBackend({ name: 'toy-wasm', capabilities, newWorker, address }, settings);
 */
export function wasmWorkerBackend(solver: WasmWorkerDescription, settings: WasmSettings = {}): BuiltInBackend {
  validateSettings(solver.name, settings, ['library', 'worker', 'options']);
  const { library, worker, options } = settings;
  function start() {
    const wasm = new URL(library ?? solver.address(), location.href).href;
    return {
      worker: worker ? new Worker(worker, { type: 'module' }) : solver.newWorker(),
      files: { library: wasm, wasm },
      advice: library ? undefined : WITHOUT_MODULE.replace('NAME', solver.name),
    };
  }
  // Backends on the same files get the same function, so that they share their workers.
  const [known, key] = [
    starts.get(solver.newWorker) ?? new Map<string, Start>(),
    JSON.stringify([solver.name, library, worker]),
  ];
  if (!known.has(key)) starts.set(solver.newWorker, known.set(key, start));
  // The worker gets the memory limit with its greeting, so the solver needs no options for it.
  return workerBackend(
    { ...solver, start: known.get(key) as Start, sharesWorkers: true, memoryOptions: () => ({}) },
    options,
  );
}
