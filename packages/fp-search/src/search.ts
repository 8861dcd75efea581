import { type Backend, type Term, UsageError } from '@anysmt/smt-core';
import {
  type Answer,
  decodeValue,
  defineBackend,
  floatOperators,
  modeNames,
  Pacer,
  type Query,
  TermWriter,
  theoryNames,
  uses,
} from '@anysmt/smt-core/backend';
import type { Settings } from './attempt.js';
import { runJob } from './thread.js';

/** Which methods run. */
export interface SearchOptions {
  /** Whether to search for a model by minimising a distance. Default: true. */
  readonly models?: boolean;
  /** Whether to split and refute intervals, which also finds some models. Default: true. */
  readonly proofs?: boolean;
}

const incomplete = (detail: string): Answer => ({ status: 'unknown', reason: 'incomplete', detail });

/** More would not fit the thread's heap. */
const MOST_TERMS = 120_000;
/** The most time spent on shrinking a core. */
const CORE_BUDGET_MS = 1_000;

/** Drops ever smaller runs of assumptions for as long as `refutes` still holds without them. */
async function shrink(
  assumptions: readonly Term[],
  refutes: (kept: Term[]) => Promise<boolean>,
): Promise<readonly Term[]> {
  const end = Date.now() + CORE_BUDGET_MS;
  let core = assumptions;
  for (let run = 2 ** Math.ceil(Math.log2(core.length)); run >= 1; run /= 2) {
    for (let from = 0; from < core.length && Date.now() < end; ) {
      const kept = core.toSpliced(from, run);
      if (await refutes(kept)) core = kept;
      else from += run;
    }
  }
  return core;
}

async function check({ scopes, assumptions, wantsCore, signal }: Query, settings: Settings): Promise<Answer> {
  const asserted = scopes.flat();
  const formulas = asserted.concat(assumptions);
  if (formulas.some((term) => uses(term, 'quantifiers'))) return incomplete('search takes no quantifiers');
  const writer = new TermWriter();
  await writer.write(formulas, new Pacer(signal));
  if (writer.terms.length > MOST_TERMS) return incomplete(`search takes at most ${MOST_TERMS} terms`);
  const batch = writer.flush();
  const run = (assumed: readonly Term[], limitMs?: number) =>
    runJob(
      { terms: batch, assertions: asserted.concat(assumed).map((term) => writer.idOf(term)), settings, limitMs },
      signal,
    );

  const { status, by, values = [], failure } = await run(assumptions);
  if (status === 'unknown')
    return failure ? { status, reason: 'crashed', detail: failure } : incomplete('search does not apply');
  if (status === 'unsat') {
    const refutes = async (kept: Term[]) => (await run(kept, CORE_BUDGET_MS / 5)).status === 'unsat';
    return { status, by, core: wantsCore ? await shrink(assumptions, refutes) : undefined };
  }
  const { terms } = writer;
  return {
    status,
    by,
    assignment: new Map(values.map(([id, value]) => [terms[id], decodeValue(terms[id].sort, value)])),
  };
}

/**
 * Numeric search and intervals alone, as a member for a portfolio. It is incomplete, and may run until it is
 * cancelled.
 *
 * @example
 * const solver = await search().open({ timeoutMs: 1_000 });
 */
export function search(options: SearchOptions = {}): Backend {
  for (const [key, value] of Object.entries(options)) {
    if (key !== 'models' && key !== 'proofs') throw new UsageError(`search has no option '${key}'`);
    if (value !== undefined && typeof value !== 'boolean')
      throw new UsageError(`${key} must be true or false, but got ${value}`);
  }
  const { models = true, proofs = true } = options;
  return defineBackend({
    name: 'search',
    capabilities: {
      theories: theoryNames,
      floats: { operators: floatOperators, formats: 'any', modes: modeNames, asIndices: true },
    },
    connect: async ({ seed = 0 }) => ({
      check: (query) => check(query, { seed, models, proofs }),
      dispose: async () => {},
    }),
  });
}
