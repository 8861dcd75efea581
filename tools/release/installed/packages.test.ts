// Packs a release, and uses it as users do: from empty folders outside the checkout.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { library as bitwuzla } from '@anysmt/backend-bitwuzla';
import { library as boolector } from '@anysmt/backend-boolector';
import { library as cvc5 } from '@anysmt/backend-cvc5';
import { library as yices } from '@anysmt/backend-yices';
import { platformName as HOST } from '@anysmt/solver-host/internal';
import { beforeAll, describe, expect, test } from 'vitest';
import { problemsOf } from '../src/lint.js';
import { platformName } from '../src/platforms.js';
import { entryPoints, packages, root } from '../src/workspace.js';
import { ANSWERS, type createProject } from './project.js';
import { fetched, hostPlatforms as platforms, servedRelease } from './release.js';

const { tarballs, tarballOf, newProject, umbrella } = await servedRelease(platforms);

test.concurrent.each([...packages.map(({ manifest }) => manifest.name), ...platforms.map(platformName)])(
  '%s has a README and a licence, and passes publint and arethetypeswrong',
  async (name) => {
    const paths = tarballOf(name).files.map(({ path }) => path);
    expect(paths).toEqual(expect.arrayContaining(['README.md', expect.stringMatching(/LICENSE$|COPYING$/)]));
    expect(await problemsOf(tarballOf(name))).toEqual([]);
  },
);

test.each([
  ['bitwuzla', ['cadical']],
  ['cvc5', ['cadical', 'minisat', 'symfpu']],
])('the package of %s holds its module, every licence and the kit for relinking', (solver, parts) => {
  const licences = [solver, ...parts, 'gmp-lgpl-3', 'gmp-gpl-3', 'emscripten', 'musl', 'libcxx'];
  const expected = [`${solver}.wasm`, 'relink.zip', ...licences.map((name) => `licences/${name}.txt`)];
  const paths = tarballOf(`@anysmt/${solver}-wasm`).files.map(({ path }) => path.replace('build/', ''));
  expect(paths).toEqual(expect.arrayContaining(expected));
});

test('each package is published after those that it names, and only Z3 has a library among them', () => {
  const names = tarballs.map(({ manifest }) => manifest.name);
  for (const [position, { manifest }] of tarballs.entries()) {
    const needs = Object.keys({
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...manifest.peerDependencies,
    });
    const own = needs.filter((name) => names.includes(name));
    expect(names.slice(0, position)).toEqual(expect.arrayContaining(own));
  }
  const withLibraries = tarballs.filter(({ files }) => files.some(({ path }) => /\.(so|dylib|dll)\b/.test(path)));
  expect(withLibraries.map(({ manifest }) => manifest.name)).toEqual([`@anysmt/z3-${HOST}`]);
});

