import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { download } from './download.js';
import { type Artefact, type Library, LibraryError } from './library.js';
import { findFile, libraryPattern, platformName } from './places.js';

/** Holds the checksum of the artefact that a folder was unpacked from. */
const STAMP = '.sha256';

/** How to install a library. */
export interface InstallOptions {
  /** Told when a download starts, with its licence. */
  readonly onProgress?: (message: string) => void;
  /** Cancels the download. */
  readonly signal?: AbortSignal;
}

/** An installed library. */
export interface Installation {
  readonly path: string;
  /** False when the pinned build was there already. */
  readonly fetched: boolean;
}

const libraryIn = (folder: string, library: Library, system?: string) =>
  findFile(folder, libraryPattern(library.stems, system), Infinity);

function installed(library: Library, artefact: Artefact): string | undefined {
  const stamp = join(library.folder, STAMP);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === artefact.sha256
    ? libraryIn(library.folder, library)
    : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what installers that were killed have left. */
function removeLeftovers(home: string): void {
  for (const name of readdirSync(home)) {
    const pid = /^\.partial-(\d+)-/.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) rmSync(join(home, name), { recursive: true, force: true });
  }
}

/** Verifies a download and unpacks it into a folder. Gives the path of the library. */
function unpack(library: Library, artefact: Artefact, bytes: Buffer, folder: string, system?: string): string {
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  if (sha256 !== artefact.sha256)
    throw new LibraryError(`the download is corrupt: its SHA-256 is ${sha256}, but should be ${artefact.sha256}`);
  const files =
    'maven' in artefact ? { [`lib${library.stems[0]}.${artefact.maven.split(':')[3]}`]: bytes } : unzipSync(bytes);
  for (const [name, content] of Object.entries(files)) {
    if (name.endsWith('/')) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: /(^|\/)(bin|scripts)\//.test(name) ? 0o755 : 0o644 });
  }
  const path = libraryIn(folder, library, system);
  if (!path) throw new LibraryError('the download holds no library');
  writeFileSync(join(folder, STAMP), sha256);
  return path;
}

/** Fetches the build for any platform, such as `darwin-arm64`, into an empty folder. Gives the path of its library. */
export async function fetchForPlatform(library: Library, platform: string, folder: string): Promise<string> {
  const artefact = library.artefacts[platform];
  if (!artefact) throw new LibraryError(`${library.name} has no pinned build for ${platform}`);
  const bytes = readFileSync(await download(artefact, folder));
  return unpack(library, artefact, bytes, join(folder, 'unpacked'), platform.split('-')[0]);
}

async function fetchInto(library: Library, artefact: Artefact, signal?: AbortSignal): Promise<void> {
  const home = dirname(library.folder);
  mkdirSync(home, { recursive: true });
  removeLeftovers(home);
  // The work is done beside its destination, so that one rename installs all of it or nothing.
  const work = mkdtempSync(join(home, `.partial-${process.pid}-`));
  try {
    const unpacked = join(work, 'unpacked');
    unpack(library, artefact, readFileSync(await download(artefact, work, signal)), unpacked);
    if (installed(library, artefact)) return;
    if (existsSync(library.folder)) renameSync(library.folder, join(work, 'replaced'));
    renameSync(unpacked, library.folder);
  } catch (error) {
    // Another installer may have been quicker.
    if (!installed(library, artefact)) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

export async function install(library: Library, { onProgress, signal }: InstallOptions): Promise<Installation> {
  const { name, version, licence } = library;
  const artefact = library.artefacts[platformName];
  if (!artefact) throw new LibraryError(`cannot install ${name}. ${library.advice}`);
  const present = installed(library, artefact);
  if (present) return { path: present, fetched: false };
  onProgress?.(`Fetching ${name} ${version} (licence: ${licence})`);
  try {
    await fetchInto(library, artefact, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw new LibraryError(`cannot install ${name}: ${(error as Error).message}`, { cause: error });
  }
  return { path: installed(library, artefact) as string, fetched: true };
}
