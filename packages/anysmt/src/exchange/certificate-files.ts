// The files of a certificate, for a folder and for a program that asks for them. docs/reference/command-line.md describes them.
import type { Certificate, Header } from '@anysmt/certify';
import { type Term, UnsupportedError, type Value } from '@anysmt/smt-core';
import { subterms } from '@anysmt/smt-core/backend';
import { is, validateOptions } from '@anysmt/smt-core/internal';
import { writeValue } from './values.js';

export const FORMAT = 1;
export const INDEX = 'certificate.json';
/** A fingerprint is so many hexadecimal digits of a SHA-256. */
export const FINGERPRINT_DIGITS = 16;

type File = readonly [name: string, chunks: readonly Uint8Array[]];

const encoded = (text: string) => new TextEncoder().encode(text);
const asJson = (value: object) => [encoded(`${JSON.stringify(value)}\n`)];

export const proofFile = (check: number, { method }: Header): string =>
  `check-${check}.${method === 'intervals' ? 'jsonl' : 'lrat'}`;

export const indexFile = (checks: readonly number[]): File => [INDEX, asJson({ format: FORMAT, checks })];

/** The files for one check. `formulas` are the fingerprints of those that the proof uses. */
export function filesOfCheck(
  check: number,
  { header, proof, clauses }: Certificate,
  formulas: readonly string[],
): File[] {
  return [
    [`check-${check}.json`, asJson({ ...header, formulas })],
    [proofFile(check, header), proof],
    ...(clauses ? [[`check-${check}.cnf`, clauses] as const] : []),
  ];
}

/** What is hashed for a term, once its operands have their fingerprints. */
export function textToHash(term: Term, known: Pick<Map<Term, string>, 'get'>): string {
  const { op, args, indices, name, value, sort } = term;
  const leaf = args.length > 0 ? [] : [String(sort), name ?? writeValue(value as Value)];
  return JSON.stringify([op, indices, ...leaf, ...args.map((arg) => known.get(arg))]);
}

/** With Web Crypto, which Node and browsers share. */
async function fingerprintsOf(formulas: readonly Term[]): Promise<string[]> {
  if (!crypto.subtle)
    throw new UnsupportedError('a browser gives the files of a certificate only over HTTPS or on localhost');
  const known = new Map<Term, string>();
  for (const term of subterms(formulas)) {
    const hash = new DataView(await crypto.subtle.digest('SHA-256', encoded(textToHash(term, known))));
    known.set(term, hash.getBigUint64(0).toString(16).padStart(FINGERPRINT_DIGITS, '0'));
  }
  return formulas.map((formula) => known.get(formula) as string);
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** The files of a folder that certifies only this check of a script. */
export async function folderFor(
  check: number,
  certificate: Certificate,
  formulas: readonly Term[],
): Promise<Record<string, Uint8Array>> {
  validateOptions('files', { check: is.count }, { check });
  const files = [indexFile([check]), ...filesOfCheck(check, certificate, await fingerprintsOf(formulas))];
  return Object.fromEntries(files.map(([name, chunks]) => [name, joined(chunks)]));
}
