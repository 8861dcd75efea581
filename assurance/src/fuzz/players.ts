import { search } from '@anysmt/fp-search';
import { type Backend, createBackend } from 'anysmt';
import { installed, type OnMissing } from '../backends.js';
import type { Subject } from '../circuits/circuit.js';
import type { Player } from './run.js';

export const playerNames = ['z3', 'z3-wasm', 'bitwuzla', 'cvc5', 'yices', 'mathsat', 'boolector', 'auto', 'search'];

/** Search cannot tell when to give up, and finds at once what it finds at all in a script this small. */
const SEARCH_MS = 400;

/** Each backend bare, with what it lacks supplied, and with all floats lowered; each with the rewriter and without. */
export async function playersFor(
  subject: Subject,
  names: readonly string[],
  timeoutMs: number,
  onMissing: OnMissing,
): Promise<Player[]> {
  const backends = new Map<string, Backend>();
  for (const bare of await installed(
    names.filter((name) => name !== 'auto' && name !== 'search'),
    onMissing,
  )) {
    backends.set(`${bare.name}:native`, bare);
    backends.set(`${bare.name}:fp2bv`, subject.fp2bv(bare, { mode: 'all' }));
    if (bare.capabilities.floats) backends.set(`${bare.name}:auto`, subject.fp2bv(bare));
  }
  if (names.includes('auto')) backends.set('auto', await createBackend({ backend: 'auto', config: false }));
  // Without models, the intervals get every chance to refute what is satisfiable.
  if (names.includes('search')) backends.set('search', search()).set('search:proofs', search({ models: false }));
  return [...backends].flatMap(([name, backend]) =>
    [true, false].map((rewrite) => ({
      name: `${name}${rewrite ? '' : ' without the rewriter'}`,
      backend,
      rewrite,
      timeoutMs: name.startsWith('search') ? SEARCH_MS : timeoutMs,
      // It has the table of native Z3, and takes seconds to restart.
      share: name.startsWith('z3-wasm') ? 0.15 : 1,
    })),
  );
}
