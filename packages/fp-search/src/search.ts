import { optimizing } from '@anysmt/optimize';
import { datatypePasses } from '@anysmt/passes';
import type { BuiltInBackend, Term } from '@anysmt/smt-core';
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
import { is, type OptionRules, sameItems, validateOptions, withPasses } from '@anysmt/smt-core/internal';
import type { Settings } from './attempt.js';
import { runJob } from './thread.js';

/** Which methods run. */
export interface SearchOptions {
  /** Whether to search for a model by minimising a distance. Default: true. */
  readonly models?: boolean;
  /** Whether to look for a proof by intervals and by algebra, which also find some models. Default: true. */
  readonly proofs?: boolean;
  /** Whether a proof counts only once it has been redone in exact arithmetic. Default: true. */
  readonly checkProofs?: boolean;
}

export const searchRules: OptionRules<SearchOptions> = { models: is.flag, proofs: is.flag, checkProofs: is.flag };

/** The methods prepare a query in the same way, so a cross-check counts them as one. */
const OPINION = 'search';

const incomplete = (detail: string): Answer => ({ status: 'unknown', reason: 'incomplete', detail });

/** A larger query would not fit the thread's heap. */
const MOST_TERMS = 120_000;
/** A step is about a microsecond of work. */
const WORK_PER_STEP = 1_000;
/** The most time spent on shrinking a core, and again on checking its proof. */
const CORE_BUDGET_MS = 1_000;
const CORE_TRIAL_MS = CORE_BUDGET_MS / 5;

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

let lastKey = 0;

/** Gives the same key for as long as a session gets the same formulas, so that a later turn in a race loses no work. */
function jobKeys(): (formulas: readonly Term[]) => number {
  let last: { readonly formulas: readonly Term[]; readonly key: number } | undefined;
  return (formulas) => {
    if (!last || !sameItems(last.formulas, formulas)) last = { formulas, key: ++lastKey };
    return last.key;
  };
}

async function check(
  { scopes, assumptions, wantsCore, signal, stepLimit }: Query,
  settings: Settings,
  keyOf: ReturnType<typeof jobKeys>,
): Promise<Answer> {
  const asserted = scopes.flat();
  const formulas = asserted.concat(assumptions);
  if (formulas.some((term) => uses(term, 'quantifiers'))) return incomplete('search takes no quantifiers');
  const writer = new TermWriter();
  await writer.write(formulas, new Pacer(signal));
  if (writer.terms.length > MOST_TERMS) return incomplete(`search takes at most ${MOST_TERMS} terms`);
  const batch = writer.flush();
  const run = (assumed: readonly Term[], checkProofs: boolean, limitMs?: number) => {
    const assertions = asserted.concat(assumed).map((term) => writer.idOf(term));
    const key = limitMs === undefined && !stepLimit ? keyOf(formulas) : undefined;
    return runJob(
      {
        terms: batch,
        assertions,
        settings: { ...settings, checkProofs, mostWork: stepLimit && stepLimit * WORK_PER_STEP },
        limitMs,
        key,
      },
      signal,
    );
  };
  /** Only the last of the proofs behind a core needs a check. Should that fail, all the assumptions are a core. */
  async function findCore(): Promise<readonly Term[]> {
    // Shrinking goes by the clock.
    if (stepLimit) return assumptions;
    const core = await shrink(assumptions, async (kept) => (await run(kept, false, CORE_TRIAL_MS)).status === 'unsat');
    if (!settings.checkProofs || core.length === assumptions.length) return core;
    return (await run(core, true, CORE_BUDGET_MS)).status === 'unsat' ? core : assumptions;
  }

  const { status, by, values = [], failure, objection, isOutOfWork } = await run(assumptions, settings.checkProofs);
  if (failure) return { status: 'unknown', reason: 'crashed', detail: failure };
  if (isOutOfWork) return { status: 'unknown', reason: 'timeout' };
  if (status === 'unknown')
    return incomplete(objection ? `a proof by ${by} failed its check: ${objection}` : 'search does not apply');
  if (status === 'unsat') return { status, by, core: wantsCore ? await findCore() : undefined };
  const { terms } = writer;
  return {
    status,
    by,
    assignment: new Map(values.map(([id, value]) => [terms[id], decodeValue(terms[id].sort, value)])),
  };
}

/**
 * Numeric search, intervals and algebra alone, as a member for a portfolio. It is incomplete, and may run until it is
 * cancelled.
 *
 * @example
 * const solver = await search().open({ timeoutMs: 1_000 });
 */
export function search(options: SearchOptions = {}): BuiltInBackend {
  validateOptions('search', searchRules, options);
  const { models = true, proofs = true, checkProofs = true } = options;
  const methods = defineBackend({
    name: 'search',
    edition: 3,
    capabilities: {
      operations: ['excludes', 'stepLimit'],
      heuristic: true,
      theories: theoryNames,
      floats: { operators: floatOperators, formats: 'any', modes: modeNames, asIndices: true },
    },
    async connect({ seed = 0 }) {
      const keyOf = jobKeys();
      return {
        async check(query) {
          if (query.excludes?.includes(OPINION)) return incomplete('search has answered already');
          const answer = await check(query, { seed, models, proofs, checkProofs }, keyOf);
          return answer.status === 'unknown' ? answer : { ...answer, opinion: OPINION };
        },
        dispose: async () => {},
      };
    },
  });
  return optimizing(withPasses(methods, () => datatypePasses(methods.capabilities)));
}
