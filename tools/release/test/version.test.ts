// Runs Changesets on a copy of the manifests. docs/internals/releasing.md says why the first version is 1.0.0.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { type Manifest, packageNamed, packages, root, wasmBuilder } from '../src/workspace.js';

const changeset = createRequire(join(root, 'package.json')).resolve('@changesets/cli/bin.js');

function copyOfWorkspace(): string {
  const copy = mkdtempSync(join(tmpdir(), 'anysmt-version-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const manifests = [...packages, wasmBuilder].map(({ folder }) => join(relative(root, folder), 'package.json'));
  for (const path of ['package.json', 'pnpm-workspace.yaml', '.changeset', ...manifests])
    cpSync(join(root, path), join(copy, path), { recursive: true });
  // The changelogs would need the history, and the copy has none.
  const config = join(copy, '.changeset/config.json');
  writeFileSync(config, JSON.stringify({ ...JSON.parse(readFileSync(config, 'utf8')), changelog: false }));
  return copy;
}

/** Applies the changesets, and returns the distinct versions of the published packages. */
function release(copy: string): string[] {
  execFileSync(process.execPath, [changeset, 'version'], { cwd: copy, stdio: 'pipe' });
  const manifests = packages.map(
    ({ folder }): Manifest => JSON.parse(readFileSync(join(copy, relative(root, folder), 'package.json'), 'utf8')),
  );
  return [...new Set(manifests.map(({ version }) => version))];
}

test('the pending changesets give all packages one version, which is 1.0.0 for the first release', () => {
  const isFirst = packageNamed('anysmt').manifest.version.startsWith('0.');
  expect(release(copyOfWorkspace())).toEqual([isFirst ? '1.0.0' : expect.stringMatching(/^[1-9]/)]);
});

test('after that, a minor change of the core, which the others name as a peer, gives a minor release', () => {
  const copy = copyOfWorkspace();
  const [major, minor] = release(copy)[0].split('.').map(Number);
  writeFileSync(join(copy, '.changeset/later.md'), '---\n"@anysmt/smt-core": minor\n---\n\nAdds a method.\n');
  expect(release(copy)).toEqual([`${major}.${minor + 1}.0`]);
});
