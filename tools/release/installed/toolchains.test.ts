// Bundlers, test runners and runtimes, each on the packed packages.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { library as yices } from '@anysmt/backend-yices';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../src/workspace.js';
import { fetched, servedRelease } from './release.js';

const { newProject, umbrella } = await servedRelease();
const withYices = await fetched(yices);

const SEEN = {
  auto: '123456 by yices',
  adapter: '1.5 by yices',
  configured: '2.5 by z3-wasm',
  search: expect.stringMatching(/^308\.625 by (search|intervals)$/),
  compat: '123457',
};
const IMPORTS = `import * as anysmt from 'anysmt';
  import * as z3 from 'z3-solver';
  import observe from './observe.cjs';`;
const REQUIRES = `const [anysmt, z3, observe] = [require('anysmt'), require('z3-solver'), require('./observe.cjs')];`;
const PRINTS = 'observe(anysmt, z3).then((seen) => console.log(JSON.stringify(seen)));';

async function projectWith(client, ...tools) {
  const project = newProject();
  project.write({
    'package.json': JSON.stringify({ private: true, pnpm: { overrides: { anysmt: `file:${umbrella}` } } }),
    'commented.json': '{ "backend": "z3-wasm" /* needs the tolerant parser */ }',
    'imports.mjs': IMPORTS + PRINTS,
    'requires.cjs': REQUIRES + PRINTS,
  });
  await project.add(client, [umbrella, 'z3-solver@npm:@anysmt/z3-compat', '@anysmt/backend-yices', ...tools]);
  return project;
}

async function expectAnswers(running) {
  const { stdout, stderr } = await running;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(SEEN);
}

describe.each(['npm', 'pnpm'])('esbuild for Node, on what %s installs', (client) => {
  let project: Awaited<ReturnType<typeof projectWith>>;
  beforeAll(async () => {
    project = await projectWith(client, 'esbuild');
  });

  async function bundle(entry, format) {
    const outfile = join(project.folder, `out/${entry}.${format === 'esm' ? 'mjs' : 'cjs'}`);
    const flags = ['--bundle', '--platform=node', `--format=${format}`, `--outfile=${outfile}`, '--log-level=warning'];
    expect((await project.run(join(project.folder, 'node_modules/.bin/esbuild'), [entry, ...flags])).stderr).toBe('');
    return outfile;
  }

  test.each([
    ['imports.mjs', 'esm'],
    ['imports.mjs', 'cjs'],
    ['requires.cjs', 'cjs'],
  ])('%s as %s solves', async (entry, format) => {
    await expectAnswers(project.run(process.execPath, [await bundle(entry, format)], withYices));
  });

  test('a bundle that is away from its packages, or beside another release, says so', async () => {
    const away = mkdtempSync(join(tmpdir(), 'anysmt-away-'));
    onTestFinished(() => rmSync(away, { recursive: true }));
    cpSync(await bundle('umbrella.mjs', 'esm'), join(away, 'bundle.mjs'));
    await expect(project.node(join(away, 'bundle.mjs'))).rejects.toThrow(/a bundle needs it in a node_modules folder/);

    const other = { name: '@anysmt/backend-z3', version: '99.0.0' };
    project.write({ 'other/package.json': JSON.stringify(other) });
    cpSync(join(project.folder, 'other'), join(away, 'node_modules', other.name), { recursive: true });
    await expect(project.node(join(away, 'bundle.mjs'), 'z3-wasm')).rejects.toThrow(/version 99\.0\.0 is installed/);
  });
});

describe.each(['29', '30'])('Jest %s', (version) => {
  const observes = `test('solves', async () => {
    expect(await observe(anysmt, z3)).toMatchObject(${JSON.stringify({ ...SEEN, search: undefined })});
    const solver = await anysmt.search().open();
    solver.assert(anysmt.constant('x', anysmt.Float32).mul(4).eq(3));
    expect((await solver.check()).status).toBe('sat');
  }, 60_000);`;
  // Such a test ends while the likeliest solver is still starting.
  const isBrief = `test('guesses', async () => {
    const solver = await anysmt.createSolver();
    solver.assert(anysmt.constant('p', anysmt.Bool));
    expect((await solver.check()).status).toBe('sat');
    await solver.dispose();
  });`;
  let project: Awaited<ReturnType<typeof projectWith>>;

  beforeAll(async () => {
    const tools = [`jest@${version}`, 'ts-jest@29', 'typescript@5'];
    project = await projectWith('pnpm', ...tools);
    const moved = readFileSync(join(root, 'packages/z3-compat/test/usage.mts'), 'utf8');
    project.write({
      'commonjs/solves.test.js': REQUIRES.replace('./', '../') + observes,
      'commonjs/brief.test.js': REQUIRES.replace('./', '../') + isBrief,
      'modules/solves.test.mjs': IMPORTS.replace('./', '../') + observes,
      'modules/brief.test.mjs': IMPORTS.replace('./', '../') + isBrief,
      'typed/moved.test.ts': `declare const test: (name: string, body: () => unknown, timeoutMs: number) => void;
        ${moved.replace(/^(init\(\)\.then.*\));/ms, "test('runs', () => $1, 60_000);")}`,
      'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'ES2022', module: 'CommonJS', strict: true } }),
    });
  });

  test.each([
    ['as it comes', 'commonjs', 2, []],
    ['on ES modules', 'modules', 2, ['--testMatch=**/*.test.mjs'], '--experimental-vm-modules'],
    ['with ts-jest', 'typed', 1, ['--preset=ts-jest']],
  ])('solves and exits %s', async (_, folder, count, flags, NODE_OPTIONS = '') => {
    const args = ['node_modules/jest/bin/jest.js', `${folder}/`, '--runInBand', ...flags];
    const { stderr } = await project.run(process.execPath, args, { env: { ...withYices.env, NODE_OPTIONS } });
    expect(stderr).toMatch(new RegExp(`Tests: +${count} passed, ${count} total`));
    expect(stderr).not.toMatch(/torn down|did not exit|two copies/);
  });
});

