// A script in the fragment of a link, which a browser sends to no server: `#script=…&solver=…&certify`. The script is
// compressed with zlib, whose checksum shows a link that was cut or changed, and is then spelt in base64url.
import type { Settings } from '../solving/solvers.js';

/** Browsers take more, but few other programs do. */
const LONGEST_LINK = 100_000;
/** A short link can unpack to gigabytes. */
const LARGEST_SCRIPT_BYTES = 1_000_000;

export interface Shared extends Settings {
  readonly text: string;
}

/** Its message is for the user. */
export class LinkError extends Error {}

const tooLarge = () =>
  new LinkError(
    `a link holds a script of at most ${LARGEST_SCRIPT_BYTES / 1e6} MB, in at most ${LONGEST_LINK.toLocaleString('en')} characters`,
  );

export async function linkTo({ text, solver, certify }: Shared): Promise<string> {
  const script = new Blob([text]);
  if (script.size > LARGEST_SCRIPT_BYTES) throw tooLarge();
  const packed = await new Response(script.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const spelt = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const fragment = `#script=${spelt}&solver=${solver}${certify ? '&certify' : ''}`;
  if (fragment.length > LONGEST_LINK) throw tooLarge();
  return new URL(fragment, location.href).href;
}

async function unpack(spelt: string): Promise<string> {
  const packed = Uint8Array.from(atob(spelt.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limited = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > LARGEST_SCRIPT_BYTES) throw tooLarge();
      controller.enqueue(chunk);
    },
  });
  const reader = new Blob([packed])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(limited)
    .pipeThrough(new TextDecoderStream('utf-8', { fatal: true }))
    .getReader();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) text += chunk.value;
  return text;
}

/** What a fragment holds, if it is a playground's. */
export async function readLink(fragment: string): Promise<Shared | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const spelt = fields.get('script');
  if (spelt === null) return undefined;
  if (fragment.length > LONGEST_LINK) throw tooLarge();
  try {
    return { text: await unpack(spelt), solver: fields.get('solver') ?? 'auto', certify: fields.has('certify') };
  } catch (error) {
    throw error instanceof LinkError
      ? error
      : new LinkError('it is damaged or cut short. Ask for the whole link again');
  }
}
