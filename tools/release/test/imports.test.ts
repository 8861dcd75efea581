// Imports point one way: see docs/internals/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { packages, root } from '../src/workspace.js';

const adapters = ['z3', 'bitwuzla', 'cvc5', 'yices', 'mathsat', 'boolector'].map((name) => `backend-${name}`);

const floatTools = ['smt-core', 'optimize', 'passes', 'portfolio', 'proof-check', 'fp-analysis'];

/** What each package may import of our own. */
const allowed = {
  'smt-core': [],
  passes: ['smt-core'],
  optimize: ['smt-core'],
  portfolio: ['smt-core', 'optimize'],
  'proof-check': ['smt-core'],
  bitblast: ['smt-core'],
  'fp-analysis': ['smt-core', 'passes', 'proof-check'],
  fp2bv: floatTools,
  'fp-search': floatTools,
  smtlib: ['smt-core', 'optimize'],
  'solver-host': ['smt-core', 'passes', 'optimize', 'smtlib'],
  ...Object.fromEntries(
    adapters.map((name) => [name, ['smt-core', 'solver-host', `${name.slice('backend-'.length)}-wasm`]]),
  ),
  'backend-smtlib': ['smt-core', 'smtlib', 'solver-host'],
  'backend-cadical': ['smt-core', 'solver-host', 'bitblast', 'cadical-wasm'],
  certify: [...floatTools, 'fp2bv', 'fp-search', 'bitblast', 'solver-host', 'backend-cadical', 'cadical-wasm'],
  conformance: ['smt-core', 'optimize', 'smtlib'],
  queue: [],
  anysmt: [
    'queue',
    'smt-core',
    'passes',
    'optimize',
    'portfolio',
    'fp2bv',
    'smtlib',
    'fp-search',
    'solver-host',
    'backend-smtlib',
    'bitwuzla-wasm',
    'cvc5-wasm',
    'cadical-wasm',
    'backend-cadical',
    'certify',
    'conformance',
    ...adapters,
  ],
  'z3-compat': ['smt-core', 'smtlib', 'anysmt'],
};
const selfContained = [...floatTools, 'fp2bv', 'bitblast'];
const portable = [...selfContained, 'smtlib', 'fp-search', 'certify'];

function importsOf(folder) {
  const files = readdirSync(join(folder, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.flatMap((name) => {
    const file = join(folder, 'src', name);
    const code = readFileSync(file, 'utf8').replace(/^\s*(\/\/|\/?\*).*$/gm, '');
    const found = code.matchAll(/(?:^(?:import|export|\})[^'"`\n]* from |^import |\b(?:import|require)\()'([^']+)'/gm);
    return [...found].map(([, specifier]) => ({ file, specifier }));
  });
}

const named = packages.map((source) => ({ ...source, name: basename(source.folder) }));
const isBuild = ({ name }) => name.endsWith('-wasm');

test.each(named.filter(isBuild))('$name holds a build and nothing else', ({ manifest }) => {
  expect([manifest.files, manifest.dependencies, manifest.peerDependencies]).toEqual([['build'], undefined, undefined]);
});

describe.each(named.filter((source) => !isBuild(source)))('$name', (source) => {
  const { name, folder, manifest } = source;
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const imports = importsOf(folder);

  test('depends only on what stands before it', () => {
    const own = declared.filter((other) => /^(@anysmt\/|anysmt$)/.test(other));
    expect(allowed[name]).toEqual(expect.arrayContaining(own.map((other) => basename(other))));
    if (selfContained.includes(name)) expect(declared).toEqual(own);
  });

  test('imports only its own files and what it depends on', () => {
    const isAllowed = ({ file, specifier }) => {
      if (specifier.startsWith('.')) return join(dirname(file), specifier).startsWith(`${folder}/`);
      if (specifier.startsWith('node:')) return !portable.includes(name);
      return declared.some((other) => `${specifier}/`.startsWith(`${other}/`));
    };
    expect(imports).not.toEqual([]);
    expect(imports.filter((found) => !isAllowed(found))).toEqual([]);
  });

  if (name.startsWith('backend-')) {
    test("imports only what a third party's adapter can", () => {
      expect(imports.filter(({ specifier }) => /^@anysmt\/passes|\/internal$/.test(specifier))).toEqual([]);
    });
  }

  test('has no files that import each other', async () => {
    const entryPoints = [join(folder, 'src', '**', '*.ts')];
    const options = {
      bundle: true,
      write: false,
      metafile: true,
      outdir: 'none',
      packages: 'external',
      format: 'esm',
      logLevel: 'silent',
    } as const;
    const { inputs } = (await build({ entryPoints, ...options, absWorkingDir: folder })).metafile;
    // What is left after taking away, again and again, the files that import nothing that is left.
    const left = new Set(Object.keys(inputs));
    for (let size = Infinity; left.size < size; ) {
      size = left.size;
      for (const file of left) if (!inputs[file].imports.some(({ path }) => left.has(path))) left.delete(file);
    }
    expect([...left]).toEqual([]);
  });

  test('ends each switch on a sort so that the compiler finds a missing kind', () => {
    const files = readdirSync(join(folder, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
    const switches = files.flatMap((file) => {
      const found = readFileSync(join(folder, 'src', file), 'utf8').matchAll(
        /^( *)switch \(sort\.kind\) \{$.*?^\1\}/gms,
      );
      return [...found].map(([text]) => ({ file, text }));
    });
    expect(switches.filter(({ text }) => !/default:\s+return unknownSort\(sort\);\s+\}$/.test(text))).toEqual([]);
  });

  test('makes up no symbol that a user could name', () => {
    const files = readdirSync(join(folder, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
    const calling = files.filter((file) =>
      /^(?!\s*\/?\*).*\bauxiliary\(/m.test(readFileSync(join(folder, 'src', file), 'utf8')),
    );
    // These define `auxiliary`, read it back from stored text, and give a lowering the symbols that its manual names.
    const nameable = { 'smt-core': ['operators/unspecified.ts', 'terms/make.ts'], fp2bv: ['lowering/lowering.ts'] };
    expect(calling.sort()).toEqual(nameable[name] ?? []);
  });

  // These two are installed alone.
  if (name !== 'anysmt' && name !== 'z3-compat') {
    test('brings no core of its own', () => {
      expect(Object.keys(manifest.dependencies ?? {})).not.toContain('@anysmt/smt-core');
    });
  }
});

test.each([
  'anysmt/dist/browser.js',
  'z3-compat/dist/index.js',
  'backend-z3/dist/browser.js',
  'backend-z3/dist/worker.js',
  'backend-bitwuzla/dist/browser.js',
  'backend-bitwuzla/dist/worker.js',
  'backend-cadical/dist/browser.js',
  'backend-cadical/dist/worker.js',
  'certify/dist/browser.js',
  'certify/dist/worker.js',
  'backend-cvc5/dist/browser.js',
  'backend-cvc5/dist/worker.js',
  'solver-host/dist/browser.js',
  'solver-host/dist/portable.js',
])('%s reaches nothing of Node', async (entry) => {
  const entryPoints = [join(root, 'packages', entry)];
  const options = { bundle: true, write: false, platform: 'browser', format: 'esm', logLevel: 'silent' } as const;
  const { errors } = await build({ entryPoints, ...options });
  expect(errors).toEqual([]);
});
