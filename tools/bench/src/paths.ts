import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));

export const corpus = join(repository, '../shared/corpus');
export const results = join(repository, 'tools/bench/results');
/** Where `pnpm bench:libm` writes its queries. */
export const libmQueries = join(results, 'libm');
/** Where `pnpm bench:facts` writes its queries. */
export const factQueries = join(results, 'facts');

let interpreter: string | undefined;

/** Python itself: `python3` may be a version manager's script, whose start-up would count against a solver. */
export function python(): string {
  interpreter ??= execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
  return interpreter;
}

/** Python's arguments to run one of our scripts. */
export const launcher = (name: string): string[] => ['-ES', join(repository, 'tools/bench/launchers', name)];
