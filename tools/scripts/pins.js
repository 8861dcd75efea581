// The pinned build of each solver, which its adapter holds as data. Reading them needs no package to be built.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const packages = new URL('../../packages/', import.meta.url);

const pinsIn = (name) =>
  Object.fromEntries(
    readdirSync(packages)
      .filter((folder) => folder.startsWith('backend-'))
      .map((folder) => new URL(`${folder}/src/${name}`, packages))
      .filter((file) => existsSync(file))
      .map((file) => JSON.parse(readFileSync(file, 'utf8')))
      .map((pin) => [pin.name, pin]),
  );

/** The facts of each library, by its name. */
export const pins = pinsIn('pin.json');

/** The facts of each WebAssembly build, by its name. */
export const wasmPins = pinsIn('wasm-pin.json');