describe.each(['npm', 'pnpm'])('with %s', (client) => {
  test('anysmt alone solves, as a library and as a command, and brings no native solver', async () => {
    const project = newProject();
    await project.add(client, [umbrella]);
    expect(project.installed()).toEqual([
      'backend-bitwuzla',
      'backend-cadical',
      'backend-z3',
      'bitblast',
      'bitwuzla-wasm',
      'cadical-wasm',
      'certify',
      'fp-analysis',
      'fp-search',
      'fp2bv',
      'optimize',
      'passes',
      'portfolio',
      'proof-check',
      'smt-core',
      'smtlib',
      'solver-host',
    ]);
    expect(await project.node('umbrella.mjs')).toEqual({ stdout: '1.5\n', stderr: '' });
    expect(await project.anysmt('solve', '--backend', 'z3-wasm', 'query.smt2')).toEqual({
      stdout: ANSWERS,
      stderr: '',
    });
    expect((await project.anysmt('solve', '--stats', '--search', 'off', 'query.smt2')).stderr).toContain(
      'unsat by bitwuzla-wasm',
    );
    expect((await project.anysmt('solve', '--stats', '--certify', 'query.smt2')).stderr).toContain(
      'unsat by certified',
    );
    await expect(project.node('umbrella.mjs', 'yices')).rejects.toThrow('npm install @anysmt/backend-yices');
    await expect(project.node('umbrella.mjs', 'cvc5-wasm')).rejects.toThrow(
      /backend-cvc5`, then `npm install @anysmt\/cvc5-wasm/,
    );
    const queue = ['worker', '--queue', 'redis://'];
    await expect(project.anysmt(...queue)).rejects.toThrow('npm install @anysmt/queue');

    await project.add(client, ['@anysmt/backend-cvc5', '@anysmt/cvc5-wasm', '@anysmt/queue']);
    expect(await project.node('umbrella.mjs', 'cvc5-wasm')).toEqual({ stdout: '1.5\n', stderr: '' });
    await expect(project.anysmt(...queue)).rejects.toThrow('the address of a Redis is');
    await expect(project.node('umbrella.mjs', 'bitwuzla')).rejects.toThrow('anysmt install bitwuzla');
    await project.anysmt('install', 'bitwuzla');
    expect(await project.node('umbrella.mjs', 'bitwuzla')).toEqual({ stdout: '1.5\n', stderr: '' });
  });

  test('the core, fp2bv and the adapter of Bitwuzla solve by themselves', async () => {
    const project = newProject();
    await project.add(client, ['@anysmt/smt-core', '@anysmt/fp2bv', '@anysmt/backend-bitwuzla']);
    expect(project.installed()).toEqual([
      'backend-bitwuzla',
      'bitwuzla-wasm',
      'fp-analysis',
      'fp2bv',
      'optimize',
      'passes',
      'portfolio',
      'proof-check',
      'smt-core',
      'smtlib',
      'solver-host',
    ]);
    await expect(project.node('parts.cjs')).rejects.toThrow('Run `npx @anysmt/backend-bitwuzla install`');
    await expect(project.run('npx', ['@anysmt/backend-bitwuzla', 'fetch'])).rejects.toThrow(
      "the only command is 'install'",
    );
    await project.run('npx', ['@anysmt/backend-bitwuzla', 'install']);
    expect(await project.node('parts.cjs')).toEqual({ stdout: '1.5\n', stderr: '' });

    await project.add(client, ['@anysmt/backend-yices', '@anysmt/backend-mathsat']);
    expect(project.installed().filter((name) => /yices|mathsat/.test(name))).toEqual([
      'backend-mathsat',
      'backend-yices',
    ]);
  });
});

test('a project on z3-solver moves by an alias, compiles, and exits by itself', async () => {
  const project = newProject();
  await project.add('npm', [umbrella, 'z3-solver@npm:@anysmt/z3-compat']);
  cpSync(join(root, 'packages/z3-compat/test/usage.mts'), join(project.folder, 'usage.mts'));
  cpSync(join(project.folder, 'usage.mts'), join(project.folder, 'usage.cts'));
  const compilerOptions = { lib: ['ES2022', 'DOM'], target: 'ES2022', module: 'NodeNext', types: [], strict: true };
  const config = { compilerOptions, files: ['usage.mts', 'usage.cts'] };
  writeFileSync(join(project.folder, 'tsconfig.json'), JSON.stringify(config));
  await project.node(join(root, 'node_modules/typescript/bin/tsc'));
  for (const program of ['usage.mjs', 'usage.cjs'])
    expect(await project.node(program)).toEqual({ stdout: '7 3\n255 -1\n5 2/3 ab\n9 a,b\n', stderr: '' });
});

