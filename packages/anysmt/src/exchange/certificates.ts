// A certificate as JSON, for a cache and for a queue.
import type { Certificate } from '@anysmt/certify';
import { requireForm } from './json.js';

const textOf = (chunks: readonly Uint8Array[]) => Buffer.concat(chunks).toString('latin1');

/** Its checker pauses between chunks. */
const CHUNK_BYTES = 2 ** 18;

function chunksOf(text: unknown): Uint8Array[] {
  requireForm(typeof text === 'string', 'the text of a certificate');
  const bytes = Buffer.from(text, 'latin1');
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES));
}

export function writeCertificate({ header, proof, clauses }: Certificate): object {
  return { header, proof: textOf(proof), clauses: clauses && textOf(clauses) };
}

/** The header is left for the checker to judge. */
export function readCertificate(json: unknown): Certificate {
  const { header, proof, clauses } = Object(json);
  return { header, proof: chunksOf(proof), clauses: clauses === undefined ? undefined : chunksOf(clauses) };
}
