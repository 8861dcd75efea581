import type { Adapter } from '../driver.js';
import { Engine } from '../engine/engine.js';
import type { Reply, Request } from '../protocol.js';
import type { CompiledModule } from './globals.js';
import { Instance, type WasmProgram } from './program.js';

/** An engine for a standalone WebAssembly build, which also holds the build to a session's memory limit. */
export class WasmEngine<T> {
  readonly #engine: Engine<T>;
  #instance: Instance | undefined;

  constructor(compile: (library: string) => CompiledModule, adapterFor: (program: WasmProgram) => Adapter<T>) {
    this.#engine = new Engine((library) => {
      this.#instance = new Instance(compile(library));
      return adapterFor(this.#instance);
    });
  }

  /** The bytes that the solver's memory has gained. */
  get growth(): number {
    return this.#instance?.growth ?? 0;
  }

  answer(request: Request): Reply {
    const reply = this.#engine.answer(request);
    if (request.kind !== 'greet') return reply;
    this.#instance?.limit(request.memoryLimitMb);
    // Memory that an earlier session has left would escape the limit. This reply makes the host take a new solver.
    const isOver = this.growth > (request.memoryLimitMb ?? Infinity) * 2 ** 20;
    return isOver ? { kind: 'unknown', reason: 'memory', detail: 'the solver passed its memory limit' } : reply;
  }
}
