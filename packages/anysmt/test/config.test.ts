import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z3 } from '@anysmt/backend-z3';
import { defineBackend } from '@anysmt/smt-core/backend';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { runnable } from '../../backend-smtlib/test/programs.js';
import { responses } from '../../smtlib/test/scripts.js';
import { available } from '../../solver-host/test/available.js';
import { libraries } from '../../solver-host/test/pinned.js';
import {
  constant,
  createBackend,
  createSolver,
  Float16,
  Int,
  registerBackend,
  UnsupportedError,
} from '../dist/index.js';
import { scratch } from './program.js';

const { folder, write } = scratch();
const x = constant('x', Float16);
const nameOf = async (options) => (await createBackend(options)).name;
const file = (content) => write('anysmt.config.json', content);

let received: unknown;
registerBackend('Mine', (settings) => {
  received = settings;
  return defineBackend({ ...z3(), name: 'mine' });
});

beforeEach(() => void vi.stubEnv('ANYSMT_BACKEND', ''));
afterEach(() => void vi.unstubAllEnvs());

it('prefers the object to the environment, that to the file, and that to auto', async () => {
  const config = file('{ "backend": "Yices" }');
  expect(await nameOf({ config: false })).toBe('auto');
  expect(await nameOf({ config, backend: undefined })).toBe('yices');
  vi.stubEnv('ANYSMT_BACKEND', ' CVC5 ');
  expect(await nameOf({ config })).toBe('cvc5');
  expect(await nameOf({ config, backend: 'Z3-WASM' })).toBe('z3-wasm');
  expect(await nameOf({ config, backend: defineBackend({ ...z3(), name: 'given' }) })).toBe('given');
});

it("merges a backend's options, and takes paths from the file's folder", async () => {
  const config = file('{ "backends": { "MINE": { "library": "lib/a.so", "options": { "a": 1, "b": 1 } } } }');
  await using solver = await createSolver({ config, backend: 'mine', backends: { mine: { options: { b: 2 } } } });
  expect(received).toEqual({ library: join(folder, 'lib', 'a.so'), options: { a: 1, b: 2 } });
  expect((await solver.check({ assume: [x.add(1).eq(x)] })).status).toBe('sat');
});

describe('the file as people save it', () => {
  const text = '{\n  "backend": "yices"\n}\n';
  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['a comment in a legacy code page, and CR', Buffer.from(`// caf\xe9\n${text}`.replaceAll('\n', '\r'), 'latin1')],
    ['a trailing comma', '{ "$schema": "x", "backend": "yices", }'],
  ])('%s', async (_, content) => expect(await nameOf({ config: file(content) })).toBe('yices'));
});

describe('faults are named', () => {
  it.each([
    ['{\n  "bakend": "z3" }', ":2:3: unknown key 'bakend' (did you mean 'backend'?)"],
    ['{ "timeout": 5 }', ":1:3: unknown key 'timeout' (did you mean 'timeoutMs'?)"],
    ['{ "backends": { "z3": { "libary": "x" } } }', ":1:25: unknown key 'libary' (did you mean 'library'?)"],
    ['{ "timeoutMs": "5" }', ':1:3: timeoutMs must be a number, but got "5"'],
    ['{ "backend": "" }', ':1:3: backend must be text that is not empty, but got an empty one'],
    ['{ "fp": "none" }', ':1:3: fp must be one of auto, native, fp2bv, but got "none"'],
    ['{ "backends": { "z3": { "options": ["a"] } } }', 'backends.z3.options must be an object'],
    ['{\r\n "backend" "z3" }', ':2:12: not valid JSON: colon expected'],
    ['[]', ':1:1: the configuration must be an object'],
    ['null', ':1:1: the configuration must be an object'],
    ['['.repeat(100_000), ':1:1: nested too deeply'],
    ['{ "backend": "bitwuzler" }', "unknown backend 'bitwuzler' (did you mean 'bitwuzla'?)"],
    ['{ "backends": { "yice": {} } }', "backends.yice: unknown backend 'yice' (did you mean 'yices'?)"],
    ['{ "backends": { "z3": { "command": ["z3"] } } }', 'backends.z3: this name is taken'],
    ['{ "backend": "a", "backends": { "a": { "module": "./absent.js" } } }', 'cannot load'],
  ])('in a file (%#)', async (content, message) => {
    await expect(createSolver({ config: file(content) })).rejects.toThrow(message);
  });

  it('in an object', async () => {
    await expect(createSolver({ timeoutMS: 1 })).rejects.toThrow("unknown key 'timeoutMS' (did you mean 'timeoutMs'?)");
    await expect(createSolver('z3')).rejects.toThrow("expected options such as { backend: 'z3' }");
    await expect(createSolver({ backend: z3 })).rejects.toThrow('must be a backend, but got a function');
    await expect(createSolver({ config: join(folder, 'absent.json') })).rejects.toThrow(/absent.json: no such file/);
    expect(() => registerBackend('Z3', z3)).toThrow("there is already a backend named 'z3'");
  });
});

it('loads a backend from a module that the file names', async () => {
  write(
    'adapter.mjs',
    `import { z3 } from '${new URL('../../backend-z3/dist/index.js', import.meta.url)}';
     export default ({ options }) => ({ ...z3(), name: options.label });`,
  );
  const config = file('{ "backends": { "own": { "module": "./adapter.mjs", "options": { "label": "loaded" } } } }');
  expect(await nameOf({ config, backend: 'own' })).toBe('loaded');
});

if (runnable('cvc4', 'cvc4 (apt install cvc4)')) {
  it('runs a program that the file names, with floating point', async () => {
    const config = file('{ "backend": "old", "backends": { "old": { "command": ["cvc4", "--lang=smt2", "-i"] } } }');
    await using solver = await createSolver({ config });
    const result = await solver.check({ assume: [x.add(1).eq(3.5)] });
    expect([result.by, result.model.get(x).toNumber()]).toEqual(['old', 2.5]);
  });
}

if (available(libraries.boolector)) {
  it('names the backends that have what one lacks, and stays usable', async () => {
    await using solver = await createSolver({ backend: 'boolector', fp: 'native', config: false });
    expect(() => solver.assert(constant('n', Int).lt(0))).toThrow(
      /\(needed by <\); backends that do: z3, z3-wasm, cvc5, cvc5-wasm, yices/,
    );
    expect(() => solver.assert(x.isNaN())).toThrow(/fp.isNaN.*bitwuzla.*fp2bv supplies it when fp is 'auto'/);
    expect(() => solver.assert(x.isNaN())).toThrow(UnsupportedError);
    expect((await solver.check()).status).toBe('sat');
  });
}

it('writes every query as a script that gives the same answer, and overwrites none', async () => {
  const dumpQueries = join(folder, 'queries');
  for (const assume of [[], [x.isNaN()]]) {
    await using solver = await createSolver({ backend: 'z3', dumpQueries, config: false });
    solver.push();
    solver.assert(x.lt(1));
    await solver.check({ assume });
  }
  const scripts = readdirSync(dumpQueries).map((name) => readFileSync(join(dumpQueries, name)));
  expect(await Promise.all(scripts.map((script) => responses(z3(), script)))).toEqual([['sat'], ['unsat']]);
});
