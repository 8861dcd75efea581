import type { Worker } from 'node:worker_threads';
import { spawnThread } from '../launch/spawn.js';
import type { Reply, Request } from '../protocol.js';
import type { CompiledModule } from '../wasm/globals.js';
import { requestMachineCode } from './compiler-process.js';
import type { Runner } from './runner.js';

/** A message between the two threads. With a greeting and its reply goes the compiled module, if the sender has it. */
export interface Envelope<Message> {
  readonly message: Message;
  readonly compiled?: CompiledModule;
  /** Where the module's machine code would have been found. */
  readonly missing?: string;
}

/** The modules by their paths. A thread that replaces another so starts with all the code that V8 has compiled by then. */
const modules = new Map<string | undefined, CompiledModule>();

/** A worker thread that runs an adapter on a WebAssembly build. A trap in that cannot harm this program. */
export class SolverThread implements Runner {
  alive = true;
  wasInterrupted = false;
  onRelease = (): void => this.kill();
  #worker: Worker | undefined;
  #library: string | undefined;
  #onReply: ((reply: Reply) => void) | undefined;
  #end: Reply | undefined;

  constructor(private readonly entry: string) {
    try {
      this.#worker = spawnThread(entry)
        .on('message', (envelope) => this.#receive(envelope))
        .on('messageerror', (error) => this.#fail(error))
        .on('error', (error) => this.#fail(error))
        .on('exit', () => this.#ended('crashed', 'has ended'));
    } catch (error) {
      this.#fail(error);
    }
    this.keepsAlive(false);
  }

  send(request: Request): Promise<Reply> {
    if (this.#end) return Promise.resolve(this.#end);
    if (request.kind === 'greet') this.#library = request.library;
    const compiled = request.kind === 'greet' ? modules.get(this.#library) : undefined;
    this.keepsAlive(true);
    return new Promise((resolve) => {
      this.#onReply = resolve;
      try {
        this.#worker?.postMessage({ message: request, compiled } satisfies Envelope<Request>);
      } catch (error) {
        this.#fail(error);
      }
    });
  }

  kill(): void {
    this.#ended('crashed', 'was ended');
  }

  release(): void {
    if (this.alive) this.onRelease();
  }

  keepsAlive(keeps: boolean): void {
    this.#worker?.[keeps ? 'ref' : 'unref']();
  }

  #receive({ message, compiled, missing }: Envelope<Reply>): void {
    if (missing) requestMachineCode(this.entry, this.#library as string, missing);
    if (compiled) modules.set(this.#library, compiled);
    this.#settle(message);
  }

  #fail(error: unknown): void {
    const { code, message } = error as NodeJS.ErrnoException;
    this.wasInterrupted = !this.#worker || code === 'ERR_WORKER_INIT_FAILED';
    this.#ended(code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'memory' : 'crashed', `failed: ${message}`);
  }

  #ended(reason: 'crashed' | 'memory', how: string): void {
    if (this.#end) return;
    this.alive = false;
    this.#end = { kind: 'unknown', reason, detail: `the solver's thread ${how}` };
    this.#worker?.terminate();
    this.#settle(this.#end);
  }

  #settle(reply: Reply): void {
    const resolve = this.#onReply;
    this.#onReply = undefined;
    this.keepsAlive(false);
    resolve?.(reply);
  }
}
