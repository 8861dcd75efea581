import { bind, ffi, nativeMemory } from '@anysmt/solver-host/child';
import { type Bitwuzla, bitwuzlaOf, causeIn, prototypes } from './api.js';

export function loadBitwuzla(path: string): Bitwuzla {
  const api = bind(path, 'bitwuzla_', prototypes);
  // By default an error ends the process. With this, the call that failed returns, and then throws.
  const onError = (message: string) => {
    throw new Error(causeIn(message));
  };
  api.set_abort_callback(ffi().register(onError, ffi().pointer(ffi().proto('void', ['const char *']))));
  return bitwuzlaOf(api, nativeMemory);
}
