import type { KnownFaults } from '@anysmt/solver-host/child';

export const faults = {
  // The adapter adds that case.
  roundToIntegral: { reason: 'rounding to the nearest integer takes what lies between a half and one to zero' },
  // The adapter does those operations in Float32.
  halfFormats: { reason: 'roots, rounding to integers and conversions can be wrong in the 16-bit formats' },
  // The adapter chooses another way of bit-blasting, and asks a new solver for a missing model.
  invalidModels: { reason: 'with arrays or functions it can answer sat and have no model' },
  // The host asks a new solver, with the options of `retry`.
  crashesOnTables: { reason: 'with arrays or functions it can crash' },
  // Each such query gets a new context.
  nestedArrays: { reason: 'it can crash on nested arrays in a later check' },
} satisfies KnownFaults;
