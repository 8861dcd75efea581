// The ways to install from a git URL that docs/reference/installing.md gives.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { library as yices } from '@anysmt/backend-yices';
import { installLibrary } from '@anysmt/solver-host';
import { userCache } from '@anysmt/solver-host/internal';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { entryPoints, packageNamed, packages, root } from '../src/workspace.js';
import { ANSWERS, createProject } from './project.js';
import { serveTarballs } from './registry.js';

const scratch = mkdtempSync(join(tmpdir(), 'anysmt-git-'));
const vendor = join(scratch, 'vendor');
const emptyRegistry = await serveTarballs([]);

/** With this user's cache, the WebAssembly builds are not compiled again. */
const keptBuilds = { XDG_CACHE_HOME: userCache() };

beforeAll(async () => {
  const { run } = createProject(scratch, emptyRegistry);
  const clone = join(scratch, 'clone');
  await run('git', ['clone', '--quiet', pathToFileURL(root).href, clone]);
  await run('pnpm', ['--dir', clone, 'install']);
  // With this checkout's cache, what has not changed is not built again.
  await run('pnpm', ['--dir', clone, 'vendor', vendor], {
    env: { TURBO_CACHE_DIR: join(root, '.turbo/cache'), ...keptBuilds },
  });
});

afterAll(() => {
  emptyRegistry.close();
  rmSync(scratch, { recursive: true, force: true });
});

test.each(['npm', 'pnpm'])('%s installs what a clone packs, and asks no registry for our packages', async (client) => {
  const project = createProject(scratch, emptyRegistry);
  const files = readdirSync(vendor).map((name) => join(vendor, name));
  await project.add(client, files);
  expect(emptyRegistry.requests).toEqual([]);
  expect(await project.anysmt('solve', '--backend', 'bitwuzla-wasm', 'query.smt2')).toEqual({
    stdout: ANSWERS,
    stderr: '',
  });
});

test("the workspace's package has the entry points of anysmt, and the outside dependencies of all the packages", () => {
  const workspace = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const ranges = packages.flatMap(({ manifest }) =>
    Object.entries({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  );
  const outside = ranges.filter(([, range]) => !range.startsWith('workspace:'));
  expect(workspace.dependencies).toEqual(Object.fromEntries(outside));
  expect(Object.keys(workspace.exports)).toEqual(Object.keys(packageNamed('anysmt').manifest.exports));
});

test('one command of npm gives the library, its types and the command', async () => {
  const project = createProject(scratch, emptyRegistry);
  const env = { TURBO_CACHE_DIR: join(root, '.turbo/cache') };
  await project.run('npm', ['install', 'esbuild', 'jest@30', `anysmt@git+${pathToFileURL(root).href}`], { env });
  expect(emptyRegistry.requests).toEqual([]);
  expect(await project.node('umbrella.mjs')).toEqual({ stdout: '1.5\n', stderr: '' });
  expect(await project.anysmt('solve', '--backend', 'z3-wasm', 'query.smt2')).toEqual({ stdout: ANSWERS, stderr: '' });
  await expect(project.node('umbrella.mjs', 'bitwuzla-wasm')).rejects.toThrow('Run `anysmt install bitwuzla-wasm`');
  await expect(project.anysmt('solve', '--certify', 'query.smt2')).rejects.toThrow('Run `anysmt install cadical-wasm`');
  await project.run(join(project.folder, 'node_modules/.bin/anysmt'), ['install', 'bitwuzla-wasm', 'cadical'], {
    env: keptBuilds,
  });
  expect((await project.anysmt('solve', '--stats', '--certify', 'query.smt2')).stderr).toContain('unsat by certified');
  expect((await project.anysmt('solve', '--stats', '--search', 'off', 'query.smt2')).stderr).toContain(
    'unsat by bitwuzla-wasm',
  );
  const specifiers = entryPoints(packageNamed('anysmt')).map(({ subpath }) => `anysmt${subpath.slice(1)}`);
  expect((await project.node('load.cjs', ...specifiers)).stdout.trim().split('\n').sort()).toEqual(
    specifiers.toSorted(),
  );
  const native = { env: { ANYSMT_HOME: dirname(yices.folder) } };
  await installLibrary(yices);
  expect((await project.run(process.execPath, ['umbrella.mjs', 'yices'], native)).stdout).toBe('1.5\n');

  await project.run('npx', [
    'esbuild',
    'umbrella.mjs',
    '--bundle',
    '--platform=node',
    '--format=esm',
    '--outfile=out.mjs',
  ]);
  expect((await project.node('out.mjs', 'z3-wasm')).stdout).toBe('1.5\n');
  project.write({
    'loads.test.js': "test('loads', async () => (await require('anysmt').createSolver({ backend: 'z3' })).dispose());",
  });
  expect((await project.run('npx', ['jest'])).stderr).toMatch(/1 passed, 1 total/);

  const entries = entryPoints(packageNamed('anysmt')).map(
    ({ subpath }, i) => `export * as e${i} from 'anysmt${subpath.slice(1)}';`,
  );
  const typed = `import { constant, Int } from 'anysmt';
    // @ts-expect-error an integer has no such method
    constant('n', Int).isNaN();`;
  writeFileSync(join(project.folder, 'typed.mts'), [...entries, typed].join('\n'));
  const compilerOptions = { lib: ['ES2022'], module: 'NodeNext', types: [], strict: true, noEmit: true };
  writeFileSync(join(project.folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['typed.mts'] }));
  expect((await project.node(join(root, 'node_modules/typescript/bin/tsc'))).stdout).toBe('');
});

test.each(['npm', 'pnpm'])('one command moves a project of %s from z3-solver', async (client) => {
  const project = createProject(scratch, emptyRegistry);
  const command = ['-y', `git+${pathToFileURL(root).href}`, 'replace-z3-solver'];
  const env = { TURBO_CACHE_DIR: join(root, '.turbo/cache') };
  const replace = () => project.run('npx', command, { env });
  await project.add(client, ['z3-solver@5.2.0']);
  project.write({
    'moved.cjs': `require('z3-solver').init().then(async ({ Context, getFullVersion }) => {
      const { Int, solve } = Context('main');
      console.log(getFullVersion(), String((await solve(Int.const('x').mul(7).eq(864192))).eval(Int.const('x'))));
    });`,
  });
  expect((await replace()).stdout).toContain('z3-solver is now anysmt');
  rmSync(join(project.folder, 'node_modules'), { recursive: true });
  await project.run(client, client === 'npm' ? ['ci'] : ['install', '--frozen-lockfile']);
  expect((await project.node('moved.cjs')).stdout).toMatch(/^anysmt.* 123456\n$/);
  expect((await project.anysmt('solve', 'query.smt2')).stdout).toBe(ANSWERS);
  expect(emptyRegistry.requests).toEqual([]);
});
