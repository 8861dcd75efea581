// The start of a process or thread. Node needs 100 ms to resolve and compile our modules one by one, so the build also
// links them into one script, the image, whose compiled code is kept. tools/scripts/image.js makes both files.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { homeSeenFrom } from '../libraries/user-cache.js';
import { compile, placeOfImage } from './code-cache.js';
import { attempt } from './kept-code.js';
import { InstalledPackages } from './packages.js';
import { keepEarly, spawnProcess, spawnThread } from './spawn.js';

/** What the build knows of an image. */
declare const IMAGE: {
  /** Of the entry, such as `child`. */
  readonly name: string;
  /** The package that it belongs to. */
  readonly owner: string;
  readonly digest: string;
  /** The packages in it. */
  readonly versions: Readonly<Record<string, string>>;
};

/** Loads the entry's own modules, and gives its exports. */
export const importEntry = (): Promise<unknown> => import(pathToFileURL(join(__dirname, `${IMAGE.name}.js`)).href);

const packages = new InstalledPackages(IMAGE.owner, __dirname);
const codePath = attempt(() => placeOfImage(`${IMAGE.owner}-${IMAGE.name}`, IMAGE.digest));
const isNode = !process.versions.bun && !process.versions.deno;

/**
 * Starts one of our solvers, so that it gets ready on another core while the image loads: its library if `anysmt install`
 * has fetched one, and else its WebAssembly build. It is only a guess, and nothing that goes wrong is an error.
 */
export function startEarly(solver: string): void {
  attempt(() => {
    // Compiling an image changes V8's flags for a while, and a thread would then not find its own code.
    if (!isNode || (codePath && !existsSync(codePath))) return;
    const entryOf = (file: string) => join(packages.realFolderOf(`@anysmt/backend-${solver}`), 'dist', file);
    const home = homeSeenFrom(packages.realFolderOf('@anysmt/solver-host'));
    if (existsSync(join(home, solver))) return keepEarly(entryOf('child.js'), spawnProcess(entryOf('child.js')));
    const module = join(packages.realFolderOf(`@anysmt/${solver}-wasm`), 'build', `${solver}.wasm`);
    if (statSync(module).size > 0) keepEarly(entryOf('thread.js'), spawnThread(entryOf('thread.js'), module));
  });
}

/** Runs the image and gives its exports, unless other releases of its packages are installed, or this is not Node. */
export function runImage(): unknown {
  if (!isNode || !packages.match(IMAGE.versions)) return undefined;
  const file = join(__dirname, `${IMAGE.name}.image`);
  const script = compile(readFileSync(file, 'latin1'), file, codePath);
  return script.runInThisContext()(require, packages.metaOf);
}

if (require.main === module && !runImage()) importEntry();
