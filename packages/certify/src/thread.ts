// A prover in a thread of Node.
import { serveWasm } from '@anysmt/solver-host/child';
import { adapterFor } from './prove/adapter.js';

serveWasm(adapterFor);