test.each([
  ['27', ['jest@27']],
  ['29', ['jest@29', 'jest-environment-jsdom@29']],
])('a project on z3-solver solves under Jest %s with jsdom', async (_, tools) => {
  const project = await projectWith('pnpm', ...tools);
  project.write({
    'solves.test.js': `test('solves', async () => {
      const { Int, solve } = (await require('z3-solver').init()).Context('main');
      const x = Int.const('x');
      expect(String((await solve(x.mul(7).eq(864192))).eval(x))).toBe('123456');
    }, 60_000);`,
  });
  const { stderr } = await project.node('node_modules/jest/bin/jest.js', '--env=jsdom', '--runInBand');
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect(stderr).not.toMatch(/torn down|did not exit/);
});

describe('the build of a project on z3-solver', () => {
  let project: Awaited<ReturnType<typeof projectWith>>;
  beforeAll(async () => {
    project = await projectWith('pnpm', 'typescript@5');
  });

  test('finds the files and the modules under build/', async () => {
    const program = `const { existsSync } = require('node:fs');
      const copied = ['js', 'wasm', 'worker.js'].map((ending) => 'z3-solver/build/z3-built.' + ending);
      const modules = ['node', 'browser.js', 'high-level', 'low-level/index.js'].map((name) => require('z3-solver/build/' + name));
      console.log(copied.every((file) => require.resolve(file) && existsSync('node_modules/' + file)),
        modules.every(({ init }) => init === require('z3-solver').init));`;
    expect((await project.node('-e', program)).stdout).toBe('true true\n');
  });

  test.each([
    ['typed.cts', 'node16', 'node16'],
    ['typed.mts', 'node16', 'node16'],
    ['typed.ts', 'esnext', 'bundler'],
    ['typed.ts', 'commonjs', 'node'],
  ])('compiles %s as %s for %s, with no library that it has not asked for', async (file, module, resolution) => {
    project.write({
      [file]: `import { type Bool, init, type Z3_ast } from 'z3-solver';
        import type { Context } from 'z3-solver/build/high-level';
        export class Flags extends Set<Bool> {
          override values(): IterableIterator<Bool> { return super.values(); }
        }
        export async function run(z: Context, flag: Bool): Promise<number[]> {
          const { Z3 } = await init();
          let handle: Z3_ast = flag.ast;
          handle = Z3.mk_bvnot(z.ptr, Z3.mk_eq(z.ptr, handle, Z3.mk_seq_at(z.ptr, handle, handle)));
          Z3.solver_inc_ref(z.ptr, Z3.solver_get_model(z.ptr, handle));
          return (await Z3.eval_smtlib2_string(z.ptr, '')).split('').map((line) => line.length);
        }`,
    });
    const flags = ['--noEmit', '--strict', '--noUncheckedIndexedAccess', '--target', 'es2022'];
    const args = [...flags, '--module', module, '--moduleResolution', resolution, file];
    expect((await project.node('node_modules/typescript/bin/tsc', ...args)).stdout).toBe('');
  });
});

test.each([
  ['bun', []],
  ['deno', ['run', '--allow-all']],
])('%s solves', async (runtime, args) => {
  const project = await projectWith('npm', runtime);
  const env = { ...withYices.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const solved = await project.run(
    join(project.folder, 'node_modules/.bin', runtime),
    [...args, 'umbrella.mjs', 'bitwuzla-wasm'],
    { env },
  );
  expect(solved.stdout).toBe('1.5\n');
  for (const program of ['imports.mjs', 'requires.cjs'])
    await expectAnswers(project.run(join(project.folder, 'node_modules/.bin', runtime), [...args, program], { env }));
});
