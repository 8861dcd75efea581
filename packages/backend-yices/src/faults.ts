import type { KnownFaults } from '@anysmt/solver-host/child';

export const faults = {
  // Known only from the solver's history.
  negatedStore: { below: '2.6.3', refused: true, reason: 'it drops a store of the negation of an element' },
  // Known only from the solver's history.
  sharedProducts: { below: '2.6.5', refused: true, reason: 'it takes two products with one hash to be the same' },
  // The adapter reverses the bits, shifts right, and reverses them again.
  addedDistances: { reason: 'it adds the distances of left shifts, although their sum can wrap around' },
  // The adapter puts all values in use, for elements of up to 4 bits.
  exhaustedSort: { reason: 'it crashes when no value is left for the default element of an array' },
  // The driver remembers the conflict, and does not ask Yices again until it is popped.
  forgottenConflict: { below: '2.7', reason: 'after a check with assumptions it forgets that its assertions conflict' },
} satisfies KnownFaults;
