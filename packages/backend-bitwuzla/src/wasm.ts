import type { Adapter, Pointer, WasmProgram } from '@anysmt/solver-host/portable';
import { bitwuzlaOf, causeIn, prototypes } from './api.js';
import { adapterFor } from './driver.js';

export function wasmAdapter(program: WasmProgram): Adapter<Pointer> {
  const api = program.bind('bitwuzla_', { ...prototypes, report_errors: 'void ()' });
  api.report_errors();
  program.rewordFailures(causeIn);
  return adapterFor(bitwuzlaOf(api, program.memory));
}
