import type { Adapter } from '../driver.js';
import { Engine, replyTo } from '../engine/engine.js';
import type { Reply, Request } from '../protocol.js';
import { WasmEngine } from '../wasm/engine.js';
import { type CompiledModule, webAssembly } from '../wasm/globals.js';
import type { WasmProgram } from '../wasm/program.js';

/** The addresses of the two files of an Emscripten build. */
export interface WasmFiles {
  /** The script that loads the module. */
  readonly library: string;
  readonly wasm: string;
}

declare function addEventListener(type: 'message', listener: (event: { data: Request & WasmFiles }) => void): void;
declare function postMessage(reply: Reply): void;

type Answering = Pick<Engine<unknown>, 'answer'>;

function answerWith(start: (files: WasmFiles) => Promise<Answering>): void {
  let engine: Answering | undefined;
  addEventListener('message', async ({ data: request }) => {
    try {
      // The first request is the greeting, which has the addresses.
      engine ??= await start(request);
      postMessage(engine.answer(request));
    } catch (error) {
      postMessage(replyTo(error));
    }
  });
}

/**
 * Makes this Web Worker a solver that answers its page. `load` gets the addresses that the page has given.
 *
 * @example
 * serveInWorker(async ({ wasm }) => adapterFor(bindWasm(await createToy({ locateFile: () => wasm }), 'toy_', prototypes)));
 */
export function serveInWorker<T>(load: (files: WasmFiles) => Promise<Adapter<T>>): void {
  answerWith(async (files) => {
    const adapter = await load(files);
    return new Engine(() => adapter);
  });
}

async function fetchModule(address: string): Promise<CompiledModule> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  // A browser keeps the machine code of a module only if that was compiled as it arrived.
  if (response.headers.get('Content-Type') === 'application/wasm') return webAssembly().compileStreaming(response);
  return webAssembly().compile(await response.arrayBuffer());
}

/**
 * Makes this Web Worker a solver on the standalone module at the address `wasm` of its page's files.
 *
 * @example
 * serveWasmInWorker((program) => adapterFor(program.bind('toy_', prototypes), program.memory));
 */
export function serveWasmInWorker<T>(adapterFor: (program: WasmProgram) => Adapter<T>): void {
  answerWith(async ({ wasm }) => {
    const compiled = await fetchModule(wasm);
    return new WasmEngine(() => compiled, adapterFor);
  });
}
