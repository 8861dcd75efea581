// Compiles and runs every `ts` block against this checkout. `pnpm test:packages` runs all examples of the manual after a real install.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { available } from '../../packages/solver-host/test/available.js';
import { libraries } from '../../packages/solver-host/test/pinned.js';
import { examplesOf, expectLines, manualPages, readPage, root, usersPath, writeExamples } from './examples.js';

const run = promisify(execFile);
const scratch = join(root, 'docs/.blocks');

const pages = [...manualPages, ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`)];

rmSync(scratch, { recursive: true, force: true });
const blocks = pages.flatMap((page) => {
  const folder = join(scratch, page.replace(/\W/g, '-'));
  const examples = examplesOf(page).filter(({ language }) => language === 'ts');
  const compiled = examples.map((example) => ({
    ...example,
    folder,
    file: example.file.replace(/ts$/, 'js'),
    code: transformSync(example.code, { loader: 'ts', target: 'node20' }).code,
  }));
  mkdirSync(folder, { recursive: true });
  writeExamples([...examples, ...compiled], folder);
  return compiled;
});

test('the code compiles', async () => {
  const compilerOptions = { noEmit: true, emitDeclarationOnly: false, rootDir: '.', moduleDetection: 'force' };
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.base.json', compilerOptions, include: ['*/*.ts'] }),
  );
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout } = await run(process.execPath, [compiler, '-p', scratch]).catch((failure) => failure);
  expect(stdout).toBe('');
});

test('no block has a mark that would keep it from being run', () => {
  const marked = pages.flatMap(examplesOf).filter(({ language }) => /\s|^(js|typescript)$/.test(language));
  expect(marked.map(({ place }) => place)).toEqual([]);
});

describe('the code runs, and prints what its comments say', () => {
  for (const { place, folder, file, code, promised } of blocks) {
    const needed = Object.values(libraries).filter(({ name }) => name !== 'z3' && code.includes(name));
    if (!needed.every(available)) continue;
    test(place, async () => {
      const { stdout } = await run(process.execPath, [file], {
        cwd: folder,
        env: { ...process.env, FORCE_COLOR: '0' },
      });
      expectLines(stdout, promised);
    });
  }
});

test('links between pages lead somewhere', () => {
  const broken = pages.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test("a user's path has at most 12,000 words, its code included", () => {
  expect(usersPath.map(readPage).join(' ').match(/\S+/g).length).toBeLessThanOrEqual(12_000);
});
