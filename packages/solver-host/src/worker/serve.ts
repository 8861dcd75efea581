import type { Adapter } from '../driver.js';
import { Engine, replyTo } from '../engine/engine.js';
import { LARGEST_IDLE_BYTES, type Reply, type Request } from '../protocol.js';
import { WasmEngine } from '../wasm/engine.js';
import type { CompiledModule } from '../wasm/globals.js';
import type { WasmProgram } from '../wasm/program.js';
import { downloadModule } from './download.js';
import type { Notice, WasmFiles, WorkerGreeting } from './messages.js';

declare function addEventListener(type: 'message', listener: (event: { data: Request }) => void): void;
declare function postMessage(message: Reply | Notice): void;

type Answering = Pick<Engine<unknown>, 'answer'> & { readonly growth?: number };

const TOO_LARGE: Reply = { kind: 'unknown', reason: 'memory', detail: 'the solver is too large to be kept' };

function answerWith(start: (greeting: WorkerGreeting) => Promise<Answering>): void {
  let engine: Answering | undefined;
  addEventListener('message', async ({ data: request }) => {
    try {
      // The first request is the greeting, which has the addresses.
      engine ??= await start(request as WorkerGreeting);
      const isTooLarge = request.kind === 'close' && (engine.growth ?? 0) > LARGEST_IDLE_BYTES;
      postMessage(isTooLarge ? TOO_LARGE : engine.answer(request));
    } catch (error) {
      postMessage(replyTo(error));
    }
  });
}

async function moduleFor({ wasm, compiled: known }: WorkerGreeting): Promise<CompiledModule> {
  if (known) return known;
  const compiled = await downloadModule(wasm, (loadedBytes, totalBytes) =>
    postMessage({ kind: 'download', loadedBytes, totalBytes }),
  );
  postMessage({ kind: 'compiled', compiled });
  return compiled;
}

/**
 * Makes this Web Worker a solver that answers its page. `load` gets the addresses that the page has given. It may call
 * their `compile` for the `WebAssembly.Module` at `wasm`, which is then downloaded once for the page, and reported to `onDownload`.
 *
 * @example
 * serveInWorker(async ({ wasm }) => adapterFor(bindWasm(await createToy({ locateFile: () => wasm }), 'toy_', prototypes)));
 */
export function serveInWorker<T>(
  load: (files: WasmFiles & { compile(): Promise<object> }) => Promise<Adapter<T>>,
): void {
  answerWith(async (greeting) => {
    const adapter = await load({ ...greeting, compile: () => moduleFor(greeting) });
    return new Engine(() => adapter);
  });
}

/**
 * Makes this Web Worker a solver on the standalone module at the address `wasm` of its page's files.
 *
 * @example
 * serveWasmInWorker((program) => adapterFor(program.bind('toy_', prototypes), program.memory));
 */
export function serveWasmInWorker<T>(adapterFor: (program: WasmProgram) => Adapter<T>): void {
  answerWith(async (greeting) => {
    const compiled = await moduleFor(greeting);
    return new WasmEngine(() => compiled, adapterFor);
  });
}
