// Format 1 of the cache. The key holds the format's number, so releases with different formats share a folder in peace.
import { createHash } from 'node:crypto';
import type { Term } from '@anysmt/smt-core';
import { Pacer, type Query } from '@anysmt/smt-core/backend';
import { requestsIn, withoutHints, type writtenFormOf } from '@anysmt/smt-core/internal';
import type { Json } from '../exchange/json.js';
import { writeTerms } from '../exchange/terms.js';
import type { Proof } from './proofs.js';

const FORMAT = 1;

export type WrittenForm = NonNullable<ReturnType<typeof writtenFormOf>>;

/** A model, or the proofs of different backends. */
export type CacheEntry = { readonly model: Json; readonly by: string } | { readonly proofs: readonly Proof[] };

const sha256 = (...texts: string[]) =>
  texts.reduce((hash, text) => hash.update(text), createHash('sha256')).digest('hex');

/** Settings in a canonical form: keys are sorted, and those that are unset are left out. */
function ordered(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, ordered(each)] as const);
  const given = entries.filter(([, each]) => each !== undefined).sort(([a], [b]) => (a < b ? -1 : 1));
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** The key of a query under some settings, and the position of each of its terms. */
export async function keyOf(
  { asserted, assumed }: WrittenForm,
  query: Query,
  settings: object,
): Promise<[key: string, positions: ReadonlyMap<Term, number>]> {
  const decisive = (kind: 'term' | 'data') => requestsIn(query, ({ isHint, argument }) => !isHint && argument === kind);
  const termArguments = decisive('term').map((name) => query[name] as Term);
  // In this format, a term alone stands for `minimize`.
  const described = [
    ...decisive('term').filter((name) => name !== 'minimize'),
    ...decisive('data').map((name) => [name, query[name]]),
  ];
  // Hints change no answer, and verifiers put line numbers into them.
  const bare = new Map<Term, Term>();
  const groups = [asserted, assumed.map(({ written }) => written), termArguments].map((terms) =>
    terms.map((term) => withoutHints(term, bare)),
  );
  const [list, positions] = await writeTerms(groups.flat(), { withNames: false, pacer: new Pacer(query.signal) });
  const roots = groups.map((terms) => terms.map((term) => positions.get(term)));
  return [sha256(JSON.stringify([FORMAT, ordered(settings), query.wantsCore, roots, list, ...described])), positions];
}

/** The text of an entry. It starts with a checksum of key and body, so a torn, changed or misplaced entry is a miss. */
export function sealed(key: string, entry: object): string {
  const body = JSON.stringify({ format: FORMAT, ...entry });
  return `${sha256(key, body)}\n${body}`;
}

export function unsealed<Entry = CacheEntry>(key: string, text: string): Entry | undefined {
  const body = text.slice(text.indexOf('\n') + 1);
  if (text !== `${sha256(key, body)}\n${body}`) return undefined;
  const entry = JSON.parse(body);
  return entry.format === FORMAT ? entry : undefined;
}
