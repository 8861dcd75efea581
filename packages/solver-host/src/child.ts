// For the part of an adapter that runs in the child process.
export { bind, ffi, nativeMemory, readPointers } from './child/ffi.js';
export { serve } from './child/serve.js';
export { serveWasm } from './child/serve-wasm.js';
export { variantOf } from './datatypes.js';
export * from './driver.js';
export { hasFault, type KnownFault, type KnownFaults, type VersionRange, whyUnfit } from './libraries/versions.js';
export type { CMemory, Pointer } from './memory.js';
export { type ModelSyntax, readFunction, readValue } from './model-terms.js';
export { applyOptions, wholeNumber } from './native-options.js';
export type { Bound } from './prototypes.js';
export { readRoot } from './roots.js';
export type { WasmProgram } from './wasm/program.js';
