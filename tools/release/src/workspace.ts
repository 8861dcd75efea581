import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

type Ranges = Record<string, string>;

/** An entry point in `exports`. */
export interface EntryTarget {
  readonly types: string;
  readonly default: string;
}

/** A `package.json`, as far as a release reads it. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  /** `internal` marks a package that only anysmt's other packages use. */
  readonly keywords?: readonly string[];
  readonly files?: readonly string[];
  readonly exports?: Record<string, string | EntryTarget>;
  readonly dependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
  readonly peerDependenciesMeta?: Record<string, { readonly optional: boolean }>;
  readonly [field: string]: unknown;
}

/** A package in a folder. */
export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const packageIn = (folder: string): Package => ({
  folder,
  manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
});

/** What builds the solvers to WebAssembly. It is not published, but comes with the packages from a clone, which may lack the builds. */
export const wasmBuilder: Package = packageIn(join(root, 'tools/wasm'));

/** The packages of this checkout that are published. */
export const packages: readonly Package[] = readdirSync(join(root, 'packages'))
  .map((name) => join(root, 'packages', name))
  .filter((folder) => existsSync(join(folder, 'package.json')))
  .map(packageIn);

export function packageNamed(name: string): Package {
  const found = packages.find(({ manifest }) => manifest.name === name);
  if (!found) throw new Error(`There is no package ${name} in packages/.`);
  return found;
}

/** What can be imported from a package with types: the subpath, such as `./backend`, and its declarations. */
export function entryPoints({ folder, manifest }: Package): { subpath: string; types: string }[] {
  return Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
    typeof target === 'string' ? [] : [{ subpath, types: join(folder, target.types) }],
  );
}
