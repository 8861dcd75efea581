import { availableParallelism } from 'node:os';

/** Waking a process that sleeps takes longer than a small check does. Tuned on rounds of one sum on Yices. */
const SPIN_MS = 0.6;
/** So many quick messages in a row show a series of small checks. */
const QUICK_RUN = 8;

/** Tells a side of the channel for how long to poll for the next message before it goes to sleep. */
export class Spin {
  #quick = 0;
  #since = 0;
  #hasSpareCore: boolean | undefined;

  /** Begins a wait. */
  start(): void {
    this.#since = performance.now();
  }

  get goesOn(): boolean {
    if (this.#quick < QUICK_RUN) return false;
    this.#hasSpareCore ??= availableParallelism() > 1;
    return this.#hasSpareCore && performance.now() - this.#since < SPIN_MS;
  }

  /** Ends the wait. A few slow messages stop the polling. */
  stop(): void {
    const isQuick = performance.now() - this.#since < SPIN_MS;
    this.#quick = isQuick ? Math.min(this.#quick + 1, 4 * QUICK_RUN) : this.#quick >> 1;
  }
}
