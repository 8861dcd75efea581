import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { serve } from '@anysmt/solver-host/child';
import { adapterFor } from './driver.js';
import { bindZ3, type Z3Factory } from './wasm.js';

// V8 then checks each function of the 35 MB when it compiles it, and not all of them before the start.
if (!process.versions.bun && !process.versions.deno) setFlagsFromString('--wasm-lazy-validation');

const createModule: Z3Factory = createRequire(import.meta.url)('z3-solver/build/z3-built.js');
const library = bindZ3(await createModule());
serve(() => adapterFor(library));
