import type { Adapter } from '../driver.js';
import { attempt } from '../launch/kept-code.js';
import type { Envelope } from '../process/solver-thread.js';
import type { Reply, Request } from '../protocol.js';
import { COMPILE, LARGEST_IDLE_BYTES } from '../protocol.js';
import { WasmEngine } from '../wasm/engine.js';
import { keepMachineCode, loadModule } from '../wasm/machine-code.js';
import type { WasmProgram } from '../wasm/program.js';
import { serveOnPipe } from './serve.js';

/**
 * Makes this thread or process a solver on the `WasmBuild` that its backend names as its `library`.
 *
 * @example
 * serveWasm((program) => adapterFor(program.bind('toy_', prototypes), program.memory));
 */
export function serveWasm<T>(adapterFor: (program: WasmProgram) => Adapter<T>): void {
  const { parentPort, workerData: likely } = process.getBuiltinModule('node:worker_threads');
  const loaded = new Map<string | undefined, ReturnType<typeof loadModule>>();
  function load(path: string) {
    if (!loaded.has(path)) loaded.set(path, loadModule(path));
    return loaded.get(path) as ReturnType<typeof loadModule>;
  }
  const engine = new WasmEngine((path) => load(path).compiled, adapterFor);
  if (parentPort) {
    if (likely) attempt(() => load(likely));
    parentPort.on('message', ({ message: request, compiled }: Envelope<Request>) => {
      if (request.kind === 'close' && engine.growth > LARGEST_IDLE_BYTES) process.exit();
      if (request.kind === 'greet' && compiled) loaded.set(request.library, { compiled });
      const message = engine.answer(request);
      const news = request.kind === 'greet' && message.kind === 'ready' && !compiled && loaded.get(request.library);
      parentPort.postMessage({ message, ...news } satisfies Envelope<Reply>);
    });
  } else if (process.argv[2] === COMPILE) keepMachineCode(process.argv[3]);
  else serveOnPipe(engine);
}
