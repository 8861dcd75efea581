import { UnsupportedError, UsageError } from '@anysmt/smt-core';
import { type Adapter, GaveUp, type Setup } from '../driver.js';
import type { JobMessage, Reply, Request } from '../protocol.js';
import { Context } from './context.js';

interface JobRunner {
  run(job: unknown): unknown;
}

/** The solver's end of a channel: it answers requests with an adapter, which it loads at the first greeting. */
export class Engine<T> {
  readonly #load: (library: string) => Adapter<T>;
  #adapter: Adapter<T> | undefined;
  #context: Context<T> | undefined;

  constructor(load: (library: string) => Adapter<T>) {
    this.#load = load;
  }

  /** The reply to a request. It never throws. */
  answer(given: Request): Reply {
    const request = given as Request | JobMessage;
    try {
      if (request.kind === 'job')
        return { kind: 'job', data: (this.#adapter as unknown as JobRunner).run(request.data) } as never;
      if (request.kind === 'check') {
        if (request.setup) this.#replaceContext(request.setup);
        return (this.#context as Context<T>).check(request);
      }
      if (request.kind === 'greet') this.#adapter ??= this.#load(request.library ?? '');
      else this.#replaceContext(request.kind === 'try' ? request.setup : undefined);
      return { kind: 'ready', version: (this.#adapter as Adapter<T>).version };
    } catch (error) {
      return replyTo(error);
    }
  }

  #replaceContext(setup: Setup | undefined): void {
    const old = this.#context;
    this.#context = undefined;
    old?.dispose();
    if (setup) this.#context = new Context((this.#adapter as Adapter<T>).open(setup));
  }
}

export function replyTo(error: unknown): Reply {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof GaveUp) return { kind: 'unknown', reason: error.reason, detail: message };
  if (error instanceof UsageError) return { kind: 'refused', error: 'UsageError', message };
  if (error instanceof UnsupportedError) return { kind: 'refused', error: 'UnsupportedError', message };
  return { kind: 'unknown', reason: 'crashed', detail: message };
}
