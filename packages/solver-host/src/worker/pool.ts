// Starting a solver in a browser can take seconds, and an ended worker gives its memory back only later, so a page that
// starts one for each session can run out. When a session ends, its worker therefore frees its context and waits here.
// The compiled module is kept too, for the worker that replaces one which a cancelled check has ended.
import type { Reply } from '../protocol.js';
import type { CompiledModule } from '../wasm/globals.js';
import { type SolverWorker, WorkerChannel } from './channel.js';
import type { WasmFiles, WorkerGreeting } from './messages.js';

const MOST_IDLE = 2;
/** Long enough for a person to edit a query. Unlike a process, an idle worker holds up nothing. */
const IDLE_MS = 600_000;
/** How long a new session waits for an old worker to free its terms, before it starts another. */
const CLOSING_MS = 3_000;

export type Start = () => { readonly worker: SolverWorker; readonly files: WasmFiles; readonly advice?: string };

export interface Download {
  readonly loadedBytes: number;
  readonly totalBytes: number | undefined;
  readonly hasEnded: boolean;
}

interface Member extends Omit<ReturnType<Start>, 'worker'> {
  readonly channel: WorkerChannel;
}

/** A worker with its reply to the greeting. */
type Greeted = Member & { readonly reply: Reply };

interface Idle {
  readonly member: Member;
  readonly closed: Promise<unknown>;
  readonly expiry: ReturnType<typeof setTimeout>;
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** The workers of one build of a solver. */
export class WorkerPool {
  readonly #idle = new Set<Idle>();
  /** By their addresses. */
  readonly #modules = new Map<string, CompiledModule>();
  /** One for each session that waits for a worker. */
  readonly #listeners = new Set<{ onDownload(download: Download): void }>();
  #download: Download | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: Start) {}

  /**
   * An idle worker, or else a new one. Sessions take turns, so that they share one download, and so that a worker whose
   * session was cancelled while it started goes to the next.
   */
  acquire(memoryLimitMb: number | undefined, onDownload: (download: Download) => void): Promise<Greeted> {
    const listener = { onDownload };
    this.#listeners.add(listener);
    if (this.#download) onDownload(this.#download);
    const turn = this.#lastTurn
      .then(async () => (await this.#wakeOne(memoryLimitMb)) ?? this.#startOne(memoryLimitMb))
      .finally(() => this.#listeners.delete(listener));
    this.#lastTurn = turn.then(nextTask, nextTask);
    return turn;
  }

  async #wakeOne(memoryLimitMb: number | undefined): Promise<Greeted | undefined> {
    for (const idle of this.#idle) {
      const { member, closed, expiry } = idle;
      this.#idle.delete(idle);
      clearTimeout(expiry);
      const timeout = setTimeout(() => member.channel.kill(), CLOSING_MS);
      await closed;
      clearTimeout(timeout);
      const reply = await member.channel.send({ kind: 'greet', ...member.files, memoryLimitMb });
      if (reply.kind === 'ready') return { ...member, reply };
      member.channel.kill();
    }
    return undefined;
  }

  async #startOne(memoryLimitMb: number | undefined): Promise<Greeted> {
    const { worker, files, advice } = this.start();
    const channel = new WorkerChannel(worker, (notice) => {
      if (notice.kind === 'download') return this.#report({ ...notice, hasEnded: false });
      this.#modules.set(files.wasm, notice.compiled);
      this.#endDownload();
    });
    const member = { channel, files, advice };
    channel.onRelease = () => this.#park(member);
    const greeting: WorkerGreeting = {
      kind: 'greet',
      ...files,
      memoryLimitMb,
      compiled: this.#modules.get(files.wasm),
    };
    const reply = await channel.send(greeting);
    this.#endDownload();
    return { ...member, reply };
  }

  #report({ loadedBytes, totalBytes, hasEnded }: Download): void {
    const download = { loadedBytes, totalBytes, hasEnded };
    this.#download = hasEnded ? undefined : download;
    for (const { onDownload } of this.#listeners) onDownload(download);
  }

  #endDownload(): void {
    if (this.#download) this.#report({ ...this.#download, hasEnded: true });
  }

  #park(member: Member): void {
    const { channel } = member;
    if (this.#idle.size >= MOST_IDLE) {
      channel.kill();
      return;
    }
    const drop = () => {
      this.#idle.delete(idle);
      channel.kill();
    };
    const closed = channel.send({ kind: 'close' }).then(({ kind }) => kind === 'ready' || drop());
    const idle = { member, closed, expiry: setTimeout(drop, IDLE_MS) };
    this.#idle.add(idle);
  }
}
