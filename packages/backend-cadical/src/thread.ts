// The WebAssembly build in a thread of Node.
import { serveWasm } from '@anysmt/solver-host/child';
import { adapterFor } from './driver.js';

serveWasm(adapterFor);
