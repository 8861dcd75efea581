// The sender alone knows which jobs are open. It puts back whatever Redis has lost, so Redis need not persist anything.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { type Address, parseAddress } from './address.js';
import { briefly, connect, resultsOf } from './connection.js';
import type { Judge, Outcome, Sender, SendOptions } from './contract.js';
import { ignore, QueueError, reasonOf } from './errors.js';
import { type Pool, Pools } from './pools.js';
import { BATCH_LEASE_MS, BEAT_MS, FORMAT, isTooLarge, objectIn, repliesKey, tooLarge, wantedKey } from './protocol.js';

/** How long a batch waits for its first worker, which may have been started at the same moment. */
const FIRST_WORKER = { waitMs: 5_000, pollMs: 100 };
/** How many beats it waits for Redis or a worker to come back. Unlike time, beats stand still while this process is busy. */
const PATIENCE_BEATS = 30;
/** A slot has one job and the next, so that it never waits, while the rest can still go to whoever is free first. */
const JOBS_PER_SLOT = 2;
/** A job that has vanished this often is given up. */
const MOST_SENDINGS = 10;

interface Task<Ability> {
  readonly id: string;
  readonly body: string;
  readonly suits: (pool: Pool<Ability>) => boolean;
  readonly settle: (outcome: Outcome<Ability> | { readonly error: unknown }) => void;
  /** Where it has been sent. */
  pool?: Pool<Ability>;
  /** Settles when Redis has it. */
  added?: Promise<unknown>;
  sendings: number;
  /** Whether Redis did not have it at the last beat, when its reply may have been on the way. */
  wasMissing: boolean;
  beatsUnserved: number;
}

class Batch<Ability> implements Sender<Ability> {
  failure: Error | undefined;
  readonly #id = randomUUID();
  readonly #pools: Pools<Ability>;
  readonly #open = new Map<string, Task<Ability>>();
  #waiting: Task<Ability>[] = [];
  readonly #withdrawals = new Set<Promise<unknown>>();
  #sent = 0;
  #timer: NodeJS.Timeout | undefined;
  #isBeating = false;
  #silentBeats = 0;
  #lastTrouble = 'it does not answer';
  #closing: Promise<void> | undefined;

