import type { KnownFaults } from '@anysmt/solver-host/portable';

/** The versions of the shared library. Before 1.4, an error in a call of its C API ends the process. */
export const versions = { from: '1.4', below: '2' };

export const faults = {
  // The recipe of the WebAssembly build keeps it clear of this one.
  longSlices: { below: '1.3', reason: 'it takes a slice whose end does not fit 32 bits to be empty' },
  // The driver confirms each core by a second check.
  incompleteCores: { reason: 'it can leave an assumption that is needed out of an unsat core' },
  // The capabilities leave such indices to `fp2bv`.
  floatIndices: { reason: 'it can miss that two floats or modes are equal as indices of an array' },
} satisfies KnownFaults;
