import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const manifestOf = (folder: string) => join(folder, 'package.json');

function search(name: string, start: string): string | undefined {
  for (let above = start; ; above = dirname(above)) {
    const folder = join(above, 'node_modules', name);
    if (existsSync(manifestOf(folder))) return folder;
    if (dirname(above) === above) return undefined;
  }
}

/** Resolves a package's name as `import` does from another package: unlike `require`, it never looks in `NODE_PATH`. */
function resolve(request: string, from: string): string {
  const name = request.split('/', request.startsWith('@') ? 2 : 1).join('/');
  const isInSight = search(name, from) || JSON.parse(readFileSync(manifestOf(from), 'utf8')).name === name;
  if (!isInSight) throw new Error(`Cannot find package '${name}'`);
  return pathToFileURL(require.resolve(request, { paths: [from] })).href;
}

/** Finds packages as Node does, from the `dist` folder of one of them, in a fraction of its time. */
export class InstalledPackages {
  readonly #folders = new Map<string, string | undefined>();

  constructor(
    owner: string,
    private readonly start: string,
  ) {
    this.#folders.set(owner, dirname(start));
  }

  /** Whether each of these packages is of this version, or is not in sight. */
  match(versions: Readonly<Record<string, string>>): boolean {
    return Object.entries(versions).every(([name, version]) => {
      const folder = this.#folderOf(name);
      return !folder || JSON.parse(readFileSync(manifestOf(folder), 'utf8')).version === version;
    });
  }

  realFolderOf(name: string): string {
    const folder = this.#folderOf(name);
    if (!folder) throw new Error(`Cannot find package '${name}'`);
    return realpathSync.native(folder);
  }

  /** The `import.meta` of a file of a package. */
  readonly metaOf = (name: string, file: string): Pick<ImportMeta, 'url' | 'resolve'> => {
    const real = this.realFolderOf(name);
    return { url: pathToFileURL(join(real, file)).href, resolve: (request) => resolve(request, real) };
  };

  #folderOf(name: string): string | undefined {
    if (!this.#folders.has(name)) this.#folders.set(name, search(name, dirname(this.start)));
    return this.#folders.get(name);
  }
}