  constructor(
    private readonly address: Address,
    private readonly client: Redis,
    /** For blocking reads. */
    private readonly listener: Redis,
    judge: Judge<Ability>,
  ) {
    this.#pools = new Pools(client, judge);
    client.on('error', this.#noteTrouble);
  }

  get abilities(): Ability[] {
    return this.#pools.live.map(({ ability }) => ability);
  }

  get slots(): number {
    return this.#pools.live.reduce((sum, { slots }) => sum + slots, 0);
  }

  async start(): Promise<void> {
    const end = Date.now() + FIRST_WORKER.waitMs;
    do {
      await briefly(this.#pools.refresh().catch(this.#noteTrouble));
      if (this.slots > 0) {
        this.#timer = setInterval(() => this.#beat(), BEAT_MS);
        return void this.#listen();
      }
      await sleep(FIRST_WORKER.pollMs);
    } while (Date.now() < end);
    throw this.client.status === 'ready' ? this.#noWorker('this batch') : this.#unreachable();
  }

  async send(body: string, { suits, isUrgent, signal }: SendOptions<Ability>): Promise<Outcome<Ability>> {
    signal.throwIfAborted();
    if (this.failure) throw this.failure;
    if (isTooLarge(body)) throw new QueueError(tooLarge('the query'));
    const suited = new Map<Pool<Ability>, boolean>();
    return new Promise((resolve, reject) => {
      const abort = () => this.#giveUp(task, { error: signal.reason });
      const task: Task<Ability> = {
        id: `${this.#id}-${this.#sent++}`,
        body,
        suits: (pool) => suited.get(pool) ?? Boolean(suited.set(pool, suits(pool.ability)).get(pool)),
        settle: (outcome) => {
          signal.removeEventListener('abort', abort);
          if ('error' in outcome) reject(outcome.error);
          else resolve(outcome);
        },
        sendings: 0,
        wasMissing: false,
        beatsUnserved: 0,
      };
      signal.addEventListener('abort', abort);
      this.#open.set(task.id, task);
      this.#waiting[isUrgent ? 'unshift' : 'push'](task);
      this.#dispatch();
    });
  }

  close(): Promise<void> {
    this.#closing ??= (async () => {
      this.#fail(new QueueError('the batch has been withdrawn'));
      const last = Promise.all([...this.#withdrawals, this.client.del(wantedKey(this.#id), repliesKey(this.#id))]);
      await briefly(last.then(() => this.#pools.close()));
      for (const client of [this.client, this.listener]) client.disconnect();
    })();
    return this.#closing;
  }

  /** Gives each waiting job to the least busy pool that suits it and has room. */
  #dispatch(): void {
    const pools = this.#pools.live;
    const waiting = this.#waiting.filter(({ id }) => this.#open.has(id));
    this.#waiting = [];
    for (const task of waiting) {
      const free = pools.filter((pool) => pool.load < JOBS_PER_SLOT * pool.slots && task.suits(pool));
      const [pool] = free.sort((a, b) => a.load / a.slots - b.load / b.slots);
      if (pool) this.#submit(task, pool);
      else this.#waiting.push(task);
    }
  }

  #submit(task: Task<Ability>, pool: Pool<Ability>): void {
    Object.assign(task, { pool, sendings: task.sendings + 1, wasMissing: false });
    pool.load++;
    const key = wantedKey(this.#id);
    const data = { format: FORMAT, batch: this.#id, body: task.body };
    // A failure leaves the job missing, which a later beat finds.
    task.added = Promise.all([
      resultsOf(this.client.multi().sadd(key, task.id).pexpire(key, BATCH_LEASE_MS)),
      pool.queue.add('check', data, { jobId: task.id, removeOnComplete: true, removeOnFail: true }),
    ]).catch(this.#noteTrouble);
  }

  /** Takes a job out of its queue. A worker that has it stops when it next sees that the job is not wanted. */
  #recall(task: Task<Ability>): void {
    const { id, pool, added } = task;
    if (!pool) return;
    const removed = added?.then(() => pool.queue.remove(id));
    const done = Promise.all([this.client.srem(wantedKey(this.#id), id), removed]).catch(ignore);
    this.#withdrawals.add(done);
    done.then(() => this.#withdrawals.delete(done));
    this.#unload(task);
  }

  #unload(task: Task<Ability>): void {
    if (task.pool) task.pool.load--;
    task.pool = undefined;
  }

  #giveUp(task: Task<Ability>, outcome: Parameters<Task<Ability>['settle']>[0]): void {
    if (!this.#open.delete(task.id)) return;
    this.#recall(task);
    task.settle(outcome);
  }

  #fail(failure: Error): void {
    this.failure ??= failure;
    clearInterval(this.#timer);
    for (const task of [...this.#open.values()]) this.#giveUp(task, { error: this.failure });
  }

  async #listen(): Promise<void> {
    while (!this.failure) {
      const popped = await this.listener.blpop(repliesKey(this.#id), 1).catch(() => sleep(FIRST_WORKER.pollMs));
      if (popped) this.#hear(objectIn(popped[1]));
    }
  }

  /** A job that went to two workers has two replies, of which the first counts. */
  #hear(message: Partial<Record<'id' | 'reply' | 'lost' | 'refused', unknown>>): void {
    const task = this.#open.get(String(message.id));
    const pool = task?.pool;
    if (!task || !pool) return;
    this.#open.delete(task.id);
    this.#unload(task);
    this.#dispatch();
    if (message.reply !== undefined) task.settle({ reply: String(message.reply), ability: pool.ability });
    else if (message.lost !== undefined) task.settle({ lost: String(message.lost) });
    else task.settle({ error: new QueueError(`a worker refused the job: ${message.refused}`) });
  }

  async #beat(): Promise<void> {
    if (++this.#silentBeats > PATIENCE_BEATS) return this.#fail(this.#unreachable());
    if (this.#isBeating) return;
    this.#isBeating = true;
    try {
      await this.#pools.refresh();
      await this.#findMissing();
      await this.#findUnserved();
      this.#silentBeats = 0;
      this.#dispatch();
    } catch (error) {
      this.#noteTrouble(error);
    } finally {
      this.#isBeating = false;
    }
  }

  /** Renews the set of wanted jobs, and sends again those that are neither in Redis nor answered. */
  async #findMissing(): Promise<void> {
    const sent = [...this.#open.values()].flatMap((task) => (task.pool ? [{ task, pool: task.pool }] : []));
    const key = wantedKey(this.#id);
    const commands = this.client.multi();
    for (const { task, pool } of sent) commands.exists(pool.queue.toKey(task.id));
    commands.del(key);
    if (sent.length > 0) commands.sadd(key, ...sent.map(({ task }) => task.id)).pexpire(key, BATCH_LEASE_MS);
    const exists = await resultsOf(commands);
    for (const [i, { task }] of sent.entries()) {
      if (!exists[i] && task.wasMissing && this.#open.has(task.id)) this.#sendAgain(task);
      task.wasMissing = !exists[i];
    }
  }

  #sendAgain(task: Task<Ability>): void {
    this.#unload(task);
    const lost = `the job was lost ${task.sendings} times; the last trouble with Redis: ${this.#lastTrouble}`;
    if (task.sendings < MOST_SENDINGS) this.#waiting.unshift(task);
    else this.#giveUp(task, { lost });
  }

  /** Moves the jobs of a pool that has gone to another, and gives up those that nobody has come for. */
  async #findUnserved(): Promise<void> {
    const { live } = this.#pools;
    const overdue: Task<Ability>[] = [];
    for (const task of [...this.#open.values()]) {
      const isServed = Boolean(task.pool?.slots) || live.some(task.suits);
      task.beatsUnserved = isServed ? 0 : task.beatsUnserved + 1;
      if (isServed && task.pool?.slots === 0) {
        this.#recall(task);
        this.#sendAgain(task);
      }
      if (task.beatsUnserved > PATIENCE_BEATS) overdue.push(task);
    }
    const jobs = await Promise.all(overdue.map(({ pool, id }) => pool?.queue.getJob(id)));
    for (const [i, task] of overdue.entries()) {
      if (jobs[i]?.attemptsStarted) this.#giveUp(task, { lost: 'the workers that took it died, and no other came' });
      else if (live.length > 0) this.#giveUp(task, { error: this.#noWorker('this query') });
    }
    if (overdue.length > 0 && live.length === 0) this.#fail(this.#noWorker('this batch'));
  }

  readonly #noteTrouble = (error: unknown): void => {
    this.#lastTrouble = reasonOf(error);
  };

  #unreachable(): Error {
    return new QueueError(`cannot reach Redis at ${this.address.shown}: ${this.#lastTrouble}`);
  }

  #noWorker(work: string): Error {
    const reasons = this.#pools.objections.map((objection) => `; ${objection}`).join('');
    return new QueueError(
      `no worker at ${this.address.shown} can solve ${work}${reasons}. Start one with \`anysmt worker --queue URL\``,
    );
  }
}

/** A batch's connection, once Redis answers and has a worker that `judge` accepts. */
export async function connectSender<Ability>(url: string, judge: Judge<Ability>): Promise<Sender<Ability>> {
  const address = parseAddress(url);
  const client = await connect(address);
  const batch = new Batch(address, client, client.duplicate().on('error', ignore), judge);
  try {
    await batch.start();
    return batch;
  } catch (error) {
    await batch.close();
    throw error;
  }
}
