/** An address in a solver's memory: a `bigint` in a shared library, and a `number` in WebAssembly. */
export type Pointer = bigint | number;

/** What a driver needs of C beyond calls, so that one driver can serve a shared library and a WebAssembly build. */
export interface CMemory {
  /** The pointers in a C array that a function returns, with its length in an out-parameter. It frees nothing. */
  readPointers(list: (size: [number]) => Pointer | null): Pointer[];
  /** The C string at an address. */
  readText(address: Pointer): string;
  /** An array of pointers, in the form that it needs as an element of another array. */
  innerArray(pointers: readonly Pointer[]): unknown;
}
