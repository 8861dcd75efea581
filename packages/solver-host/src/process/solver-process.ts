import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { CHANNEL_FD, FrameReader, frame, OUT_OF_MEMORY } from '../frames.js';
import { spawnProcess } from '../launch/spawn.js';
import type { Reply, Request } from '../protocol.js';
import { Spin } from '../spin.js';
import type { Runner } from './runner.js';

const STDERR_KEPT = 4000;
const EXTERNAL_SIGNALS = ['SIGKILL', 'SIGTERM', 'SIGHUP', 'SIGINT'];
const outOfMemory = /bad_alloc|out of memory|cannot allocate|unable to allocate/i;

/** The end of what a dying process printed, less any stack trace. */
function causeIn(stderr: string): string {
  const lines = stderr.split('\n').filter((line) => line.trim());
  const thrown = lines.findLast((line) => /^\w*Error\b/.test(line));
  return (thrown ?? lines.slice(-2).join(' ')).slice(0, 400);
}

/** A child process that runs an adapter. */
export class SolverProcess implements Runner {
  alive = true;
  missedRequest = false;
  wasInterrupted = false;
  onRelease = (): void => this.kill();
  readonly #child: ChildProcess;
  readonly #socket: Socket | undefined;
  readonly #replies = new FrameReader<Reply>();
  readonly #spin = new Spin();
  #stderr = '';
  #onReply: ((reply: Reply) => void) | undefined;
  #end: Reply | undefined;

  constructor(entry: string) {
    this.#child = spawnProcess(entry);
    this.#child.on('error', (error) => {
      this.wasInterrupted = true;
      this.#ended(`could not be started (${error.message})`);
    });
    this.#child.on('exit', (_, signal) => {
      this.alive = false;
      this.wasInterrupted = EXTERNAL_SIGNALS.includes(signal ?? '');
    });
    this.#child.on('close', (code, signal) => this.#ended(signal ? `was ended by ${signal}` : `exited with ${code}`));
    // When the system is out of descriptors there are no streams, only the `error` event.
    this.#socket = this.#child.stdio?.[CHANNEL_FD] as Socket | undefined;
    this.#socket?.on('data', (chunk) => this.#receive(chunk));
    // A broken or reset pipe means that the child ended with a request unread. `close` reports the cause.
    this.#socket?.on('error', () => {
      this.missedRequest = true;
    });
    this.#child.stderr?.on('data', (chunk) => {
      this.#stderr = (this.#stderr + chunk).slice(-STDERR_KEPT);
    });
    this.keepsAlive(false);
  }

  send(request: Request): Promise<Reply> {
    this.missedRequest = !this.alive || !this.#socket?.writable;
    if (this.#end) return Promise.resolve(this.#end);
    this.#stderr = '';
    this.keepsAlive(true);
    this.#socket?.write(frame(request));
    return new Promise((resolve) => {
      this.#onReply = resolve;
      this.#spin.start();
      this.#poll();
    });
  }

  kill(): void {
    this.alive = false;
    this.#child.kill('SIGKILL');
  }

  release(): void {
    if (this.alive) this.onRelease();
  }

  keepsAlive(keeps: boolean): void {
    const method = keeps ? 'ref' : 'unref';
    this.#child[method]();
    this.#socket?.[method]();
    // `close` waits for this stream too, and the program must not end before that has been reported.
    (this.#child.stderr as Socket | null)?.[method]();
  }

  /** While an immediate is pending, the event loop looks for input without sleeping, and serves all else as usual. */
  readonly #poll = (): void => {
    if (this.#onReply && this.#spin.shouldPoll) setImmediate(this.#poll);
  };

  #receive(chunk: Buffer): void {
    const reply = this.#replies.add(chunk);
    if (reply) this.#settle(reply);
  }

  #ended(how: string): void {
    this.alive = false;
    const stderr = this.#stderr.trim();
    this.#end ??= stderr.includes(OUT_OF_MEMORY)
      ? { kind: 'unknown', reason: 'memory', detail: 'the solver passed its memory limit' }
      : {
          kind: 'unknown',
          reason: outOfMemory.test(stderr) ? 'memory' : 'crashed',
          detail: `the solver's process ${how}${stderr && `: ${causeIn(stderr)}`}`,
        };
    this.#settle(this.#end);
  }

  #settle(reply: Reply): void {
    const resolve = this.#onReply;
    this.#onReply = undefined;
    this.#spin.stop();
    this.keepsAlive(false);
    resolve?.(reply);
  }
}
