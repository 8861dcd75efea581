import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { installLibrary, Library, LibraryError } from '../dist/index.js';
import { libraryPattern, loaderFolders, platformName } from '../src/libraries/places.js';
import { isWithin } from '../src/libraries/versions.js';

const file = process.platform === 'darwin' ? 'libtoy.dylib' : 'libtoy.so';
const wheel = zipSync({
  [`toy/lib/${file}`]: Buffer.from('code'),
  'toy.data/data/bin/toy-smt2': Buffer.from('program'),
});
const sha256 = createHash('sha256').update(wheel).digest('hex');
const facts = { name: 'toy', version: '1.0', licence: 'MIT', stems: ['toy'] };
const toy = new Library({ ...facts, artefacts: { [platformName]: { pypi: 'toy==1.0', platformTag: 'any', sha256 } } });

let root: string;

function write(path: string, content: string | Uint8Array = '', mode = 0o644): string {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content, { mode });
  return join(root, path);
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'anysmt-libraries-'));
  vi.stubEnv('ANYSMT_HOME', join(root, 'home'));
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  rmSync(root, { recursive: true });
});

describe('finding', () => {
  it('prefers the option, the variable, the package, the installed folder and the system, in that order', () => {
    expect(toy.locate()).toBeUndefined();
    const system = write(`system/${file}`);
    for (const variable of ['LD_LIBRARY_PATH', 'DYLD_LIBRARY_PATH']) vi.stubEnv(variable, dirname(system));
    expect(toy.locate()).toEqual({ path: system, source: 'system' });

    const installed = write(`home/toy/lib/${file}`);
    expect(toy.locate()).toEqual({ path: installed, source: 'installed' });

    write(`node_modules/@anysmt/toy-${platformName}/package.json`, '{}');
    const packaged = write(`node_modules/@anysmt/toy-${platformName}/lib/${file}`);
    vi.spyOn(process, 'cwd').mockReturnValue(root);
    expect(toy.locate()).toEqual({ path: installed, source: 'installed' });
    vi.spyOn(process, 'argv', 'get').mockReturnValue([process.execPath, write('src/main.js')]);
    expect(toy.locate()).toEqual({ path: packaged, source: 'package' });

    const own = write(`build/src/${file}`);
    vi.stubEnv('ANYSMT_TOY_LIBRARY', join(root, 'build'));
    expect(toy.locate()).toEqual({ path: own, source: 'environment' });
    expect(toy.locate(system)).toEqual({ path: system, source: 'option' });
  });

  it('says how to get a missing library, and never passes over a path that was given', () => {
    expect(() => toy.require()).toThrow('toy is not installed. Run `anysmt install toy` (licence: MIT)');
    write(`home/toy/${file}`);
    expect(() => toy.locate(join(root, 'typo'))).toThrow(/typo, which does not exist/);
    vi.stubEnv('ANYSMT_TOY_LIBRARY', dirname(write('empty/README')));
    expect(() => toy.locate()).toThrow(/^ANYSMT_TOY_LIBRARY names .*, which holds no toy library/);
  });

  it.each([
    ['linux', ['libcvc5.so', 'libcvc5.so.1', 'libcvc5-558d13ae.so.1.4.2'], ['libcvc5parser.so', 'libcvc5.a']],
    ['darwin', ['libcvc5.dylib', 'libcvc5.1.4.dylib'], ['libcvc5.so']],
    ['win32', ['cvc5.dll', 'libcvc5.dll', 'libcvc5-1.dll'], ['cvc5.exe', 'cvc5parser.dll']],
  ])('knows the file names of %s', (platform, libraries, others) => {
    expect([...libraries, ...others].filter((name) => libraryPattern(['cvc5'], platform).test(name))).toEqual(
      libraries,
    );
  });

  it('compares versions by number', () => {
    const fits = (version: string) => isWithin(version, { from: '4.9', below: '6' });
    expect(['Z3 4.15.1.0', '4.9', '5.99-dev', '4.8.12', '6.0', 'main'].map(fits)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });
});

describe('installing', () => {
  /** Puts a pip on the path that runs a shell command instead of asking a registry. */
  const pipThat = (command: string) =>
    vi.stubEnv(
      'PATH',
      [dirname(write('bin/pip3', `#!/bin/sh\n${command}\n`, 0o755)), process.env.PATH].join(delimiter),
    );
  const serving = (bytes: Uint8Array) => pipThat(`cp '${write('served.whl', bytes)}' toy.whl`);
  const home = () => readdirSync(join(root, 'home'));

  it('unpacks a wheel whole, once, and names the licence', async () => {
    serving(wheel);
    const messages = [];
    const path = join(root, 'home/toy/toy/lib', file);
    expect(await installLibrary(toy, { onProgress: (text) => messages.push(text) })).toEqual({ path, fetched: true });
    expect(messages).toEqual(['Fetching toy 1.0 (licence: MIT)']);
    expect(statSync(toy.program('toy-smt2')).mode & 0o100).toBeTruthy();
    expect(await installLibrary(toy)).toEqual({ path, fetched: false });
    expect(home()).toEqual(['toy']);
  });

  it('downloads although pip is told to require a virtual environment', async () => {
    vi.stubEnv('PIP_REQUIRE_VIRTUALENV', 'true');
    pipThat(`[ "$PIP_REQUIRE_VIRTUALENV" = false ] && cp '${write('served.whl', wheel)}' toy.whl`);
    expect(await installLibrary(toy)).toMatchObject({ fetched: true });
  });

  it('lets two installers race', async () => {
    serving(wheel);
    await Promise.all([installLibrary(toy), installLibrary(toy)]);
    expect(home()).toEqual(['toy']);
  });

  it('keeps what was there when a download is corrupt', async () => {
    const older = write(`home/toy/${file}`);
    serving(wheel.subarray(0, 50));
    await expect(installLibrary(toy)).rejects.toThrow(/^cannot install toy: the download is corrupt/);
    expect([home(), toy.locate().path]).toEqual([['toy'], older]);
  });

  it('leaves nothing when it is interrupted, and clears what a killed installer left', async () => {
    write(`home/.partial-${2 ** 30}-abc/unpacked/${file}`);
    pipThat(`echo half > toy.whl; touch '${join(root, 'started')}'; exec sleep 600`);
    const controller = new AbortController();
    const installing = installLibrary(toy, { signal: controller.signal });
    await vi.waitUntil(() => existsSync(join(root, 'started')), 60_000);
    controller.abort();
    await expect(installing).rejects.toMatchObject({ name: 'AbortError' });
    expect(home()).toEqual([]);
  });

  it('names the cause of a failure', async () => {
    pipThat('echo "ERROR: no route to the index" >&2; exit 1');
    await expect(installLibrary(toy)).rejects.toThrow('cannot install toy: pip failed: ERROR: no route to the index');
    vi.stubEnv('PATH', join(root, 'nothing'));
    await expect(installLibrary(toy)).rejects.toThrow('it is fetched with pip, which is not installed');
    const elsewhere = installLibrary(new Library({ ...facts, artefacts: {} }));
    await expect(elsewhere).rejects.toThrow(LibraryError);
    await expect(elsewhere).rejects.toThrow(`There is no pinned build for ${platformName}`);
  });
});

it("reads the loader's folders from its configuration and the parts of that", () => {
  write('ld.so.conf.d/b.conf', '# a comment\n/opt/second # another\nrelative\n');
  write('ld.so.conf.d/a.conf', '/opt/first\n');
  write('ld.so.conf.d/c.disabled', '/opt/never\n');
  const configuration = write('ld.so.conf', 'include ld.so.conf.d/*.conf\n/opt/third\n');
  expect(loaderFolders(configuration)).toEqual(['/opt/first', '/opt/second', '/opt/third']);
  expect(loaderFolders(join(root, 'absent'))).toEqual([]);
});
