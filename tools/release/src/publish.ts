import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { problemsOf } from './lint.js';
import { npm } from './npm.js';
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
  try {
    return npm(['view', idOf(tarball), 'version']).trim() !== '';
  } catch (error) {
    if (String(error).includes('E404')) return false;
    throw error;
  }
}

/** Publishes the versions that the registry lacks, so a release that broke off can be run again. */
export async function publish(): Promise<void> {
  if (readdirSync(join(root, '.changeset')).some((name) => name.endsWith('.md') && name !== 'README.md')) {
    throw new Error('There are changesets that no version holds yet. Run `pnpm release:version` first.');
  }
  for (const tarball of await prepare()) {
    if (!isPublished(tarball)) npm(['publish', tarball.path, '--access=public'], { stdio: 'inherit' });
  }
}
