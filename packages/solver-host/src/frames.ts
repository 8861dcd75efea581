import { serialize } from 'node:v8';

/** The descriptor of the channel in the child. Standard output would not do: solvers print there. */
export const CHANNEL_FD = 3;
/** Each message follows its length. */
export const HEADER_BYTES = 4;
/** The last words of a child that passed its memory limit. */
export const OUT_OF_MEMORY = 'anysmt: memory limit passed';

export function frame(message: unknown): Buffer {
  const body = serialize(message);
  const framed = Buffer.allocUnsafe(HEADER_BYTES + body.length);
  framed.writeUInt32LE(body.length);
  body.copy(framed, HEADER_BYTES);
  return framed;
}
