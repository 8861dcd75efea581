// The LGPL lets everyone replace GMP in a module that holds it. So each build comes with GMP's sources, the rest of the
// module as object code, and a script that links the two again.
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { flagsOf } from './compile.js';
import { filesBelow } from './files.js';
import { linkArguments } from './link.js';
import type { Component, Prepared } from './recipe.js';
import type { Workshop } from './workshop.js';

const quoted = (words: readonly string[]) => words.map((word) => `'${word}'`).join(' ');

function script(solver: string, gmp: readonly Component[], prepared: Prepared): string {
  const compilations = gmp.map(
    (part) => `for source in ${quoted(part.sources)}; do\n  compile "$source" ${quoted(flagsOf(part))}\ndone`,
  );
  return `#!/bin/sh
# Links ${solver}.wasm again, with the GMP in the folder gmp, which you may change or replace. It needs Emscripten.
set -e
cd "$(dirname "$0")"
rm -rf objects gmp.a
mkdir objects
clang="$(em-config LLVM_ROOT)/clang $(emcc --cflags -fwasm-exceptions)"
count=1000
compile() {
  count=$((count + 1))
  $clang -c "$@" -o objects/$count.o
}
${compilations.join('\n')}
emar qcs gmp.a objects/*.o
em++ ${quoted(linkArguments(prepared, ['solver.a', 'gmp.a'], `${solver}.wasm`))}
`;
}

/** The archive `relink.zip`. */
export function relinkKit(
  workshop: Workshop,
  solver: string,
  gmp: readonly Component[],
  prepared: Prepared,
): Uint8Array {
  const paths = ['solver.a', 'exports.txt', ...filesBelow(workshop.path('gmp')).map((path) => `gmp/${path}`)];
  const files = Object.fromEntries(paths.map((path) => [path, new Uint8Array(readFileSync(workshop.path(path)))]));
  files['relink.sh'] = new TextEncoder().encode(script(solver, gmp, prepared));
  // A zip file holds local times, so this one is given in local time.
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}
