import { realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { copiesOf, fileOf } from '@anysmt/smt-core/internal';
import { Library, LibraryError, type LibraryFacts, type LibraryLocation } from './library.js';
import { packageFolder } from './places.js';

/** The facts about a solver's WebAssembly build. */
export interface WasmFacts extends Pick<LibraryFacts, 'name' | 'version' | 'licence'> {
  /** The npm package that holds it. */
  readonly package: string;
  /** The path of the module in that package. */
  readonly file: string;
}

const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/**
 * A solver as a standalone WebAssembly module. As the `library` of a hosted backend, it makes the adapter run in a
 * worker thread, whose module calls `serveWasm`.
 *
 * @example
 * const facts = { name: 'toy-wasm', version: '1.0', licence: 'MIT', package: 'toy-wasm', file: 'toy.wasm' };
 * const library = new WasmBuild(facts, import.meta.url);
 */
export class WasmBuild extends Library implements WasmFacts {
  declare readonly package: string;
  declare readonly file: string;

  readonly #importer: string | undefined;

  /** `importer` is the `import.meta.url` of a module that has the package in sight. */
  constructor(facts: WasmFacts, importer: string | undefined) {
    super({ ...facts, stems: [], artefacts: {} });
    this.#importer = importer;
  }

  /** Where the module is or would be, if its package is installed. A package from a git URL has an empty file there. */
  get place(): string | undefined {
    const [nearest] = copiesOf(this.package, fileOf(this.#importer));
    const folder = nearest?.folder ?? packageFolder(this.package);
    return folder && join(realpathSync.native(folder), this.file);
  }

  override get installCommand(): string {
    return this.place ? `anysmt install ${this.name}` : `npm install ${this.package}`;
  }

  override get advice(): string {
    return `Run \`${this.installCommand}\` (licence: ${this.licence}), or set ${this.variable} to the path of your own build`;
  }

  /** Looks at the given path, the environment variable and the package, in that order. */
  override locate(path?: string): LibraryLocation | undefined {
    const named = path ?? (process.env[this.variable] || undefined);
    if (named === undefined) {
      const { place } = this;
      return place && sizeOf(place) > 0 ? { path: place, source: 'package' } : undefined;
    }
    const origin = path === undefined ? this.variable : "the setting 'library'";
    if (!statSync(resolve(named), { throwIfNoEntry: false })?.isFile())
      throw new LibraryError(`${origin} names ${resolve(named)}, which is no file`);
    return { path: resolve(named), source: path === undefined ? 'environment' : 'option' };
  }
}
