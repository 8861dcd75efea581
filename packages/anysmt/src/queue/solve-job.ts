// The worker's side of a job.

import type { Verdict } from '@anysmt/certify';
import { type Backend, UsageError } from '@anysmt/smt-core';
import { type Answer, formulasOf, type Session, type SessionOptions, type SolverBuild } from '@anysmt/smt-core/backend';
import { Deadline } from '@anysmt/smt-core/internal';
import { OWN_BUILD } from '../cache/own-build.js';
import { localProvers } from '../certify.js';
import type { Config } from '../config/config.js';
import { chosenBackend } from '../create-solver.js';
import { type Job, readJob, type Settings, writeAnswer, writeError, writeVerdict } from './job.js';
import { type Profile, solversFor } from './profile.js';

function sessionOptionsOf({ settings }: Job, own: Config): SessionOptions {
  const limits = [settings.memoryLimitMb, own.memoryLimitMb].filter((limit) => limit !== undefined);
  return { seed: settings.seed, memoryLimitMb: limits.length > 0 ? Math.min(...limits) : undefined };
}

/** Does the work of a job within its time, and then releases who did it. */
async function inTime<Result>(
  { query }: Job,
  signal: AbortSignal,
  worker: Pick<Session, 'dispose'>,
  begin: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | (Answer & { status: 'unknown' })> {
  const deadline = new Deadline(query.timeoutMs, signal);
  const work = begin(deadline.signal);
  try {
    return (await deadline.race(work)) ?? { status: 'unknown', reason: deadline.reason ?? 'cancelled' };
  } finally {
    deadline.release();
    await Promise.allSettled([work]);
    await worker.dispose();
  }
}

/** Each job gets a session of its own, so that its answer does not depend on the jobs before it. */
async function answer(
  job: Job,
  backend: Backend,
  own: Config,
  started: SolverBuild[],
  signal: AbortSignal,
): Promise<Answer> {
  const { scriptOptions, query } = job;
  const { scriptOptions: allowed = '^(?!)' } = backend.capabilities;
  const stray = Object.keys(scriptOptions ?? {}).find((name) => !new RegExp(allowed).test(name));
  if (stray !== undefined) throw new UsageError(`a job may not set the option ${stray}`);
  const session = await backend.connect({
    ...sessionOptionsOf(job, own),
    scriptOptions,
    onStart: (build) => started.push(build),
  });
  return inTime(job, signal, session, (due) => session.check({ ...query, signal: due }));
}

async function verdict(
  job: Job,
  certify: NonNullable<Job['certify']>,
  own: Config,
  signal: AbortSignal,
): Promise<Verdict> {
  const prover = (await localProvers(own))(sessionOptionsOf(job, own));
  const claim = { ...certify, formulas: formulasOf(job.query), timeoutMs: job.query.timeoutMs };
  return inTime(job, signal, prover, (due) => prover.refute({ ...claim, signal: due }));
}

/** Gives the reply to a job, whatever is in it. `own` is the worker's configuration, with the threads of one job. */
export function jobSolver(own: Config, profile: Profile): (text: string, signal: AbortSignal) => Promise<string> {
  let last: { readonly key: string; readonly backend: Backend } | undefined;
  /** Finding the solvers takes longer than a quick job, and the jobs of a batch have the same settings. */
  async function backendFor(settings: Settings): Promise<Backend> {
    solversFor(settings, profile);
    const key = JSON.stringify(settings);
    if (last?.key === key) return last.backend;
    const config = {
      ...settings,
      solvers: settings.solvers ?? own.solvers,
      backends: own.backends,
      threads: own.threads,
    };
    const backend = await chosenBackend(config, undefined);
    last = { key, backend };
    return backend;
  }
  return async (text, signal) => {
    try {
      const [job, terms] = await readJob(text);
      if (job.certify) return writeVerdict(await verdict(job, job.certify, own, signal));
      const started = [OWN_BUILD];
      return writeAnswer(await answer(job, await backendFor(job.settings), own, started, signal), terms, started);
    } catch (error) {
      return writeError(error);
    }
  };
}
