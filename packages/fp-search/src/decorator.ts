import { type Backend, UsageError } from '@anysmt/smt-core';
import { type Answer, defineBackend, type Query, type Session, uses } from '@anysmt/smt-core/backend';
import { type SearchOptions, search } from './search.js';

/** Options of `fpSearch`. */
export interface FpSearchOptions extends SearchOptions {
  /** How long the backend works alone, so that easy queries pay nothing. Default: 50. */
  readonly delayMs?: number;
}

/** The search may never end, so this is how long it goes on after the backend has given up. */
const LAST_CHANCE_MS = 5_000;

/** Runs the search beside the backend. */
class Race implements Session {
  /** Settles when the backend is free, which after a lost race is later than the answer. */
  #idle: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly backend: Session,
    private readonly helper: Session,
    private readonly delayMs: number,
  ) {}

  async check(query: Query): Promise<Answer> {
    await this.#idle;
    query.signal.throwIfAborted();
    const hasFloats = [...query.scopes, query.assumptions].some((terms) => terms.some((term) => uses(term, 'floats')));
    if (!hasFloats) return this.backend.check(query);
    const controller = new AbortController();
    const stop = () => controller.abort();
    query.signal.addEventListener('abort', stop);
    const shared = { ...query, signal: controller.signal };
    const solving = this.backend.check(shared);
    this.#idle = solving.catch(() => {});
    let timer: ReturnType<typeof setTimeout> | undefined;
    let searching: Promise<Answer | undefined> | undefined;
    const help = () => {
      searching ??= this.#search(shared);
      return searching;
    };
    try {
      const answer = await new Promise<Answer>((resolve, reject) => {
        solving.then(resolve, reject);
        timer = setTimeout(() => help().then((found) => found && resolve(found)), this.delayMs);
      });
      if (answer.status !== 'unknown') return answer;
      clearTimeout(timer);
      timer = setTimeout(stop, LAST_CHANCE_MS);
      return (await help()) ?? answer;
    } finally {
      clearTimeout(timer);
      query.signal.removeEventListener('abort', stop);
      stop();
    }
  }

  /** The search's answer, if it finds one that serves. */
  async #search(query: Query): Promise<Answer | undefined> {
    const answer = await this.helper.check(query).catch(() => undefined);
    return answer?.status === 'unknown' ? undefined : answer;
  }

  async dispose(): Promise<void> {
    await this.#idle;
    await Promise.all([this.backend.dispose(), this.helper.dispose()]);
  }
}

/**
 * Gives a backend the help of numeric search and interval proofs, on another thread. The first answer wins;
 * a result's `by` is `search` or `intervals` when it is theirs.
 *
 * @example
 * const solver = await fpSearch(fp2bv(yices())).open();
 */
export function fpSearch(backend: Backend, { delayMs = 50, ...methods }: FpSearchOptions = {}): Backend {
  if (!(typeof delayMs === 'number' && delayMs >= 0 && delayMs < 2 ** 31)) {
    throw new UsageError(`delayMs must be a number from 0 to 2147483647, but got ${delayMs}`);
  }
  const helper = search(methods);
  return defineBackend({
    name: backend.name,
    capabilities: backend.capabilities,
    connect: async (options) => new Race(await backend.connect(options), await helper.connect(options), delayMs),
  });
}
