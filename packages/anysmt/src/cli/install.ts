import { UsageError } from '@anysmt/smt-core';
import { type Installation, installLibrary, type Library, WasmBuild } from '@anysmt/solver-host';
import { normalName } from '../config/merge.js';
import { catalogue, type OwnBackend, withOwnPin } from '../platform/catalogue.js';
import { hasPackage } from '../platform/packages.js';
import { unknownWord } from '../spelling.js';
import { parseArguments } from './arguments.js';
import { provideWasm } from './install-wasm.js';
import { print, warn } from './terminal.js';

/** Fetches a library, unless an npm package has it: that copy would win, and its user may lack pip and Maven. */
async function provide(library: Library): Promise<Installation> {
  const found = process.env[library.variable] ? undefined : library.locate();
  if (found?.source === 'package') return { path: found.path, fetched: false };
  return installLibrary(library, { onProgress: warn });
}

async function installOne(name: string, { adapter, library }: OwnBackend): Promise<void> {
  if (library) {
    const { path, fetched } = await (library instanceof WasmBuild ? provideWasm(library, adapter) : provide(library));
    print(`${name} ${library.version} ${fetched ? 'is now' : 'was already'} installed: ${path}\n`);
  } else print(`${name} comes with anysmt\n`);
  if (!hasPackage(adapter)) warn(`${name} also needs its adapter. Run \`npm install ${adapter}\``);
}

/** `anysmt install` */
export async function install(args: string[]): Promise<number> {
  // CaDiCaL has only one build, which goes by either name.
  const names = parseArguments(args, {}).positionals.map((name) =>
    normalName(name).replace(/^cadical-wasm$/, 'cadical'),
  );
  const known = [...catalogue.keys()];
  if (names.length === 0) throw new UsageError(`install takes the name of a solver: ${known.join(', ')}`);
  const stray = names.find((name) => !catalogue.has(name));
  if (stray !== undefined) throw new UsageError(unknownWord('solver', stray, known));
  for (const name of names) await installOne(name, await withOwnPin(catalogue.get(name) as OwnBackend));
  return 0;
}
