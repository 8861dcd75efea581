import type { CertifyOptions } from '@anysmt/certify';
import { AnysmtError, type Bool, type CheckResult, type Operand, type Solver, UsageError } from '@anysmt/smt-core';
import { is, validateOptions } from '@anysmt/smt-core/internal';
import type { Config } from './config/config.js';
import {
  backendOf,
  type CreateSolverOptions,
  certifyOptionsOf,
  completed,
  configOf,
  solverOptionsOf,
} from './create-solver.js';
import { platform } from './platform/platform.js';
import { connectQueue } from './queue/connect.js';
import type { Workers } from './queue/contract.js';

/** A query of a batch: a formula, or formulas that must hold together. */
export type BatchQuery = Operand<Bool> | readonly Operand<Bool>[];

/** A query's result. One that cannot be asked, such as an unsupported one, has the status `error`. */
export type BatchResult = CheckResult | { readonly status: 'error'; readonly error: AnysmtError };

/** Options of `solveAll`: those of `createSolver`, and these. */
export interface BatchOptions extends CreateSolverOptions {
  /** How many queries are solved at once. Default: one for each of the `threads`, or enough for a queue's workers. */
  readonly jobs?: number;
  /** The address of a Redis, such as `redis://HOST:6379`, whose workers solve the queries. It needs `@anysmt/queue`. */
  readonly queue?: string;
  /** Asks for unsat cores. */
  readonly core?: boolean;
  /** Ends the queries that have no answer yet with `unknown`. */
  readonly signal?: AbortSignal;
  /** Called as each query ends, with its place in the batch. */
  readonly onResult?: (result: BatchResult, index: number) => void;
}

/** How many of `count` tasks run at once, and the configuration with each one's share of the threads. */
export function shareThreads(config: Config, count: number, wanted?: number): [jobs: number, config: Config] {
  const { threads = platform.cores() } = config;
  const jobs = Math.min(wanted ?? threads, count);
  return [jobs, { ...config, threads: Math.max(1, Math.floor(threads / Math.max(jobs, 1))) }];
}

/** Where the tasks of a batch run: here, or on the workers of a queue. */
export async function workersFor(
  given: Config,
  count: number,
  { jobs: wanted, queue, onCertificate }: Pick<BatchOptions, 'jobs' | 'queue'> & Pick<CertifyOptions, 'onCertificate'>,
): Promise<Workers> {
  if (queue === undefined) {
    const [jobs, config] = shareThreads(given, count, wanted);
    return {
      backend: await backendOf(config, undefined, { onCertificate }),
      jobs,
      failure: undefined,
      close: async () => {},
    };
  }
  const workers = await connectQueue(queue, given);
  try {
    return {
      backend: await completed(workers.backend, given, { onCertificate, prover: workers.prover }),
      jobs: Math.min(wanted ?? workers.jobs, count),
      get failure() {
        return workers.failure;
      },
      close: () => workers.close(),
    };
  } catch (error) {
    await workers.close();
    throw error;
  }
}

/** Runs workers that share one queue. After a failure they take nothing more, and it is thrown when all have ended. */
export async function inParallel<Item>(
  items: readonly Item[],
  jobs: number,
  work: (queue: Iterable<[number, Item]>) => Promise<void>,
): Promise<void> {
  // Leaving a loop over a generator closes it for the other workers too.
  const queue = (function* () {
    yield* items.entries();
  })();
  for (const outcome of await Promise.allSettled(Array.from({ length: jobs }, () => work(queue)))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

async function solveOne(solver: Solver, query: BatchQuery, { core, signal }: BatchOptions): Promise<BatchResult> {
  try {
    solver.reset();
    solver.assert(query);
    return await solver.check({ core, signal });
  } catch (error) {
    if (error instanceof AnysmtError && !(error instanceof UsageError)) return { status: 'error', error };
    throw error;
  }
}

/**
 * Solves independent queries, a few at a time, and gives their results in order.
 *
 * @example
 * const results = await solveAll(obligations.map(not), { timeoutMs: 10_000 });
 */
export async function solveAll(queries: Iterable<BatchQuery>, options: BatchOptions = {}): Promise<BatchResult[]> {
  if (typeof queries !== 'object' || !queries?.[Symbol.iterator])
    throw new UsageError('solveAll takes a list of queries');
  const { jobs, queue, core, signal, onResult, ...rest } = options;
  validateOptions('solveAll', { jobs: is.count, onResult: is.callback }, { jobs, onResult });
  // Printing a wrong value could print a password.
  if (queue !== undefined && typeof queue !== 'string')
    throw new UsageError('queue must be text, such as redis://HOST:6379');
  const batch = [...queries];
  const config = await configOf(rest);
  const workers = await workersFor(config, batch.length, { jobs, queue, ...certifyOptionsOf(options) });
  const { backend } = workers;
  const results = new Array<BatchResult>(batch.length);
  await inParallel(batch, workers.jobs, async (share) => {
    const solver = await backend.open(solverOptionsOf(config, backend, options));
    try {
      for (const [index, query] of share) {
        results[index] = await solveOne(solver, query, { core, signal });
        onResult?.(results[index], index);
      }
    } finally {
      await solver.dispose();
    }
  }).finally(() => workers.close());
  return results;
}
