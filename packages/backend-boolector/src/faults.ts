import type { KnownFaults } from '@anysmt/solver-host/child';

export const faults = {
  // The adapter turns the option `extract-lambdas` off.
  extractedLambdas: { reason: 'it turns equal elements into a constant array, and aborts when it must compare two' },
} satisfies KnownFaults;
