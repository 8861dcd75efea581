// A prover in a browser's worker.
import { serveWasmInWorker } from '@anysmt/solver-host/portable';
import { adapterFor } from './prove/adapter.js';

serveWasmInWorker(adapterFor);
