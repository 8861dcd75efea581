import { readSync, writeSync } from 'node:fs';
import type { Adapter } from '../driver.js';
import { Engine } from '../engine/engine.js';
import { CHANNEL_FD, FrameReader, frame } from '../frames.js';
import { LARGEST_IDLE_BYTES, type Reply, type Request } from '../protocol.js';
import { Spin } from '../spin.js';
import { isReadable, preloadFfi } from './ffi.js';
import { Watchdog } from './watchdog.js';

const piece = Buffer.allocUnsafe(2 ** 18);
const spin = new Spin();
const requests = new FrameReader<Request>();

/** Gives the number of bytes that were moved, or exits if the parent is gone. */
function transfer(move: () => number): number {
  try {
    return move() || process.exit();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'EINTR' || code === 'EAGAIN' ? 0 : process.exit();
  }
}

function receive(): Request {
  spin.start();
  while (spin.shouldPoll && !isReadable(CHANNEL_FD));
  for (;;) {
    const count = transfer(() => readSync(CHANNEL_FD, piece, 0, piece.length, null));
    const request = requests.add(piece.subarray(0, count));
    if (!request) continue;
    spin.stop();
    return request;
  }
}

function send(reply: Reply): void {
  const bytes = frame(reply);
  for (let sent = 0; sent < bytes.length; ) sent += transfer(() => writeSync(CHANNEL_FD, bytes, sent));
}

/** Answers the parent's requests, for as long as that lives. */
export function serveOnPipe(engine: Pick<Engine<unknown>, 'answer'>): never {
  // Ctrl-C reaches the whole process group, but only the parent decides what it means.
  process.on('SIGINT', () => {});
  preloadFfi();
  let watchdog: Watchdog | undefined;
  for (;;) {
    const request = receive();
    if (request.kind === 'close' && (watchdog?.growth ?? 0) > LARGEST_IDLE_BYTES) process.exit();
    const reply = engine.answer(request);
    if (request.kind === 'greet') {
      watchdog ??= new Watchdog(Number(process.argv[2]));
      watchdog.limit(request.memoryLimitMb);
    }
    send(reply);
  }
}

/**
 * Makes this process a solver that answers its parent, for as long as that lives. `load` gets the library's path.
 *
 * @example
 * serve((path) => ({ version: versionOf(path), open: (setup) => new MyDriver(path, setup) }));
 */
export function serve<T>(load: (library: string) => Adapter<T>): never {
  return serveOnPipe(new Engine(load));
}
