import type { KnownFaults } from '@anysmt/solver-host/portable';

/** A build between two releases reports the earlier one, so it counts as faulty until the later. */
export const faults = {
  // The adapter turns the normaliser off, and refuses the option `pp-normalize`.
  normaliser: { below: '0.10', reason: 'its normaliser factors a sum of shifts wrongly, and can loop' },
  // Known only from the solver's history.
  nestedQuantifiers: { below: '0.8.2', refused: true, reason: 'it can satisfy nested quantifiers that are false' },
  // The adapter gives `fp.max` and `fp.to_ubv` functions of their own.
  sharedChoices: { below: '0.10', reason: 'different operators on floats share their unspecified results' },
  // The adapter encodes the conversion to that width.
  oneSignedBit: { below: '0.9.1', reason: 'it takes -1 to be out of range for one signed bit' },
} satisfies KnownFaults;
