import { closeSync, createReadStream, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { UsageError } from '@anysmt/smt-core';
import type { Kind } from '../auto/planner.js';
import { describeFileError } from '../file-errors.js';

const CHUNK_BYTES = 2 ** 18;

/** No solver starts early for a shorter script, which may need none and is read before one would be up. */
const SHORT_BYTES = 1024;
const HEAD_BYTES = 2 ** 14;

const LONGEST_FILE = 2 ** 30;
const FULL_HEAP = 0.85;
const YOUNG_BYTES = 48 * 2 ** 20;

const unreadable = (name: string, error: unknown) =>
  new UsageError(`cannot read ${name}: ${describeFileError(error)}`, { cause: error });

/** Throws when Node's heap is nearly full. Node's own crash report would name neither the cause nor the remedy. */
function requireHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  // The limit counts the young generation too, which long-lived terms cannot use.
  if (used < FULL_HEAP * (limit - YOUNG_BYTES)) return;
  throw new Error("its terms have filled Node's heap; allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES");
}

async function* chunksOf(
  name: string,
  open: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of open()) {
      requireHeap();
      yield chunk;
    }
  } catch (error) {
    throw unreadable(name, error);
  }
}

function readAndClose(fd: number): Uint8Array {
  try {
    return readFileSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** A guess from the start of a file. A wrong one starts a solver in vain, and changes no answer. */
function likelyIn(fd: number): Input['likely'] {
  const bytes = Buffer.allocUnsafe(HEAD_BYTES);
  const head = bytes.toString('latin1', 0, readSync(fd, bytes, 0, HEAD_BYTES, 0));
  if (head.length < SHORT_BYTES) return 'none';
  const hasNumbers = / (Int|Real)\b/.test(head);
  if (/\((forall|exists)\b/.test(head))
    return hasNumbers || head.includes('declare-sort') ? 'general' : 'quantifiedBits';
  if (/ String\b|\(Seq /.test(head)) return 'strings';
  return hasNumbers && !/BitVec|Float/.test(head) ? 'linear' : 'bits';
}

/** A script's bytes, and its name in messages. */
export interface Input {
  readonly name: string;
  readonly isPipe: boolean;
  /** The kind of query to start a solver for, while the script is being read. */
  readonly likely: Kind | 'none';
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Opens a file, or standard input for `-`. A file that cannot be read is refused before any solver starts. */
export function openInput(file: string): Input {
  if (file === '-')
    return { name: '<stdin>', isPipe: true, likely: 'bits', chunks: chunksOf('standard input', () => process.stdin) };
  try {
    const fd = openSync(file, 'r');
    const stats = fstatSync(fd);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > LONGEST_FILE) throw new Error(`it is longer than the limit of ${LONGEST_FILE} bytes`);
    const likely = stats.isFile() ? likelyIn(fd) : 'bits';
    // A stream takes longer to load than one chunk does to read.
    const isOneChunk = stats.isFile() && stats.size <= CHUNK_BYTES;
    const chunks = chunksOf(file, () =>
      isOneChunk ? [readAndClose(fd)] : createReadStream(file, { fd, highWaterMark: CHUNK_BYTES }),
    );
    return { name: file, isPipe: false, likely, chunks };
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** All of a file or of standard input, and its name in messages. */
export async function readWhole(file: string): Promise<[source: Uint8Array, name: string]> {
  const input = openInput(file);
  const chunks: Uint8Array[] = [];
  for await (const chunk of input.chunks) chunks.push(chunk);
  return [Buffer.concat(chunks), input.name];
}
