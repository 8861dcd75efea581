// Runs a module that Emscripten has linked with `-sSTANDALONE_WASM`, so with none of its JavaScript. Besides WASI, the
// module may import three functions from `anysmt`: `grow(bytes)`, which makes its memory at least that large;
// `fail(message)`, after which the current call from the driver throws that message; and `emit(start, bytes)`, which
// hands data to the driver in the middle of a call.
import { GaveUp } from '../driver.js';
import type { CMemory, Pointer } from '../memory.js';
import type { Bound } from '../prototypes.js';
import { bindWasm, readString, type WasmModule } from './bind.js';
import { type CompiledModule, type Memory, webAssembly } from './globals.js';
import { systemCalls } from './system.js';

/** A solver's WebAssembly build at work. */
export interface WasmProgram {
  /** The C functions `prefix + name`, as from `bindWasm`. */
  bind<const Prototypes extends Record<string, string>>(prefix: string, prototypes: Prototypes): Bound<Prototypes>;
  readonly memory: CMemory;
  /** Sets how a message that the module gives to `fail` is worded in the error. */
  rewordFailures(reword: (message: string) => string): void;
  /** Sets who gets what the module emits. The bytes are valid until it returns, and what it throws ends the current call. */
  onEmit(listener: (bytes: Uint8Array) => void): void;
  /** A view of the module's memory, which is valid until the next call of one of its functions. */
  bytesAt(address: Pointer, count: number): Uint8Array;
  /** Counts memory that the driver holds against the session's limit, in place of the last count. Throws `GaveUp` past the limit. */
  charge(bytes: number): void;
}

const [PAGE, MB] = [2 ** 16, 2 ** 20];
/** A stack that overflows wraps around to the highest addresses. They stay outside the memory, so that it traps. */
const LARGEST_MEMORY = 2 ** 32 - 64 * MB;
/** Each growth makes the engine collect garbage, so the memory grows in large steps. Pages cost nothing until they are used. */
const GROWTH = 2;

type Exported = (...args: unknown[]) => unknown;

export class Instance implements WasmProgram {
  readonly #memory: Memory;
  readonly #module: WasmModule;
  readonly #firstSize: number;
  readonly #system = systemCalls(() => new DataView(this.#memory.buffer));
  #bytes: Uint8Array;
  #ceiling = LARGEST_MEMORY;
  #failure: Error | undefined;
  #reword = (message: string) => message;
  #listener: ((bytes: Uint8Array) => void) | undefined;
  #allowance = Infinity;

  constructor(compiled: CompiledModule) {
    const { exports } = new (webAssembly().Instance)(compiled, this.#importsOf(compiled));
    this.#memory = exports.memory as Memory;
    this.#bytes = new Uint8Array(this.#memory.buffer);
    this.#firstSize = this.#bytes.length;
    const functions = Object.entries(exports).filter(([, value]) => typeof value === 'function');
    const guarded = Object.fromEntries(functions.map(([name, call]) => [`_${name}`, this.#guarded(call as Exported)]));
    this.#module = Object.defineProperty(guarded, 'HEAPU8', { get: () => this.#bytes }) as unknown as WasmModule;
    guarded.__initialize?.();
  }

  bind<const Prototypes extends Record<string, string>>(prefix: string, prototypes: Prototypes): Bound<Prototypes> {
    return bindWasm(this.#module, prefix, prototypes);
  }

  rewordFailures(reword: (message: string) => string): void {
    this.#reword = reword;
  }

  onEmit(listener: (bytes: Uint8Array) => void): void {
    this.#listener = listener;
  }

  bytesAt(address: Pointer, count: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address as number, count);
  }

  charge(bytes: number): void {
    this.#ceiling = Math.min(this.#firstSize + this.#allowance - bytes, LARGEST_MEMORY);
    if (this.#bytes.length > this.#ceiling) throw new GaveUp('the solver passed its memory limit', 'memory');
  }

  readonly memory: CMemory = {
    readPointers: (list) => {
      const size: [number] = [0];
      const array = list(size);
      return size[0] > 0 ? [...new Uint32Array(this.#memory.buffer, array as number, size[0])] : [];
    },
    readText: (address: Pointer) => readString(address as number, this.#module) ?? '',
    innerArray: (pointers) => pointers,
  };

  /** The bytes that the memory has gained. It never shrinks. */
  get growth(): number {
    return this.#bytes.length - this.#firstSize;
  }

  /** Sets or lifts the limit on that growth. */
  limit(megabytes: number | undefined): void {
    this.#allowance = (megabytes ?? Infinity) * MB;
    this.#ceiling = Math.min(this.#firstSize + this.#allowance, LARGEST_MEMORY);
  }

  #importsOf(compiled: CompiledModule): object {
    const own: Record<string, Record<string, unknown>> = {
      wasi_snapshot_preview1: this.#system.calls,
      anysmt: {
        grow: (bytes: number) => this.#grow(bytes >>> 0),
        emit: (start: number, count: number) => {
          try {
            this.#listener?.(this.bytesAt(start >>> 0, count >>> 0));
          } catch (error) {
            this.#failure ??= error as Error;
            throw error;
          }
        },
        fail: (message: number) => {
          this.#failure ??= new Error(this.#reword(this.memory.readText(message)));
        },
      },
    };
    for (const { module, name } of webAssembly().Module.imports(compiled)) {
      own[module] ??= {};
      own[module][name] ??= () => {
        throw new Error(`it called ${name}, which this build leaves out`);
      };
    }
    return own;
  }

  #grow(needed: number): number {
    const size = this.#bytes.length;
    const hasGrownTo = (bytes: number) => {
      try {
        return bytes <= this.#ceiling && this.#memory.grow(Math.ceil((bytes - size) / PAGE)) > 0;
      } catch {
        return false;
      }
    };
    if (!hasGrownTo(Math.max(needed, Math.min(GROWTH * size, this.#ceiling))) && !hasGrownTo(needed)) {
      const isLimited = this.#ceiling < LARGEST_MEMORY;
      this.#failure = new GaveUp(`the solver ${isLimited ? 'passed its memory limit' : 'ran out of memory'}`, 'memory');
      throw this.#failure;
    }
    this.#bytes = new Uint8Array(this.#memory.buffer);
    return 1;
  }

  /** C++ may catch what an import throws, or turn it into a trap. The failure that was noted counts all the same. */
  #guarded(call: Exported): Exported {
    return (...args) => {
      let result: unknown;
      try {
        result = call(...args);
      } catch (error) {
        const cause = error instanceof Error ? error.message : 'a C++ exception was not caught';
        this.#failure ??= new Error(
          [`the solver stopped: ${cause}`, this.#system.printed()].filter(Boolean).join(': '),
        );
      }
      const failure = this.#failure;
      if (!failure) return result;
      this.#failure = undefined;
      throw failure;
    };
  }
}
