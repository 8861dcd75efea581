import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installLibrary } from '@anysmt/solver-host';
import { platformName as HOST } from '@anysmt/solver-host/internal';
import { afterAll } from 'vitest';
import { packRelease } from '../src/pack.js';
import { platforms } from '../src/platforms.js';
import { createProject } from './project.js';
import { serveTarballs } from './registry.js';

/** The other platforms' libraries are packed by `pnpm test:platforms`. */
export const hostPlatforms = platforms.filter(({ target }) => target === HOST);

/** Packs a release and serves it until the test file ends. */
export async function servedRelease(libraries = []) {
  const scratch = mkdtempSync(join(tmpdir(), 'anysmt-packages-'));
  const tarballs = await packRelease(join(scratch, 'tarballs'), libraries);
  const registry = await serveTarballs(tarballs);
  afterAll(() => {
    registry.close();
    rmSync(scratch, { recursive: true, force: true });
  });
  const tarballOf = (name) => tarballs.find(({ manifest }) => manifest.name === name);
  return {
    tarballs,
    tarballOf,
    newProject: () => createProject(scratch, registry),
    // The name has no scope that could be led to our registry, so it is installed as a file.
    umbrella: tarballOf('anysmt').path,
  };
}

/** The options that let a program use a library which this checkout has fetched. */
export async function fetched(library) {
  await installLibrary(library);
  return { env: { ANYSMT_HOME: dirname(library.folder) } };
}
