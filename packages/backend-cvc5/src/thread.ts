// The WebAssembly build in a thread of Node.
import { serveWasm } from '@anysmt/solver-host/child';
import { wasmAdapter } from './wasm.js';

serveWasm(wasmAdapter);
