// Links a module that needs none of Emscripten's JavaScript. `@anysmt/solver-host` supplies its few imports.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError } from './programs.js';
import type { Prepared } from './recipe.js';
import type { Workshop } from './workshop.js';

declare const WebAssembly: {
  Module: { new (bytes: Uint8Array): object; imports(module: object): { module: string; name: string }[] };
};

/** The arguments of `em++` that link some archives. */
export function linkArguments({ linkLevel }: Prepared, archives: readonly string[], output: string): string[] {
  return [
    linkLevel,
    '-fwasm-exceptions',
    '--no-entry',
    '-sSTANDALONE_WASM',
    '-sALLOW_MEMORY_GROWTH',
    '-sMAXIMUM_MEMORY=4GB',
    '-sINITIAL_HEAP=8MB',
    '-sSTACK_SIZE=16MB',
    // A stack that overflows then leaves the memory, which traps. Above the data it would overwrite that.
    '-Wl,--stack-first',
    '-Wl,--wrap=emscripten_resize_heap',
    // The imports are checked afterwards.
    '-sERROR_ON_UNDEFINED_SYMBOLS=0',
    '-sEXPORTED_FUNCTIONS=@exports.txt',
    ...archives,
    '-o',
    output,
  ];
}

/** Makes an archive whose members have names that are the same in every build. */
export async function archive(workshop: Workshop, name: string, objects: readonly string[]): Promise<void> {
  mkdirSync(workshop.path(`${name}-objects`));
  const members = objects.map((object, i) => {
    copyFileSync(object, workshop.path(`${name}-objects/${name}-${i}.o`));
    return `${name}-objects/${name}-${i}.o`;
  });
  await workshop.run(join(workshop.toolchain.llvm, 'llvm-ar'), ['qcsD', `${name}.a`, ...members]);
}

/** Links the archives, and gives the module. */
export async function link(workshop: Workshop, prepared: Prepared, archives: readonly string[]): Promise<Uint8Array> {
  workshop.say('linking, which also compiles the C and C++ libraries the first time');
  const exported = ['malloc', 'free', ...prepared.exports];
  workshop.write('exports.txt', exported.map((name) => `_${name}\n`).join(''));
  await workshop.run('em++', linkArguments(prepared, archives, 'linked.wasm'));
  const bytes = readFileSync(workshop.path('linked.wasm'));
  const missing = WebAssembly.Module.imports(new WebAssembly.Module(bytes))
    .filter(({ module, name }) => module === 'env' && !/^_*(emscripten|syscall)_/.test(name))
    .filter(({ name }) => !prepared.leftOut?.test(name));
  if (missing.length > 0) throw new BuildError(`nothing defines ${missing.map(({ name }) => name).join(', ')}`);
  return bytes;
}
