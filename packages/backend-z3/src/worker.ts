// Z3 in a browser's worker.
import { type Adapter, serveInWorker, type WasmFiles } from '@anysmt/solver-host/portable';
import type { Handle } from './api.js';
import { adapterFor } from './driver.js';
import { bindZ3, type Z3Factory, type Z3Module } from './wasm.js';

const NESTED_TIMERS = 4;

async function load({
  library: address,
  compile,
}: WasmFiles & { compile(): Promise<object> }): Promise<Adapter<Handle>> {
  // The script is no module, and a module worker has no `importScripts`; but it offers itself to an AMD loader.
  let createModule: Z3Factory | undefined;
  const define = (_: unknown, give: () => Z3Factory) => {
    createModule = give();
  };
  Object.assign(globalThis, { define: Object.assign(define, { amd: true }) });
  await import(/* webpackIgnore: true */ /* @vite-ignore */ address);
  if (!createModule) throw new Error('it is not the z3-built.js of the package z3-solver');
  const module = await instantiate(createModule, address, (await compile()) as WebAssembly.Module);
  await startThreads(module);
  return adapterFor(bindZ3(module));
}

/** Emscripten is given the compiled module, since its own download reports no progress and hides why it has failed. */
function instantiate(createModule: Z3Factory, script: string, compiled: WebAssembly.Module): Promise<Z3Module> {
  return new Promise((resolve, reject) => {
    function instantiateWasm(imports: WebAssembly.Imports, receive: (instance: object, module: object) => void) {
      WebAssembly.instantiate(compiled, imports)
        .then((instance) => receive(instance, compiled))
        .catch(reject);
      return {};
    }
    createModule({ mainScriptUrlOrBlob: script, instantiateWasm }).then(resolve, reject);
  });
}

/** Z3's tactics time their steps on threads, and a browser starts no thread for a worker that is busy with a check. */
async function startThreads({ PThread }: Z3Module): Promise<void> {
  for (let i = 0; i < NESTED_TIMERS; i++) PThread.allocateUnusedWorker();
  await Promise.all(PThread.unusedWorkers.map((worker) => PThread.loadWasmModuleToWorker(worker)));
}

serveInWorker(load);
