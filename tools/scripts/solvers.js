// `pnpm solvers [--optional] [NAME...]`: installs the pinned solver libraries, by default all that this platform has.
// With `--optional`, one that cannot be fetched is reported and is no failure.

import { parseArgs } from 'node:util';
import { installLibrary, Library, LibraryError } from '../../packages/solver-host/dist/index.js';
import { platformName } from '../../packages/solver-host/dist/internal.js';
import { pins } from './pins.js';

const { values, positionals } = parseArgs({ options: { optional: { type: 'boolean' } }, allowPositionals: true });
const stray = positionals.find((name) => !Object.hasOwn(pins, name));
if (stray) {
  console.error(`There is no solver '${stray}'; there are ${Object.keys(pins).join(', ')}.`);
  process.exit(2);
}

const here = Object.keys(pins).filter((name) => platformName in pins[name].artefacts);
for (const name of positionals.length > 0 ? positionals : here) {
  const library = new Library(pins[name]);
  try {
    const { path, fetched } = await installLibrary(library, { onProgress: console.log });
    if (fetched || !values.optional) console.log(`${name} ${library.version}: ${path}`);
  } catch (error) {
    if (!(error instanceof LibraryError)) throw error;
    const leftOut = values.optional && !library.locate();
    console.error(`${error.message}${leftOut ? `. The tests that need ${name} are left out.` : ''}`);
    if (!values.optional) process.exitCode = 1;
  }
}
