import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { fileOf } from '@anysmt/smt-core/internal';
import { programFile } from './program.js';
import { homeSeenFrom } from './user-cache.js';

/** Such as `linux-x64`. */
export const platformName = `${process.platform}-${process.arch}`;

/** The folder of this package, into whose `dist` this file is bundled. */
function ownFolder(): string {
  let folder = dirname(fileOf(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** Where libraries are installed. */
export const solversHome = (): string => homeSeenFrom(ownFolder());

/** Whether the package `anysmt`, and so its command, is installed or is beside this one in a checkout. */
export const hasCommandLine = (): boolean =>
  packageFolder('anysmt') !== undefined || existsSync(join(ownFolder(), '..', 'anysmt', 'bin'));

/** Where Node looks for packages, by the program's path. They are the same for every package, and slow to work out. */
const moduleFolders = new Map<string, string[]>();

/** The folder of an npm package that the program or anysmt itself can import. */
export function packageFolder(name: string): string | undefined {
  const folders =
    moduleFolders.get(process.argv[1]) ??
    [fileOf(import.meta.url), programFile() ?? []]
      .flat()
      .flatMap((importer) => createRequire(importer).resolve.paths(name) ?? [])
      .filter(isAbsolute);
  moduleFolders.set(process.argv[1], folders);
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json')));
}

/** The folders that the loader's configuration lists. Distributions keep its parts in one folder beside it. */
export function loaderFolders(configuration = '/etc/ld.so.conf'): string[] {
  const parts = entriesOf(`${configuration}.d`).flatMap(({ name }) =>
    name.endsWith('.conf') ? join(`${configuration}.d`, name) : [],
  );
  return [...parts.sort(), configuration].flatMap((file) => {
    try {
      const lines = readFileSync(file, 'utf8').split('\n');
      return lines.map((line) => line.replace(/#.*/, '').trim()).filter(isAbsolute);
    } catch {
      return [];
    }
  });
}

let configured: string[] | undefined;

/** Where the system keeps shared libraries. A relative entry would mean the current folder, and is left out. */
export function systemFolders(): string[] {
  const listed = (variable: string) => (process.env[variable] ?? '').split(delimiter).filter(isAbsolute);
  if (process.platform === 'win32') return listed('PATH');
  if (process.platform === 'darwin')
    return [
      ...listed('DYLD_LIBRARY_PATH'),
      ...listed('DYLD_FALLBACK_LIBRARY_PATH'),
      '/opt/homebrew/lib',
      '/usr/local/lib',
      '/opt/local/lib',
    ];
  const multiarch = `/usr/lib/${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  const usual = ['/usr/local/lib', '/usr/local/lib64', multiarch, '/usr/lib64', '/usr/lib', '/lib64', '/lib'];
  configured ??= loaderFolders();
  return [...new Set([...listed('LD_LIBRARY_PATH'), ...usual, ...configured])];
}

/** Matches `libz3.so.4`, `libz3.4.dylib` or `z3.dll`, also with the hash that a wheel adds to the name. */
export function libraryPattern(stems: readonly string[], platform: string = process.platform): RegExp {
  const name = `(${stems.join('|')})(-[0-9a-f]{8,})?`;
  if (platform === 'win32') return new RegExp(`^(lib)?${name}(-\\d+)?\\.dll$`, 'i');
  return new RegExp(platform === 'darwin' ? `^lib${name}(\\.\\d+)*\\.dylib$` : `^lib${name}\\.so(\\.\\d+)*$`);
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();

/** The first file whose name matches, in a folder or up to `depth` levels below it. */
export function findFile(folder: string, pattern: RegExp, depth: number): string | undefined {
  const entries = entriesOf(folder);
  const matches = entries.filter(({ name }) => pattern.test(name)).map(({ name }) => join(folder, name));
  let found = matches.find(isFile);
  for (const entry of depth > 0 ? entries : []) {
    if (entry.isDirectory()) found ??= findFile(join(folder, entry.name), pattern, depth - 1);
  }
  return found;
}

/** The names in each of the system's folders, by the folder's identity and the time of its last change. */
const listings = new Map<string, readonly string[]>();

/**
 * The first library of the system's whose name matches. Every solver that is missing is looked for here, among thousands of
 * files and in folders that are links to each other, so each folder is listed once.
 */
export function findSystemFile(pattern: RegExp): string | undefined {
  for (const folder of systemFolders()) {
    try {
      const stats = statSync(folder, { throwIfNoEntry: false });
      if (!stats) continue;
      const key = [stats.dev, stats.ino, stats.mtimeMs].join();
      const names = listings.get(key) ?? readdirSync(folder);
      listings.set(key, names);
      const found = names.find((name) => pattern.test(name) && isFile(join(folder, name)));
      if (found) return join(folder, found);
    } catch {
      // A folder that cannot be read holds nothing for us.
    }
  }
  return undefined;
}
