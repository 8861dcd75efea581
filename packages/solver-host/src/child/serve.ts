import { readSync, writeSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { Adapter } from '../driver.js';
import { Engine } from '../engine/engine.js';
import { CHANNEL_FD, frame, HEADER_BYTES } from '../frames.js';
import type { Request } from '../protocol.js';
import { Watchdog } from './watchdog.js';

/** A process that has grown by more is not kept for another session: allocators seldom give memory back. */
const LARGEST_IDLE_BYTES = 200 * 2 ** 20;

function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EINTR' && code !== 'EAGAIN') return 0;
    }
  }
}

function transferAll(
  buffer: Buffer,
  transfer: (fd: number, buffer: Buffer, at: number, count: number) => number,
): Buffer {
  for (let done = 0; done < buffer.length; ) {
    const count = retrying(() => transfer(CHANNEL_FD, buffer, done, buffer.length - done));
    // The parent is gone.
    if (count === 0) process.exit();
    done += count;
  }
  return buffer;
}

const read = (length: number) =>
  transferAll(Buffer.allocUnsafe(length), (fd, buffer, at, count) => readSync(fd, buffer, at, count, null));

/**
 * Makes this process a solver that answers its parent, for as long as that lives. `load` gets the library's path.
 *
 * @example
 * serve((path) => ({ version: versionOf(path), open: (setup) => new MyDriver(path, setup) }));
 */
export function serve<T>(load: (library: string) => Adapter<T>): never {
  // Ctrl-C reaches the whole process group, but what it means is for the parent to say.
  process.on('SIGINT', () => {});
  const engine = new Engine(load);
  let watchdog: Watchdog | undefined;
  for (;;) {
    const request: Request = deserialize(read(read(HEADER_BYTES).readUInt32LE()));
    if (request.kind === 'close' && (watchdog?.growth ?? 0) > LARGEST_IDLE_BYTES) process.exit();
    const reply = engine.answer(request);
    if (request.kind === 'greet') {
      watchdog ??= new Watchdog(Number(process.argv[2]));
      watchdog.limit(request.memoryLimitMb);
    }
    transferAll(frame(reply), writeSync);
  }
}
