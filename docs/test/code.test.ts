// Compiles every `ts` block of the manual, and runs it unless it is marked `ts no-run`.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { available } from '../../packages/solver-host/test/available.js';
import { libraries } from '../../packages/solver-host/test/pinned.js';

const run = promisify(execFile);
const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = join(root, 'docs/.blocks');

const pages = [
  'README.md',
  ...['guides', 'reference', 'internals'].flatMap((part) =>
    readdirSync(join(root, 'docs', part)).map((name) => `docs/${part}/${name}`),
  ),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(root, page)));
const textOf = (page) => readFileSync(join(root, page), 'utf8');

const blocks = pages.flatMap((page) => {
  const text = textOf(page);
  return [...text.matchAll(/^```ts( no-run)?\n(.*?)^```/gms)].map((match) => {
    const place = `${page}:${text.slice(0, match.index).split('\n').length}`;
    return { place, file: join(scratch, place.replace(/\W/g, '-')), code: match[2], runs: !match[1] };
  });
});

rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch);
for (const { file, code } of blocks) {
  writeFileSync(`${file}.ts`, code);
  writeFileSync(`${file}.js`, transformSync(code, { loader: 'ts', target: 'node20' }).code);
}

test('the code compiles', async () => {
  const compilerOptions = { noEmit: true, emitDeclarationOnly: false, rootDir: '.', moduleDetection: 'force' };
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.base.json', compilerOptions, include: ['*.ts'] }),
  );
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout } = await run(process.execPath, [compiler, '-p', scratch]).catch((failure) => failure);
  expect(stdout).toBe('');
});

describe('the code runs, and prints what its comments say', () => {
  for (const { place, file, code } of blocks.filter((block) => block.runs)) {
    const needed = Object.values(libraries).filter(({ name }) => name !== 'z3' && code.includes(name));
    if (!needed.every(available)) continue;
    test(place, async () => {
      const { stdout } = await run(process.execPath, [`${file}.js`], {
        cwd: scratch,
        env: { ...process.env, FORCE_COLOR: '0' },
      });
      const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)].map((match) => match[1]);
      expect(stdout.split('\n')).toEqual(expect.arrayContaining(promised));
    });
  }
});

test('links between pages lead somewhere', () => {
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
