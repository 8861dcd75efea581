// Calls the C functions of an Emscripten build as koffi calls those of a shared library, from the same prototypes.
// WebAssembly takes only numbers. So a string or an array is copied into the module's memory for the length of the
// call, and an out-parameter is copied back afterwards. Pointers, `long` and `size_t` have 32 bits there.
import { type Bound, bindLazily } from '../prototypes.js';

/** What is used of an Emscripten module: `HEAPU8`, `_malloc`, `_free`, and each C function as `_name`. */
export interface WasmModule {
  /** Emscripten replaces this view whenever the memory grows. */
  readonly HEAPU8: Uint8Array;
  readonly [exported: `_${string}`]: unknown;
}

/** A number as WebAssembly has it: a `bigint` for 64 bits. */
type Raw = number | bigint;

interface CType {
  /** The typed array that holds values of this type as C does. */
  readonly Storage: {
    readonly BYTES_PER_ELEMENT: number;
    new (buffer: ArrayBufferLike, offset: number, length: number): { [index: number]: Raw };
  };
  readonly encode: (value: never) => Raw;
  readonly decode: (raw: never, module: WasmModule) => unknown;
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export function readString(address: number, { HEAPU8 }: WasmModule): string | null {
  const start = address >>> 0;
  // The bytes are copied, because a browser does not decode shared memory.
  return start === 0 ? null : decoder.decode(HEAPU8.slice(start, HEAPU8.indexOf(0, start)));
}

/** Koffi gives a `bigint` only where a `number` would not be exact. */
const narrowed = (integer: bigint): Raw => (Number.isSafeInteger(Number(integer)) ? Number(integer) : integer);

const int: CType = { Storage: Int32Array, encode: Number, decode: (raw) => raw };
// WebAssembly gives every integer as a signed one.
const unsigned: CType = { Storage: Uint32Array, encode: Number, decode: (raw: number) => raw >>> 0 };
const pointer: CType = { ...unsigned, decode: (raw: number) => raw >>> 0 || null };

const types: Readonly<Record<string, CType>> = {
  void: int,
  bool: { ...int, Storage: Uint8Array, decode: (raw: number) => raw !== 0 },
  uint8_t: { ...int, Storage: Uint8Array },
  int,
  int32_t: int,
  long: int,
  uint32_t: unsigned,
  size_t: unsigned,
  int64_t: { Storage: BigInt64Array, encode: BigInt, decode: narrowed },
  uint64_t: { Storage: BigUint64Array, encode: BigInt, decode: (raw: bigint) => narrowed(BigInt.asUintN(64, raw)) },
  double: { ...int, Storage: Float64Array },
  'char *': { ...pointer, decode: readString },
};

function typeOf(declaration: string): CType {
  const name = declaration.replace(/\b(?:const|_Out_|_Inout_) /g, '').trim();
  const type = types[name] ?? (name.endsWith('*') ? pointer : undefined);
  if (!type) throw new Error(`the C type '${name}' cannot be used with WebAssembly`);
  return type;
}

function parameterOf(declaration: string, position: number) {
  return {
    position,
    type: typeOf(declaration),
    /** What a pointer points to, which is the type of the elements when the argument is an array. */
    element: declaration.endsWith('*') ? typeOf(declaration.slice(0, -1).replace(/char $/, 'uint8_t')) : undefined,
    isRead: !declaration.startsWith('_Out_'),
    isWritten: /^_(?:Out|Inout)_/.test(declaration),
  };
}

function bindOne(module: WasmModule, name: string, prototype: string): (...args: unknown[]) => unknown {
  const [call, malloc, free] = [name, 'malloc', 'free'].map((each) => {
    if (!module[`_${each}`]) throw new Error(`the WebAssembly module does not export ${each}`);
    return module[`_${each}`] as (...args: Raw[]) => Raw;
  });
  const [returned, list] = prototype.split(/[()]/);
  const result = typeOf(returned);
  const parameters = list ? list.split(/, */).map(parameterOf) : [];
  const outputs = parameters.filter(({ isWritten }) => isWritten);

  function allocate(bytes: number, allocated: number[]): number {
    // The spare byte ends a string, and gives an empty array an address.
    const address = (malloc(bytes + 1) as number) >>> 0;
    if (address === 0) throw new Error('out of memory');
    allocated.push(address);
    return address;
  }

  function encode(value: unknown, type: CType, allocated: number[]): Raw {
    if (Array.isArray(value)) return encodeArray(value, pointer, allocated);
    if (typeof value !== 'string') return type.encode(value as never);
    const bytes = encoder.encode(value);
    const address = allocate(bytes.length, allocated);
    module.HEAPU8.set(bytes, address);
    module.HEAPU8[address + bytes.length] = 0;
    return address;
  }

  const cellsAt = (address: Raw, { Storage }: CType, length: number) =>
    new Storage(module.HEAPU8.buffer, address as number, length);

  function encodeArray(values: readonly unknown[], element: CType, allocated: number[]): number {
    // Encoding a string may grow the memory, so the view is made last.
    const encoded = values.map((value) => encode(value, element, allocated));
    const address = allocate(element.Storage.BYTES_PER_ELEMENT * values.length, allocated);
    const cells = cellsAt(address, element, encoded.length);
    for (let i = 0; i < encoded.length; i++) cells[i] = encoded[i];
    return address;
  }

  return (...args) => {
    const allocated: number[] = [];
    const raws = parameters.map(({ position, type, element, isRead }) => {
      const argument = args[position];
      if (!element || !Array.isArray(argument)) return encode(argument, type, allocated);
      return encodeArray(isRead ? argument : argument.map(() => 0), element, allocated);
    });
    const value = result.decode(call(...raws) as never, module);
    for (const { position, element } of outputs) {
      const argument = args[position];
      if (!element || !Array.isArray(argument)) continue;
      const cells = cellsAt(raws[position], element, argument.length);
      for (const i of argument.keys()) argument[i] = element.decode(cells[i] as never, module);
    }
    for (const address of allocated) free(address);
    return value;
  };
}

/**
 * The C functions `prefix + name` of an Emscripten module, from the prototypes that `bind` takes for a shared library.
 * Pointers come back as `number`s, or `null`.
 *
 * @example
 * const toy = bindWasm(await createToy(), 'toy_', { version: 'const char *()', bvadd: 'void *(void *, void *)' });
 */
export function bindWasm<const Prototypes extends Record<string, string>>(
  module: WasmModule,
  prefix: string,
  prototypes: Prototypes,
): Bound<Prototypes> {
  return bindLazily(prototypes, (name, prototype) => bindOne(module, prefix + name, prototype));
}