describe('with everything installed', () => {
  const specifiers = packages.flatMap((source) =>
    entryPoints(source).map(({ subpath }) => source.manifest.name + subpath.slice(1)),
  );
  let project: ReturnType<typeof createProject>;

  beforeAll(async () => {
    project = newProject();
    const scoped = tarballs.map(({ manifest }) => manifest.name).filter((name) => name.startsWith('@anysmt/'));
    await project.add('npm', [umbrella, ...scoped]);
  });

  test.each(platforms.map(({ library }) => library.name))('%s solves with its platform package', async (name) => {
    const { stdout: source } = await project.node('-p', `require('@anysmt/backend-${name}').library.locate().source`);
    expect(source).toBe('package\n');
    expect((await project.anysmt('solve', '--backend', name, 'query.smt2')).stdout).toBe(ANSWERS);
  });

  test.each([bitwuzla, boolector, cvc5, yices])('$name solves with a fetched library', async (library) => {
    const command = join(project.folder, 'node_modules/.bin/anysmt');
    const args = ['solve', '--backend', library.name, 'query.smt2'];
    expect((await project.run(command, args, await fetched(library))).stdout).toBe(ANSWERS);
  });

  test('every entry point is the same by require and by import', async () => {
    const { stdout, stderr } = await project.node('load.cjs', ...specifiers);
    expect(stdout.trim().split('\n').sort()).toEqual(specifiers.toSorted());
    expect(stderr).toBe('');
  });

  test.each([
    { lib: ['ES2022'], module: 'NodeNext' },
    { lib: ['ES2022', 'DOM'], module: 'Preserve' },
  ])('the declarations compile with $lib alone', async (options) => {
    const code = specifiers.map((specifier, i) => `export * as entry${i} from '${specifier}';\n`).join('');
    const files = ['consumer.mts', ...(options.module === 'NodeNext' ? ['consumer.cts'] : [])];
    for (const file of files) writeFileSync(join(project.folder, file), code);
    const compilerOptions = { ...options, types: [], strict: true, skipLibCheck: false, noEmit: true };
    writeFileSync(join(project.folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    expect((await project.node(join(root, 'node_modules/typescript/bin/tsc'))).stdout).toBe('');
  });

  /** What a compiler says of these files, with our declarations checked too. */
  async function compile(compiler, files) {
    for (const [name, code] of Object.entries(files)) writeFileSync(join(project.folder, name), code);
    const compilerOptions = { lib: ['ES2022'], target: 'ES2022', module: 'NodeNext', types: [], strict: true };
    const config = { compilerOptions: { ...compilerOptions, noEmit: true }, files: Object.keys(files) };
    writeFileSync(join(project.folder, 'tsconfig.json'), JSON.stringify(config));
    // With half of Node's stack, since editors and ts-jest call the compiler from deep inside themselves.
    return (await project.node('--stack-size=500', join(compiler, 'bin/tsc'))).stdout;
  }

  const usage = readFileSync(join(root, 'packages/smt-core/test/types/usage.ts'), 'utf8')
    .replace('../../src/index.js', 'anysmt')
    .replace(/\.\.\/\.\.\/src\/(\w+)\.js/g, 'anysmt/$1');

  // The types depend on which entry points a program imports.
  test.each(
    specifiers.filter((specifier) => /^anysmt(\/(recursion|datatypes|sets|strings|smtlib|backend))?$/.test(specifier)),
  )('%s compiles by itself', async (name) => {
    const code = `export * from '${name}';
      import type { Float, Term } from 'anysmt';
      export const widen = <F extends Float>(x: Term<F>): [Term<Float>, Term] => [x, x];`;
    expect(await compile(join(root, 'node_modules/typescript'), { 'alone.mts': code })).toBe('');
  });

  test.each(['5.4', '5.9', '6'])('TypeScript %s takes the usage, and refuses the mistakes', async (version) => {
    const tools = newProject();
    await tools.add('pnpm', [`typescript@${version}`]);
    const all = specifiers.map((specifier, i) => `export * as entry${i} from '${specifier}';\n`).join('');
    const compiler = join(tools.folder, 'node_modules/typescript');
    const moved = readFileSync(join(root, 'packages/z3-compat/test/usage.mts'), 'utf8')
      .replaceAll("'z3-solver'", "'@anysmt/z3-compat'")
      .concat('declare const console: { log(...values: unknown[]): void };');
    expect(await compile(compiler, { 'usage.mts': usage, 'all.mts': all, 'moved.mts': moved })).toBe('');
  });

  test('a second copy of the core is reported', async () => {
    cpSync(join(project.folder, 'node_modules/@anysmt/smt-core'), join(project.folder, 'copy'), { recursive: true });
    const { stderr } = await project.node('-e', "require('anysmt'); require('./copy/dist/index.js')");
    expect(stderr).toMatch(/two copies of @anysmt\/smt-core .*node_modules.* and .*copy/);
  });
});
