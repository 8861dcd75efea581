// Keeps a WebAssembly build's machine code between runs. Without it, V8 compiles each function at its first call, with
// its baseline compiler, and does not leave that code in the middle of a call. A small check then spends most of its time
// on compiling, and a long one may run at half speed.
//
// Node has no public way to store a compiled module, so this uses two of V8's own functions. The code is used only by the
// same V8, under the same flags and on the same kind of processor.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { attempt, checksum, placeOfCode, prepareFolder, readCode, writeCode } from '../launch/kept-code.js';
import { type CompiledModule, webAssembly } from './globals.js';

/** The newest major version of V8 on which those functions were tested. Later ones have dropped them. */
const NEWEST_V8 = 13;

const v8 = () => process.getBuiltinModule('node:v8');

/** Does some work while flags of V8 are changed. They hold for the whole process, so they are set back at once. */
function withFlags<T>(changes: Readonly<Record<string, boolean>>, work: () => T): T {
  const set = (isChanged: boolean) => {
    for (const [flag, value] of Object.entries(changes))
      v8().setFlagsFromString(`--${value === isChanged ? '' : 'no-'}${flag}`);
  };
  set(true);
  try {
    return work();
  } finally {
    set(false);
  }
}

function intrinsic(name: string, ...parameters: string[]): (...args: unknown[]) => unknown {
  const compile = () => new Function(...parameters, `return %${name}(${parameters})`) as () => unknown;
  return attempt(compile) ?? withFlags({ 'allow-natives-syntax': true }, compile);
}

function placeFor(path: string, bytes: Uint8Array): string | undefined {
  const { bun, deno, electron, v8: version } = process.versions;
  if (bun || deno || electron || Number.parseInt(version, 10) > NEWEST_V8) return undefined;
  return placeOfCode(basename(path), [bytes.length, checksum(bytes), v8().cachedDataVersionTag()].join('-'));
}

/** The module in a file. If its machine code could be kept but is not, `missing` is the place for that. */
export function loadModule(path: string): { readonly compiled: CompiledModule; readonly missing?: string } {
  const bytes = readFileSync(path);
  const place = attempt(() => placeFor(path, bytes));
  const compiled = attempt(() => {
    const code = place && readCode(place);
    return code && intrinsic('DeserializeWasmModule', 'code', 'bytes')(code.buffer, bytes);
  });
  return compiled ? { compiled } : { compiled: new (webAssembly().Module)(bytes), missing: place };
}

/** Compiles all of a module with V8's optimiser, which takes seconds, and keeps the code. It needs a process to itself. */
export function keepMachineCode(path: string): void {
  const bytes = readFileSync(path);
  const place = placeFor(path, bytes);
  if (!place || readCode(place)) return;
  prepareFolder(place);
  const eagerly = { liftoff: false, 'wasm-lazy-compilation': false, 'wasm-dynamic-tiering': false };
  const compiled = withFlags(eagerly, () => new (webAssembly().Module)(bytes));
  writeCode(place, new Uint8Array(intrinsic('SerializeWasmModule', 'module')(compiled) as ArrayBuffer));
}
