// What needs nothing of Node: for drivers that also run in a browser, and for the worker that runs one.

export { readDatatype, variantOf } from './datatypes.js';
export * from './driver.js';
export { Engine } from './engine/engine.js';
export { hasFault, type KnownFault, type KnownFaults, type VersionRange, whyUnfit } from './libraries/versions.js';
export type { CMemory, Pointer } from './memory.js';
export { type ModelSyntax, readFunction, readValue } from './model-terms.js';
export { applyOptions, wholeNumber } from './native-options.js';
export type { Channel, Reply, Request } from './protocol.js';
export type { Bound } from './prototypes.js';
export { readRoot } from './roots.js';
export { withConstantArrays } from './session/constant-arrays.js';
export { validateSettings } from './session/options.js';
export { connectRemote, type Remote } from './session/remote-session.js';
export { bindWasm, type WasmModule } from './wasm/bind.js';
export type { WasmProgram } from './wasm/program.js';
export type { WasmFiles } from './worker/messages.js';
export { serveInWorker, serveWasmInWorker } from './worker/serve.js';
