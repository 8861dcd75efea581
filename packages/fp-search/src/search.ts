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
import { runJob } from './thread.js';

/** Which methods run. */
export interface SearchOptions {
  /** Whether to search for a model by minimising a distance. Default: true. */
  readonly models?: boolean;
  /** Whether to split and refute intervals, which also finds some models. Default: true. */
  readonly proofs?: boolean;
}

const incomplete = (detail: string): Answer => ({ status: 'unknown', reason: 'incomplete', detail });

async function check(
  { scopes, assumptions, signal }: Query,
  seed: number,
  { models = true, proofs = true }: SearchOptions,
): Promise<Answer> {
  const assertions: Term[] = [...scopes, assumptions].flat();
  if (assertions.some((term) => uses(term, 'quantifiers'))) return incomplete('search takes no quantifiers');
  const writer = new TermWriter();
  await writer.write(assertions, new Pacer(signal));
  const job = {
    terms: writer.flush(),
    assertions: assertions.map((term) => writer.idOf(term)),
    settings: { seed, models, proofs },
  };
  const { status, by, values = [], failure } = await runJob(job, signal);
  if (status === 'unknown')
    return failure ? { status, reason: 'crashed', detail: failure } : incomplete('search does not apply');
  if (status === 'unsat') return { status, by };
  const { terms } = writer;
  return {
    status,
    by,
    assignment: new Map(values.map(([id, value]) => [terms[id], decodeValue(terms[id].sort, value)])),
  };
}

/**
 * Numeric search and intervals alone, as a member for a portfolio. It is incomplete, and may run until it is
 * cancelled. Its unsat core is every assumption.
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
  return defineBackend({
    name: 'search',
    capabilities: {
      theories: theoryNames,
      floats: { operators: floatOperators, formats: 'any', modes: modeNames, asIndices: true },
    },
    connect: async ({ seed = 0 }) => ({ check: (query) => check(query, seed, options), dispose: async () => {} }),
  });
}
