import type { Backend, Float } from '@anysmt/smt-core';
import { installed } from '../backends.js';
import type { Subject } from '../circuits/circuit.js';
import { type Operation, operationsOn, realConversions } from '../circuits/operations.js';
import { Random } from '../random.js';
import { type Comparison, Examiner, ownVariants } from './compare.js';
import { rowsFor } from './rows.js';

export interface NativesOptions {
  readonly solvers: readonly string[];
  readonly match?: RegExp;
  readonly seed: number;
  readonly rows: number;
  /** Seconds for each query. */
  readonly limit: number;
}

/** Among them are integers just beyond the ranges of Float16 and Float32. */
const WIDTHS = [1, 2, 17, 32, 64, 130];

const ROWS_TO_SOLVE = 3;

/** Every operation that an adapter declares as its solver's own, in every format that it declares. */
export function ownOperations(backend: Backend): Operation[] {
  const formats = (backend.capabilities.floats?.formats ?? []) as readonly Float[];
  return formats
    .flatMap((format) => [...operationsOn(format, formats, WIDTHS), ...realConversions(format)])
    .filter(({ terms }) => terms.some((term) => ownVariants(backend, term).length > 0));
}

/** The first comparison of an operation that does not agree, a fault before a timeout. */
export async function tryOwn(
  subject: Subject,
  backend: Backend,
  { kind, terms }: Operation,
  { seed, rows, limit }: Pick<NativesOptions, 'seed' | 'rows' | 'limit'>,
): Promise<Comparison> {
  const examiner = new Examiner(backend, 1000 * limit);
  const random = new Random(seed);
  let outcome: Comparison = { status: 'agrees' };
  let triesProofs = kind !== 'arithmetic';
  for (const term of terms.flatMap((one) => ownVariants(backend, one))) {
    const table = rowsFor(term, random, rows);
    const onLiterals = await examiner.onLiterals(term, table);
    if (onLiterals.status !== 'agrees') return onLiterals;
    // What has timed out in one mode is not tried in the next.
    if (outcome.status === 'timeout') continue;
    if (triesProofs) outcome = await examiner.onAll(term, subject);
    triesProofs &&= outcome.status !== 'timeout';
    if (!triesProofs) outcome = await examiner.onUnknowns(term, table);
    if (outcome.status === 'agrees') outcome = await examiner.onEach(term, table.slice(0, ROWS_TO_SOLVE));
    if (outcome.status === 'fault') break;
  }
  return outcome;
}

/** Compares each solver's own floating point with ours, prints what differs, and tells whether nothing does. */
export async function natives(subject: Subject, options: NativesOptions): Promise<boolean> {
  let sound = true;
  for (const backend of await installed(options.solvers, (name, why) => console.log(`left out: ${name}: ${why}`))) {
    const operations = ownOperations(backend).filter(({ name }) => options.match?.test(name) ?? true);
    let agreeing = 0;
    for (const operation of operations) {
      const outcome = await tryOwn(subject, backend, operation, options);
      if (outcome.status === 'agrees') agreeing++;
      else if (outcome.status === 'fault') console.log(`FAULT    ${backend.name} ${operation.name}: ${outcome.detail}`);
      else console.log(`timeout  ${backend.name} ${operation.name}`);
      sound &&= outcome.status !== 'fault';
    }
    console.log(`${backend.name}: ${agreeing} of ${operations.length} operations agree`);
  }
  return sound;
}
