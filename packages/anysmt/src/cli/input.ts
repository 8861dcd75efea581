import { createReadStream, fstatSync, openSync } from 'node:fs';
import { UsageError } from '@anysmt/smt-core';
import { describeFileError } from '../file-errors.js';

const CHUNK_BYTES = 2 ** 20;

const unreadable = (name: string, error: unknown) =>
  new UsageError(`cannot read ${name}: ${describeFileError(error)}`, { cause: error });

async function* chunksOf(name: string, open: () => AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* open();
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** A script's bytes, and its name in messages. */
export interface Input {
  readonly name: string;
  readonly isPipe: boolean;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Opens a file, or standard input for `-`. A file that cannot be read is refused before any solver starts. */
export function openInput(file: string): Input {
  if (file === '-') return { name: '<stdin>', isPipe: true, chunks: chunksOf('standard input', () => process.stdin) };
  try {
    const fd = openSync(file, 'r');
    if (fstatSync(fd).isDirectory()) throw new Error('it is a folder');
    const chunks = chunksOf(file, () => createReadStream(file, { fd, highWaterMark: CHUNK_BYTES }));
    return { name: file, isPipe: false, chunks };
  } catch (error) {
    throw unreadable(file, error);
  }
}
