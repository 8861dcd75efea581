// A longer delay overflows the timer, which then fires at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Joins a time limit and a user's signal into one signal, and remembers which of them ended the check. */
export class Deadline {
  reason: 'timeout' | 'cancelled' | undefined;
  readonly #controller = new AbortController();
  readonly #userSignal: AbortSignal | undefined;
  readonly #timer: ReturnType<typeof setTimeout> | undefined;
  #onEnd: (() => void) | undefined;

  constructor(timeoutMs: number | undefined, userSignal: AbortSignal | undefined) {
    this.#userSignal = userSignal;
    if (userSignal?.aborted) this.cancel();
    else userSignal?.addEventListener('abort', this.cancel);
    if (timeoutMs !== undefined && timeoutMs <= LONGEST_TIMER_MS)
      this.#timer = setTimeout(() => this.#end('timeout'), timeoutMs);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  readonly cancel = (): void => this.#end('cancelled');

  /** The result of `work`, or nothing as soon as the deadline ends, however long `work` takes to notice. */
  race<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      this.#onEnd = () => resolve(undefined);
      if (this.reason) this.#onEnd();
      work.then(resolve, reject);
    });
  }

  release(): void {
    clearTimeout(this.#timer);
    this.#userSignal?.removeEventListener('abort', this.cancel);
  }

  #end(reason: 'timeout' | 'cancelled'): void {
    this.reason ??= reason;
    this.#onEnd?.();
    this.#controller.abort();
  }
}

/** The result of `work`, unless the signal is aborted first. The work goes on, if `onAbort` does not end it. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal, onAbort?: () => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => {
      onAbort?.();
      reject(signal.reason);
    };
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}
