import type { Adapter, Pointer, WasmProgram } from '@anysmt/solver-host/portable';
import { prototypes, readKinds, versionOf } from './api.js';
import { adapterFor } from './driver.js';

export function wasmAdapter(program: WasmProgram): Adapter<Pointer> {
  const api = program.bind('cvc5_', prototypes);
  // This build declares no floats, so it has no use for rounding modes.
  return adapterFor({
    api,
    memory: program.memory,
    version: versionOf(api),

    kinds: readKinds(api),
    modes: [],
  });
}
