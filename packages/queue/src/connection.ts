import { setTimeout as sleep } from 'node:timers/promises';
import { Redis, type RedisOptions } from 'ioredis';
import type { Address } from './address.js';
import { ignore, QueueError, reasonOf } from './errors.js';

const CONNECT_MS = 5_000;
/** A line that is cut says nothing. This is longer than any blocking command of ours or of BullMQ. */
const SILENCE_MS = 10_000;
const RETRY_MS = 250;
const FAREWELL_MS = 2_000;

/** The options of a connection that comes back for as long as it is open, and then sends what had no reply. */
export const lasting = ({ options }: Address) => ({
  ...options,
  connectTimeout: CONNECT_MS,
  socketTimeout: SILENCE_MS,
  maxRetriesPerRequest: null,
  retryStrategy: () => RETRY_MS,
});

/** A client that is ready. The first failure is an error, whatever the options say about later ones. */
export async function connect(
  address: Address,
  options: Pick<RedisOptions, 'commandTimeout'> & { retryStrategy?: () => null } = {},
): Promise<Redis> {
  const client = new Redis({ ...lasting(address), ...options, lazyConnect: true });
  let cause: unknown;
  client.on('error', (error) => {
    cause ??= error;
  });
  try {
    await client.connect();
    // The client would go on in database 0 after a refused `SELECT`.
    if (cause) throw cause;
    return client;
  } catch (error) {
    client.disconnect();
    throw new QueueError(`cannot reach Redis at ${address.shown}: ${reasonOf(cause ?? error)}`);
  }
}

/** Waits for last commands, but not for a Redis that is away. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([work.catch(ignore), sleep(FAREWELL_MS, undefined, done).catch(ignore)]);
  done.abort();
}

/** Runs the commands of a pipeline or transaction, and throws the first error among them. */
export async function resultsOf(commands: ReturnType<Redis['multi']>): Promise<unknown[]> {
  return ((await commands.exec()) ?? []).map(([error, result]) => {
    if (error) throw error;
    return result;
  });
}
