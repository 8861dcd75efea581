// The WebAssembly build in a browser's worker.
import { serveWasmInWorker } from '@anysmt/solver-host/portable';
import { wasmAdapter } from './wasm.js';

serveWasmInWorker(wasmAdapter);
