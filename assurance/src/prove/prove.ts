import type { Float, Term } from '@anysmt/smt-core';
import { raises } from '@anysmt/smt-core/backend';
import { Circuit, constantsOf, type Subject } from '../circuits/circuit.js';
import { compareAll, inputCount } from '../circuits/compare.js';
import type { Operation } from '../circuits/operations.js';
import { observed } from '../circuits/variants.js';
import { type Entry, fingerprint, type Ledger } from './ledger.js';
import { isToInteger } from './miter.js';
import type { Reference } from './references.js';
import { proveBySolver, type Verdict } from './solve.js';

/** Up to this many inputs are all tried as well, since only that covers the flags. */
const FEW_INPUTS = 100_000;
/** Up to this many are all tried when no solver gives a proof. */
const MANY_INPUTS = 12_000_000;

/** A solver that takes longer over few inputs is stuck on a format that it does not declare. */
const BRIEF_SECONDS = 4;

export interface ProofSettings {
  readonly subject: Subject;
  readonly references: readonly Reference[];
  readonly ledger: Ledger;
  /** Seconds for each query. */
  readonly limit: number;
}

/** The attempts to prove an operation: by a solver, and by trying every input where that is needed or cheap. */
export async function prove(operation: Operation, settings: ProofSettings): Promise<Entry[]> {
  const { subject, references, ledger } = settings;
  const { name, terms, flags } = operation;
  const inputs = inputCount(constantsOf(terms));
  const limit = inputs <= FEW_INPUTS ? Math.min(settings.limit, BRIEF_SECONDS) : settings.limit;

  async function attempt(method: Entry['method'], circuit: Circuit, run: () => Promise<Verdict>): Promise<Entry> {
    const key = `${method} ${fingerprint([...circuit.sources, ...circuit.outputs, ...circuit.constraints])}`;
    const known = ledger.get(key);
    if (known?.status === 'proved' || (known?.status === 'timeout' && (known.limit as number) >= limit)) return known;
    const start = performance.now();
    const verdict = await run();
    const entry = { name, method, ...verdict, limit, seconds: Math.round(performance.now() - start) / 1000 };
    ledger.set(key, entry);
    return entry;
  }

  const values = new Circuit(subject, isToInteger(terms[0]) ? [...terms, raises('invalid', terms[0])] : terms);
  const bySolver = await attempt('solver', values, () => proveBySolver(values, references, 1000 * limit));
  const affordable = bySolver.status === 'proved' ? FEW_INPUTS : MANY_INPUTS;
  if (inputs > affordable || values.constraints.length > 0) return [bySolver];

  const views = terms.flatMap((term) => (term.sort.kind === 'Float' ? observed(term as Term<Float>) : [term]));
  const whole = new Circuit(subject, [...views, ...flags]);
  const byExhaustion = await attempt('exhaustion', whole, async () => {
    const detail = compareAll(whole);
    return { status: detail ? 'refuted' : 'proved', by: 'evaluator', detail };
  });
  return [bySolver, byExhaustion];
}

/** Whether the attempts show a fault. A dispute stands unless trying every input settles it. */
export const isFault = (entries: readonly Entry[]): boolean =>
  entries.some(({ status }) => status === 'refuted') || entries[entries.length - 1].status === 'disputed';

export const isProved = (entries: readonly Entry[]): boolean =>
  !isFault(entries) && entries.some(({ status }) => status === 'proved');
