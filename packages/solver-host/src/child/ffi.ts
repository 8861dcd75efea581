import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import type { CMemory } from '../memory.js';
import { type Bound, bindLazily } from '../prototypes.js';

/** The most that koffi allows. Solvers recurse on terms, and their calls run on this stack. */
const STACK_BYTES = 16 * 2 ** 20;
const PR_SET_PDEATHSIG = 1;
const SIGKILL = 9;

let loaded: typeof Koffi | undefined;

/** The FFI library, set up for solvers, for what `bind` does not cover: structs, callbacks, reading memory. */
export function ffi(): typeof Koffi {
  if (!loaded) {
    loaded = createRequire(import.meta.url)('koffi') as typeof Koffi;
    loaded.config({ sync_stack_size: STACK_BYTES });
  }
  return loaded;
}

/** Loads koffi while the parent is still busy. Where it cannot be loaded, an adapter that needs it will say so. */
export function preloadFfi(): void {
  try {
    ffi();
  } catch {}
}

/**
 * The C functions `prefix + name` of a library, each bound at its first use, which keeps start-up short.
 * A prototype is in koffi's syntax, less the name. Pointers come back as `bigint`s, or `null`.
 *
 * @example
 * const yices = bind(path, 'yices_', { not: 'int (int)', error_string: 'void *()' });
 */
export function bind<const Prototypes extends Record<string, string>>(
  path: string,
  prefix: string,
  prototypes: Prototypes,
): Bound<Prototypes> {
  const library = ffi().load(path);
  return bindLazily(prototypes, (name, prototype) => library.func(prototype.replace('(', ` ${prefix}${name}(`)));
}

/** Asks Linux to kill this process when its parent ends. Tells whether that was done. */
export function dieWithParent(): boolean {
  if (process.platform !== 'linux' || !loaded) return false;
  const prctl = loaded.load(null).func('int prctl(int, unsigned long, unsigned long, unsigned long, unsigned long)');
  return prctl(PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0) === 0;
}

let poll: ((descriptors: Int32Array, count: number, ms: number) => number) | undefined;
let yieldCore: (() => void) | undefined;
/** A `struct pollfd` that asks for input. */
const request = new Int32Array(2);
const POLLIN = 1;

/** Whether input is waiting, or that cannot be told. When there is none, it yields the core to another process. */
export function isReadable(fd: number): boolean {
  if (process.platform === 'win32' || !loaded) return true;
  poll ??= loaded.load(null).func('int poll(int32_t *, unsigned long, int)');
  yieldCore ??= loaded.load(null).func('int sched_yield()');
  request[0] = fd;
  request[1] = POLLIN;
  if (poll(request, 1, 0) !== 0) return true;
  yieldCore();
  return false;
}

/**
 * The pointers in a C array that a function returns, with its length in an out-parameter. It frees nothing.
 *
 * @example
 * const children = readPointers((size) => api.get_children(term, size));
 */
export function readPointers(list: (size: [number]) => bigint | null): bigint[] {
  const size: [number] = [0];
  const array = list(size);
  return size[0] > 0 ? ffi().decode(array, 'void *', size[0]) : [];
}

/** The memory of the shared libraries in this process. */
export const nativeMemory: CMemory = {
  readPointers: readPointers as CMemory['readPointers'],
  readText: (address) => ffi().decode(address, 'char', -1),
  innerArray: (pointers) => BigUint64Array.from(pointers, BigInt),
};
