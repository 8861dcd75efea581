import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AnysmtError } from '@anysmt/smt-core';
import {
  findFile,
  findSystemFile,
  hasCommandLine,
  libraryPattern,
  packageFolder,
  platformName,
  solversHome,
} from './places.js';

/** A solver's library is missing, unfit, or could not be installed. */
export class LibraryError extends AnysmtError {
  override name = 'LibraryError';
}

/** A file in a public registry that holds a solver's library. */
export type Artefact = { readonly sha256: string } & (
  | { readonly pypi: string; readonly platformTag: string }
  | { readonly maven: string }
);

/** The facts about a solver's library. */
export interface LibraryFacts {
  /** As in `anysmt install NAME`. */
  readonly name: string;
  /** The version that is installed. */
  readonly version: string;
  readonly licence: string;
  /** Whether the licence forbids passing it on. It is then never packed, and installed only when asked for by name. */
  readonly restricted?: boolean;
  /** The adapter's package, if that has a command which calls `runInstaller`. Messages name it where `anysmt` is missing. */
  readonly adapter?: string;
  /** What its file may be called, less `lib` and the extension. */
  readonly stems: readonly string[];
  /** By platform, such as `linux-x64`. */
  readonly artefacts: Readonly<Record<string, Artefact>>;
}

/** A library that was found, and by which way. */
export interface LibraryLocation {
  readonly path: string;
  readonly source: 'option' | 'environment' | 'package' | 'installed' | 'system';
}

/** How far below a package's or an installation's folder its library may lie. */
const SEARCH_DEPTH = 3;

/** A solver's shared library: what it is, and where. Asking loads nothing. */
export class Library implements LibraryFacts {
  declare readonly name: string;
  declare readonly version: string;
  declare readonly licence: string;
  declare readonly restricted?: boolean;
  declare readonly adapter?: string;
  declare readonly stems: readonly string[];
  declare readonly artefacts: Readonly<Record<string, Artefact>>;

  constructor(facts: LibraryFacts) {
    Object.assign(this, facts);
  }

  /** The environment variable that names a build of one's own, such as `ANYSMT_Z3_LIBRARY`. */
  get variable(): string {
    return `ANYSMT_${this.name.toUpperCase().replaceAll('-', '_')}_LIBRARY`;
  }

  /** The command that fetches it. */
  get installCommand(): string {
    return this.adapter && !hasCommandLine() ? `npx ${this.adapter} install` : `anysmt install ${this.name}`;
  }

  /** The folder that this command fills. */
  get folder(): string {
    return join(solversHome(), this.name);
  }

  /** A sentence on how to get it. */
  get advice(): string {
    const ownBuild = `${this.variable} to the path of your own build`;
    if (!this.artefacts[platformName]) return `There is no pinned build for ${platformName}: set ${ownBuild}`;
    return `Run \`${this.installCommand}\` (licence: ${this.licence}), or set ${ownBuild}`;
  }

  /**
   * Looks at the given path, the environment variable, the npm package for this platform, the installed folder and the
   * system's folders, in that order.
   *
   * @throws LibraryError when a path is given, either way, and no library is there.
   */
  locate(path?: string): LibraryLocation | undefined {
    if (path !== undefined) return { path: this.#at(path, "the setting 'library'"), source: 'option' };
    const named = process.env[this.variable];
    if (named) return { path: this.#at(named, this.variable), source: 'environment' };
    const pattern = libraryPattern(this.stems);
    const from = (source: LibraryLocation['source'], found?: string) => (found ? { path: found, source } : undefined);
    const below = (folder?: string) => folder && findFile(folder, pattern, SEARCH_DEPTH);
    return (
      from('package', below(packageFolder(`@anysmt/${this.name}-${platformName}`))) ??
      from('installed', below(this.folder)) ??
      from('system', findSystemFile(pattern))
    );
  }

  /** As `locate`, but throws a `LibraryError` with the install command when there is none. */
  require(path?: string): LibraryLocation {
    const location = this.locate(path);
    if (!location) throw new LibraryError(`${this.name} is not installed. ${this.advice}`);
    return location;
  }

  /** The path of a program that was installed beside the library, such as `yices-smt2`. */
  program(name: string): string | undefined {
    return findFile(this.folder, new RegExp(`^${name.replace(/\W/g, '\\$&')}(\\.exe)?$`), SEARCH_DEPTH);
  }

  #at(given: string, origin: string): string {
    const path = resolve(given);
    const stats = statSync(path, { throwIfNoEntry: false });
    const file = stats?.isDirectory() ? findFile(path, libraryPattern(this.stems), SEARCH_DEPTH) : stats && path;
    if (file) return file;
    throw new LibraryError(
      `${origin} names ${path}, ${stats ? `which holds no ${this.name} library` : 'which does not exist'}`,
    );
  }
}
