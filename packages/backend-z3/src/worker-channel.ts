import type { Channel, Reply, Request } from '@anysmt/solver-host/portable';

/** A solver in a Web Worker. Ending the worker is what cancels a check. */
export class WorkerChannel implements Channel {
  alive = true;
  readonly #worker: Worker;
  #onReply: ((reply: Reply) => void) | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.addEventListener('message', ({ data }) => this.#onReply?.(data));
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
    this.kill();
  }

  #end(detail: string): void {
    this.alive = false;
    this.#worker.terminate();
    this.#onReply?.({ kind: 'unknown', reason: 'crashed', detail });
  }
}
