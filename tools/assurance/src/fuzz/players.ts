import { search } from '@anysmt/fp-search';
import { type Backend, createBackend } from 'anysmt';
import { installed, type OnMissing } from '../backends.js';
import type { Subject } from '../circuits/circuit.js';
import { certifierAlone } from './certifier.js';
import type { Player } from './run.js';
import { sketchesOnly } from './sketches.js';

const combinations = ['auto', 'search', 'sketch', 'certify'];

export const isSolver = (name: string): boolean => !combinations.includes(name);

export const playerNames = [
  'z3',
  'z3-wasm',
  'bitwuzla',
  'bitwuzla-wasm',
  'cvc5',
  'cvc5-wasm',
  'yices',
  'mathsat',
  'boolector',
  'cadical',
  ...combinations,
];

/** Search cannot tell when to give up, and finds at once what it finds at all in a script this small. */
const SEARCH = { approximates: true, timeoutMs: 300, share: 0.4 };
/** Sketches divide the time limit among themselves, and need little of it. */
const SKETCH = { approximates: true, timeoutMs: 10_000 };

/** Each backend bare, with what it lacks supplied, and with all floats lowered; each with the rewriter and without. */
export async function playersFor(
  subject: Subject,
  names: readonly string[],
  timeoutMs: number,
  onMissing: OnMissing,
): Promise<Player[]> {
  const players: Player[] = [];
  const add = (name: string, backend: Backend, traits: Partial<Player> = {}) => {
    players.push({ name, backend, rewrite: true, timeoutMs, ...traits });
    players.push({ name: `${name} without the rewriter`, backend, rewrite: false, timeoutMs, ...traits });
  };
  for (const bare of await installed(names.filter(isSolver), onMissing)) {
    // It has the table of native Z3, and takes seconds to restart.
    const traits = { share: bare.name === 'z3-wasm' ? 0.15 : 1 };
    add(`${bare.name}:native`, bare, traits);
    add(`${bare.name}:fp2bv`, subject.fp2bv(bare, { mode: 'all' }), traits);
    if (bare.capabilities.floats) add(`${bare.name}:auto`, subject.fp2bv(bare), traits);
  }
  if (names.includes('auto')) add('auto', await createBackend({ backend: 'auto', config: false }));
  if (names.includes('search')) {
    add('search', search(), SEARCH);
    // Without models, the intervals get every chance to refute what is satisfiable.
    add('search:proofs', search({ models: false }), SEARCH);
  }
  for (const bare of await installed(names.includes('sketch') ? ['yices'] : [], onMissing)) {
    add('sketch', sketchesOnly(subject, bare), SKETCH);
  }
  if ((await installed(names.includes('certify') ? ['cadical'] : [], onMissing)).length > 0) {
    add('certify:auto', await createBackend({ backend: 'auto', certify: true, config: false }), { mustCertify: true });
    add('certify:alone', certifierAlone());
  }
  return players;
}
