import { UsageError } from '@anysmt/smt-core';
import { validateBackends } from '../backends.js';
import { shareThreads } from '../batch.js';
import { overFile } from '../config/resolve.js';
import { withQueuePackage } from '../platform/packages.js';
import { countOf, megabytesOf, parseArguments } from './arguments.js';
import { announce, chosenFile, configFlags } from './config-file.js';
import { beforeSignalEnds } from './signals.js';
import { warn } from './terminal.js';

const flags = {
  queue: { type: 'string' },
  jobs: { type: 'string' },
  threads: { type: 'string' },
  solvers: { type: 'string' },
  memory: { type: 'string' },
  ...configFlags,
} as const;

/** `anysmt worker`. It serves until a signal ends it. */
export async function worker(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, flags);
  const { queue } = values;
  if (queue === undefined || positionals.length > 0)
    throw new UsageError('worker takes the address of a Redis, as --queue redis://HOST:PORT, and no files');
  const file = await chosenFile(values);
  const given = {
    threads: countOf('threads', values.threads),
    solvers: values.solvers?.split(','),
    memoryLimitMb: megabytesOf('memory', values.memory),
  };
  const [slots, config] = shareThreads(overFile(given, file), Infinity, countOf('jobs', values.jobs));
  validateBackends(config);
  const [{ profileOf }, { jobSolver }] = await Promise.all([
    import('../queue/profile.js'),
    import('../queue/solve-job.js'),
  ]);
  announce(file, Object.keys(config.backends ?? {}));
  const profile = await profileOf(config);
  const service = await withQueuePackage('a worker', ({ serve }) =>
    serve(queue, {
      profile: JSON.stringify(profile),
      slots,
      solve: jobSolver(config, profile),
      onNote: warn,
    }),
  );
  beforeSignalEnds(() => service.close());
  warn(`serving ${service.address}, ${slots} at a time, with ${Object.keys(profile.solvers).join(', ')}`);
  return 0;
}
