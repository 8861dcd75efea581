// The WebAssembly build in a browser's worker.
import { serveWasmInWorker } from '@anysmt/solver-host/portable';
import { adapterFor } from './driver.js';

serveWasmInWorker(adapterFor);
