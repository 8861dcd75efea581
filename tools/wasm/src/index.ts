// Builds a solver to WebAssembly. A result is kept under a hash of all that decides it: the pins, this tool's own code
// and the toolchain. Object files are kept too, so a build that was interrupted goes on where it stopped.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { userCache } from '@anysmt/solver-host/internal';
import { unzipSync } from 'fflate';
import { compile } from './compile.js';
import { filesBelow, kept, keyOf, keyOfFiles, write } from './files.js';
import { archive, link } from './link.js';
import { pins } from './pins.js';
import { BuildError, run } from './programs.js';
import type { Recipe } from './recipe.js';
import { bitwuzla } from './recipes/bitwuzla.js';
import { cadical } from './recipes/cadical.js';
import { cvc5 } from './recipes/cvc5.js';
import { prepareGmp } from './recipes/gmp.js';
import { relinkKit } from './relink.js';
import { findToolchain, toolchainVersion } from './toolchain.js';
import { Workshop } from './workshop.js';

export { BuildError, MissingProgram } from './programs.js';

const recipes: Readonly<Record<string, Recipe>> = {
  'bitwuzla-wasm': bitwuzla,
  'cadical-wasm': cadical,
  'cvc5-wasm': cvc5,
};

/** What can be built. */
export const buildNames: readonly string[] = Object.keys(recipes);

/** How to build. */
export interface BuildOptions {
  /** Where toolchains, sources and results are kept. Default: `anysmt/wasm` in the user's cache. */
  readonly cache?: string;
  /** Whether to compile and link everything again, and neither use nor change the results that are kept. */
  readonly afresh?: boolean;
  readonly onProgress?: (message: string) => void;
  readonly signal?: AbortSignal;
}

const OWN_FOLDER = fileURLToPath(new URL('..', import.meta.url));
const STAMP = '.inputs';

const GMP_LICENCES = {
  'gmp-lgpl-3': 'gmp/COPYING.LESSERv3',
  'gmp-gpl-3': 'gmp/COPYINGv3',
  'gmp-authors': 'gmp/AUTHORS',
};
const RUNTIME_LICENCES = {
  emscripten: 'LICENSE',
  musl: 'system/lib/libc/musl/COPYRIGHT',
  libcxx: 'system/lib/libcxx/LICENSE.TXT',
  libcxxabi: 'system/lib/libcxxabi/LICENSE.TXT',
  libunwind: 'system/lib/libunwind/LICENSE.TXT',
  'compiler-rt': 'system/lib/compiler-rt/LICENSE.TXT',
};

const cacheOf = ({ cache }: BuildOptions) => resolve(cache ?? join(userCache(), 'anysmt', 'wasm'));

function ownCode(): string {
  const files = ['dist', 'shims'].flatMap((folder) =>
    filesBelow(join(OWN_FOLDER, folder)).map((path) => `${folder}/${path}`),
  );
  return keyOfFiles(
    OWN_FOLDER,
    files.filter((path) => /\.(js|c|cpp)$/.test(path)),
  );
}

/** Gives the folder of the result. */
async function make(recipe: Recipe, workshop: Workshop, objects: string): Promise<string> {
  cpSync(join(OWN_FOLDER, 'shims'), workshop.path('shims'), { recursive: true });
  // A source that cannot be had should end the build before anything is compiled.
  for (const pin of recipe.pins) await workshop.fetch(pin);
  workshop.say('preparing the sources');
  const gmp = recipe.pins.includes(pins.gmp) && (await prepareGmp(workshop));
  const prepared = await recipe.prepare(workshop);
  const memory = { name: 'the shims', sources: ['shims/memory.c'], flags: ['-O2'], includes: [] };
  if (gmp) await archive(workshop, 'gmp', await compile(workshop, gmp, objects));
  await archive(workshop, 'solver', await compile(workshop, [...prepared.components, memory], objects));

  workshop.write(
    `result/${recipe.solver}.wasm`,
    await link(workshop, prepared, gmp ? ['solver.a', 'gmp.a'] : ['solver.a']),
  );
  if (gmp) workshop.write('result/relink.zip', relinkKit(workshop, recipe.solver, gmp, prepared));
  for (const [name, path] of Object.entries({ ...prepared.licences, ...(gmp && GMP_LICENCES) }))
    workshop.write(`result/licences/${name}.txt`, workshop.read(path));
  for (const [name, path] of Object.entries(RUNTIME_LICENCES))
    workshop.write(`result/licences/${name}.txt`, readFileSync(join(workshop.toolchain.root, path)));
  return workshop.path('result');
}

/**
 * Fills a folder with the build of a solver, such as `bitwuzla-wasm`: its module, its licences and, if it has GMP, `relink.zip`.
 * Tells whether the folder has changed.
 */
export async function buildWasm(name: string, folder: string, options: BuildOptions = {}): Promise<boolean> {
  const { afresh, onProgress, signal } = options;
  const cache = cacheOf(options);
  if (!Object.hasOwn(recipes, name))
    throw new BuildError(`there is no build '${name}'; there are ${buildNames.join(', ')}`);
  const recipe = recipes[name];
  const toolchain = await toolchainVersion();
  const key = keyOf(name, recipe.pins, toolchain, ownCode());
  const stamp = join(folder, STAMP);
  if (!afresh && existsSync(stamp) && readFileSync(stamp, 'utf8') === key) return false;

  const say = (text: string) => onProgress?.(`${name}: ${text}`);
  const result = await kept(
    join(cache, 'results', afresh ? `afresh-${process.pid}` : `${name}-${key}`),
    async (scratch) => {
      say(`building, which takes about ${recipe.minutes} minutes on two cores`);
      const workshop = new Workshop(scratch, cache, await findToolchain(cache, say, signal), say, signal);
      return make(recipe, workshop, afresh ? workshop.path('objects') : join(cache, 'objects', keyOf(toolchain)));
    },
  );
  // The old files are removed and not overwritten, since pnpm links a package's files to those in its store.
  for (const name of [STAMP, ...readdirSync(result)]) rmSync(join(folder, name), { recursive: true, force: true });
  cpSync(result, folder, { recursive: true });
  write(stamp, key);
  if (afresh) rmSync(result, { recursive: true });
  return true;
}

/** Unpacks a build's `relink.zip` into a folder and runs its script there, as a user who replaces GMP would. */
export async function relink(kit: string, folder: string, options: BuildOptions = {}): Promise<void> {
  const { onProgress = () => {}, signal } = options;
  for (const [path, content] of Object.entries(unzipSync(readFileSync(kit)))) write(join(folder, path), content);
  const { env } = await findToolchain(cacheOf(options), onProgress, signal);
  await run('sh', ['relink.sh'], { cwd: folder, env, signal });
}
