import type { SpawnSyncOptions } from 'node:child_process';
// On Windows npm is a batch file, which Node starts only through a shell. This quotes the arguments for it.
import spawn from 'cross-spawn';

/** Runs npm and gives its output. A failure is thrown with what npm said. */
export function npm(args: readonly string[], options: SpawnSyncOptions = {}): string {
  const { status, error, stdout, stderr } = spawn.sync('npm', args, {
    maxBuffer: 2 ** 26,
    ...options,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`npm ${args[0]} failed: ${error?.message ?? stderr ?? status}`);
  return stdout;
}
