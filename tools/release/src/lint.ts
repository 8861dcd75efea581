import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import type { Tarball } from './pack.js';
import { root } from './workspace.js';

async function typeProblems({ path, manifest }: Tarball): Promise<string[]> {
  // A pattern is tried with one name that it stands for.
  const subpaths = Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
    typeof target === 'string' ? [] : subpath.replace('*', 'node'),
  );
  if (subpaths.length === 0) return [];
  // The packages are ESM, which `require` loads on every Node that they support.
  const args = [path, '--profile', 'esm-only', '--no-definitely-typed', '--entrypoints', ...subpaths];
  return promisify(execFile)(join(root, 'tools/release/node_modules/.bin/attw'), args).then(
    () => [],
    (failure) => [`${failure.stdout}${failure.stderr}` || failure.message],
  );
}

/** An empty module stands for a build that has not been made. */
const missingBuilds = ({ files }: Tarball): string[] =>
  files.flatMap(({ path, size }) =>
    path.endsWith('.wasm') && size === 0 ? `${path} is empty: run \`pnpm wasm\`` : [],
  );

/** What `publint` and `@arethetypeswrong/cli` find wrong with a tarball, and a build that it lacks. */
export async function problemsOf(tarball: Tarball): Promise<string[]> {
  const bytes = new Uint8Array(readFileSync(tarball.path));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  return [
    ...missingBuilds(tarball),
    ...messages.map((message) => formatMessage(message, pkg) ?? message.code),
    ...(await typeProblems(tarball)),
  ];
}
