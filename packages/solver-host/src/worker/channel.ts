import type { Channel, Reply, Request } from '../protocol.js';
import type { Notice } from './messages.js';

/** What is used of a Web Worker. */
export interface SolverWorker {
  addEventListener(type: 'message', listener: (event: { readonly data: Reply }) => void): void;
  addEventListener(type: 'error', listener: (event: { readonly message?: string }) => void): void;
  postMessage(request: Request): void;
  terminate(): void;
}

/** A solver in a Web Worker. Ending the worker is what cancels a check. */
export class WorkerChannel implements Channel {
  alive = true;
  onRelease = (): void => this.kill();
  readonly #worker: SolverWorker;
  #onReply: ((reply: Reply) => void) | undefined;

  constructor(worker: SolverWorker, onNotice: (notice: Notice) => void) {
    this.#worker = worker;
    worker.addEventListener('message', ({ data }: { data: Reply | Notice }) =>
      data.kind === 'download' || data.kind === 'compiled' ? onNotice(data) : this.#onReply?.(data),
    );
    worker.addEventListener('error', ({ message }) => this.#end(message ?? 'its worker could not be loaded'));
  }

  send(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      this.#onReply = resolve;
      if (this.alive) this.#worker.postMessage(request);
      else this.kill();
    });
  }

  kill(): void {
    this.#end('its worker was ended');
  }

  release(): void {
    if (this.alive) this.onRelease();
  }

  #end(detail: string): void {
    this.alive = false;
    this.#worker.terminate();
    this.#onReply?.({ kind: 'unknown', reason: 'crashed', detail });
  }
}
