import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

/** A build cannot go on, for a cause that the message names. */
export class BuildError extends Error {
  override name = 'BuildError';
}

/** A program that a build needs is not installed. */
export class MissingProgram extends BuildError {}

/** A program ended with an error. */
export class ProgramFailure extends BuildError {
  constructor(
    program: string,
    readonly output: string,
  ) {
    super(`${program} failed:\n${output.trim().split('\n').slice(-30).join('\n')}`);
  }
}

/** Where a program runs, and what ends it. */
export interface Place {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly signal?: AbortSignal;
}

const HOW_TO_GET: Readonly<Record<string, string>> = {
  'apt-get': 'It comes with Debian, whose archive holds this source',
  bash: 'Install bash',
  cargo: 'Install Rust 1.82 or later, whose cargo fetches crates',
  micromamba: 'Put Emscripten (emcc) on the PATH, or install micromamba, which fetches it from conda-forge',
  patch: 'Install patch',
  python3: 'Install Python 3.11 or later, with pip',
  tar: 'Install tar, with gzip and xz',
};

const execute = promisify(execFile);

/** Runs a program without a shell, and gives what it prints. */
export async function run(program: string, args: readonly string[], place: Place = {}): Promise<string> {
  try {
    const env = { ...process.env, ...place.env };
    return (await execute(program, args, { ...place, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    place.signal?.throwIfAborted();
    const { code, stdout, stderr, message } = error as NodeJS.ErrnoException & { stdout?: string; stderr?: string };
    if (code === 'ENOENT')
      throw new MissingProgram(`${program} is not installed. ${HOW_TO_GET[program] ?? 'Install it'}.`);
    if (stderr?.includes('No module named pip'))
      throw new MissingProgram(`pip is not installed. ${HOW_TO_GET.python3}.`);
    throw new ProgramFailure(program, `${stdout ?? ''}${stderr ?? ''}` || message);
  }
}

/** Does the jobs on all cores, and gives their results in order. After a failure it starts no more. */
export async function onAllCores<T>(jobs: readonly (() => Promise<T>)[]): Promise<T[]> {
  const results: T[] = [];
  const waiting = [...jobs.entries()];
  async function work(): Promise<void> {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      results[next[0]] = await next[1]().catch((error) => {
        waiting.length = 0;
        throw error;
      });
    }
  }
  const ends = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  return results;
}
