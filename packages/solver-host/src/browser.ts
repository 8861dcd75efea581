// For the part of an adapter that runs in a page.
export type { SolverTraits, Workaround } from './backend.js';
export type { DriverTraits } from './session/connect.js';
export {
  type WasmSettings,
  type WasmWorkerDescription,
  type WorkerDescription,
  wasmWorkerBackend,
  workerBackend,
} from './worker/backend.js';
