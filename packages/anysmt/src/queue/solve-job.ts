// The worker's side of a job.

import { type Backend, UsageError } from '@anysmt/smt-core';
import type { Answer, SessionOptions, SolverBuild } from '@anysmt/smt-core/backend';
import { Deadline } from '@anysmt/smt-core/internal';
import { OWN_BUILD } from '../cache/own-build.js';
import type { Config } from '../config/config.js';
import { chosenBackend } from '../create-solver.js';
import { type Job, readJob, type Settings, writeAnswer, writeError } from './job.js';
import { type Profile, solversFor } from './profile.js';

/** Each job gets a session of its own, so that its answer does not depend on the jobs before it. */
async function answer(
  job: Job,
  backend: Backend,
  own: Config,
  started: SolverBuild[],
  signal: AbortSignal,
): Promise<Answer> {
  const { settings, scriptOptions, query } = job;
  const { scriptOptions: allowed = '^(?!)' } = backend.capabilities;
  const stray = Object.keys(scriptOptions ?? {}).find((name) => !new RegExp(allowed).test(name));
  if (stray !== undefined) throw new UsageError(`a job may not set the option ${stray}`);
  const limits = [settings.memoryLimitMb, own.memoryLimitMb].filter((limit) => limit !== undefined);
  const options: SessionOptions = {
    seed: settings.seed,
    memoryLimitMb: limits.length > 0 ? Math.min(...limits) : undefined,
    scriptOptions,
    onStart: (build) => started.push(build),
  };
  const session = await backend.connect(options);
  const deadline = new Deadline(query.timeoutMs, signal);
  const work = session.check({ ...query, signal: deadline.signal });
  try {
    return (await deadline.race(work)) ?? { status: 'unknown', reason: deadline.reason ?? 'cancelled' };
  } finally {
    deadline.release();
    await Promise.allSettled([work]);
    await session.dispose();
  }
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
      const started = [OWN_BUILD];
      return writeAnswer(await answer(job, await backendFor(job.settings), own, started, signal), terms, started);
    } catch (error) {
      return writeError(error);
    }
  };
}
