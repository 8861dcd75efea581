import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { problemsOf } from './lint.js';
import { packRelease, type Tarball } from './pack.js';
import { root } from './workspace.js';

const idOf = ({ manifest }: Tarball) => `${manifest.name}@${manifest.version}`;

/** Packs a release into `tools/release/tarballs`, and checks it. Asks no npm registry. */
export async function prepare(): Promise<Tarball[]> {
  const folder = join(root, 'tools/release/tarballs');
  rmSync(folder, { recursive: true, force: true });
  const tarballs = await packRelease(folder);
  for (const tarball of tarballs) {
    const problems = await problemsOf(tarball);
    if (problems.length > 0) throw new Error(`${idOf(tarball)}:\n${problems.join('\n')}`);
    console.log(`${idOf(tarball).padEnd(40)}${Math.ceil(tarball.size / 1000)} kB`);
  }
  return tarballs;
}

function isPublished(tarball: Tarball): boolean {
  const { status, stdout, stderr } = spawnSync('npm', ['view', idOf(tarball), 'version'], { encoding: 'utf8' });
  if (status !== 0 && !stderr?.includes('E404')) throw new Error(`Cannot look up ${idOf(tarball)}: ${stderr}`);
  return stdout.trim() !== '';
}

/** Publishes the versions that the registry lacks, so a release that broke off can be run again. */
export async function publish(): Promise<void> {
  if (readdirSync(join(root, '.changeset')).some((name) => name.endsWith('.md') && name !== 'README.md')) {
    throw new Error('There are changesets that no version holds yet. Run `pnpm release:version` first.');
  }
  for (const tarball of await prepare()) {
    if (!isPublished(tarball)) execFileSync('npm', ['publish', tarball.path, '--access=public'], { stdio: 'inherit' });
  }
}
