// What can go wrong before anything is compiled. The builds themselves are tested by their adapters, and by `--compare`.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { wasmBuild } from '../../../packages/backend-bitwuzla/dist/index.js';
import { available } from '../../../packages/solver-host/test/available.js';
import { filled, kept, sha256 } from '../src/files.js';
import { fetchSource } from '../src/sources.js';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'anysmt-wasm-test-'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const wasm = (args, env = {}) =>
  spawnSync(process.execPath, [main, ...args], { env: { ...process.env, ...env }, encoding: 'utf8' });

it('says what to install when there is no toolchain, and leaves the folder as it was', () => {
  const args = ['--cache', join(folder, 'cache'), '--into', join(folder, 'build'), 'bitwuzla-wasm'];
  const { status, stderr } = wasm(args, { PATH: folder });
  expect(stderr).toMatch(
    /Cannot build bitwuzla-wasm: micromamba is not installed. Put Emscripten \(emcc\) on the PATH/,
  );
  expect([status, existsSync(join(folder, 'build'))]).toEqual([1, false]);
  expect(wasm(['--optional', ...args], { PATH: folder })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/left out/),
  });
});

it.each([[['bitwuzla']], [['--fast']], [['--into', 'here']]])('refuses the arguments %j', (args) => {
  expect(wasm(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage: pnpm wasm') });
});

it.each([
  [{ crate: 'toy@1.0' }, /cargo is not installed. Install Rust/],
  [{ pypi: 'toy==1.0' }, /python3 is not installed/],
  [{ debian: 'toy' }, /apt-get is not installed/],
])('names the client that is missing for %j, and where to put the file instead', async (registry, message) => {
  vi.stubEnv('PATH', folder);
  const fetching = fetchSource({ ...registry, file: 'toy.tar', sha256: sha256('toy') }, folder, () => {});
  await expect(fetching).rejects.toThrow(message);
  await expect(fetching).rejects.toThrow(`put toy.tar into ${folder}`);
});

it('takes a source that was put there only if its checksum holds', async () => {
  const pin = { crate: 'toy@1.0', file: 'toy.tar', sha256: sha256('toy') };
  writeFileSync(join(folder, 'toy.tar'), 'toy');
  expect(await fetchSource(pin, folder, expect.unreachable)).toBe(join(folder, 'toy.tar'));
  writeFileSync(join(folder, 'toy.tar'), 'changed');
  await expect(fetchSource(pin, folder, expect.unreachable)).rejects.toThrow(`but should have ${pin.sha256}`);
});

it('keeps nothing of a step that fails', async () => {
  const failing = kept(join(folder, 'result'), async (scratch) => {
    mkdirSync(join(scratch, 'half'));
    throw new Error('no space');
  });
  await expect(failing).rejects.toThrow('no space');
  expect(readdirSync(folder)).toEqual([]);
});

it('does not leave a place of a template unfilled', () => {
  expect(filled('@a@ and @b@', { a: 1, b: false })).toBe('1 and false');
  expect(() => filled('@a@ and @new@', { a: 1 })).toThrow('no value for @new@');
});

if (available(wasmBuild)) {
  it('writes no path of the machine into a module', () => {
    expect(readFileSync(wasmBuild.require().path, 'latin1')).not.toMatch(
      /\.partial-|anysmt\/wasm|\/(home|root|Users|tmp)\/\w/,
    );
  });
}
