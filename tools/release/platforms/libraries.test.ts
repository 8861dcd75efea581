// What can be told of the builds for other platforms without running them. It needs pip, Maven and LLVM's tools.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fetchForPlatform } from '@anysmt/solver-host/internal';
import { afterAll, expect, test } from 'vitest';
import { prototypes as bitwuzla } from '../../../packages/backend-bitwuzla/src/api.js';
import { prototypes as boolector } from '../../../packages/backend-boolector/src/api.js';
import { prototypes as cvc5 } from '../../../packages/backend-cvc5/src/api.js';
import { prototypes as mathsat } from '../../../packages/backend-mathsat/src/api.js';
import { prototypes as yices } from '../../../packages/backend-yices/src/api.js';
import { prototypes as z3 } from '../../../packages/backend-z3/src/api.js';
import { libraries } from '../../../packages/solver-host/test/pinned.js';
import { problemsOf } from '../src/lint.js';
import { packRelease } from '../src/pack.js';
import { platformName, platforms } from '../src/platforms.js';

const scratch = mkdtempSync(join(tmpdir(), 'anysmt-platforms-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const named = (prefix, prototypes) => Object.keys(prototypes).map((name) => prefix + name);
const GMP = ['__gmpq_init', '__gmpq_clear'];
const bound = {
  bitwuzla: named('bitwuzla_', bitwuzla),
  boolector: named('boolector_', boolector),
  cvc5: named('cvc5_', cvc5),
  mathsat: named('msat_', mathsat),
  yices: [...named('yices_', yices), 'yices_version', ...GMP],
  z3: named('Z3_', z3),
};
const knownGaps = { 'yices win32-x64': GMP };

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });

function exportsOf(path, target) {
  if (target.startsWith('win32')) return run('llvm-readobj', '--coff-exports', path).match(/(?<=Name: )\S+/g);
  const scope = target.startsWith('linux') ? '--dynamic' : '--extern-only';
  const names = run('llvm-nm', '--defined-only', '--just-symbol-name', scope, path).split('\n');
  // Mach-O puts an underscore before a name of C, and ELF may put a version after it.
  return names.map((name) => (target.startsWith('darwin') ? name.slice(1) : name.split('@')[0]));
}

const builds = Object.values(libraries).flatMap((library) =>
  Object.keys(library.artefacts).map((target) => ({ library, target, title: `${library.name} ${target}` })),
);

test.concurrent.each(builds)(
  '$title downloads, unpacks, and exports what we bind',
  async ({ library, target, title }) => {
    const path = await fetchForPlatform(library, target, mkdtempSync(join(scratch, 'build-')));
    expect(run('llvm-readobj', '--file-headers', path)).toMatch(
      target.endsWith('arm64') ? /Arch: aarch64/ : /Arch: x86_64/,
    );
    const exported = new Set(exportsOf(path, target));
    expect(bound[library.name].filter((name) => !exported.has(name))).toEqual(knownGaps[title] ?? []);
  },
);

test('a release has a sound package of Z3 for each platform', async () => {
  const tarballs = await packRelease(join(scratch, 'tarballs'));
  for (const platform of platforms) {
    const tarball = tarballs.find(({ manifest }) => manifest.name === platformName(platform));
    expect(`${tarball.manifest.os}-${tarball.manifest.cpu}`).toBe(platform.target);
    expect(tarball.files.map(({ path }) => path)).toContainEqual(expect.stringMatching(/^lib\/libz3\./));
    expect(await problemsOf(tarball)).toEqual([]);
  }
});
