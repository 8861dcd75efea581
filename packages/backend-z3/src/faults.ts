import type { KnownFaults } from '@anysmt/solver-host/portable';

export const faults = {
  floatsAfterPush: { below: '5.0', refused: true, reason: 'after a push it can refute functions that give floats' },
  falseModels: {
    below: '5.0',
    refused: true,
    reason: 'it can satisfy false formulas with quantifiers or constant arrays',
  },
  // The adapter converts the vector as a signed one.
  wideUnsigned: { below: '5.1', reason: 'a wide unsigned vector can convert to a small float instead of overflowing' },
  // Known only from the solver's history. The capabilities leave both operators to `fp2bv`.
  fmaAndRemainder: { below: '5.2', reason: 'fp.fma loses a sticky bit, and fp.rem high bits of the dividend' },
  // For this fault and the next, `guards/sequences.ts` hides the operands from the rewriter.
  joinedChoices: { below: '5.3', reason: 'it miscounts the elements of a concatenation after an if-then-else' },
  slicesOfSlices: { below: '5.3', reason: 'it can give a prefix of a suffix the wrong length' },
  // `guards/repetitions.ts` keeps such repetitions apart.
  nestedRepetitions: { below: '5.3', reason: 'it merges repetitions whose counts overflow, or that may be absent' },
  // `guards/recursion.ts` moves the quantifier into a predicate of its own.
  bindersInRecursion: { below: '5.3', reason: 'it takes a recursive function that holds a quantifier for a predicate' },
  // Beside recursion, the adapter turns Z3's search for macros off.
  macrosInRecursion: { below: '5.3', reason: 'it drops the axiom of a function that a recursive one calls' },
  // `guards/powers.ts` inverts such a base, and negates such an exponent.
  shrinkingPowers: { below: '5.3.1', reason: 'it can refute a power with a base below one or a negative exponent' },
  // For this fault and the next, `guards/lambdas.ts` compares the arrays at each index, or gives up.
  comparedLambdas: { below: '5.4.2', reason: 'it can take different arrays to be equal when one stores into a lambda' },
  capturedByLambda: {
    below: '5.4.2',
    reason: 'a lambda captures the bound element of a constant array that it equals',
  },
  // The adapter turns the option `refine_inj_axioms` off.
  injectivity: { below: '5.4.2', reason: 'it widens an axiom of injectivity that repeats a variable' },
  // `reals.ts` finds a real's digits by comparisons.
  extremeReals: {
    below: '5.5',
    reason: 'it rules out the reals that round to a subnormal or beyond the largest float',
  },
  // `solver.ts` replaces the solver, and disregards an answer that comes late.
  interrupted: { reason: 'once its own timer has ended a check, it can refute every later one' },
  // The host encodes those arrays. Where it cannot, `arrays.ts` turns a doubtful `unsat` into `unknown`.
  coveredArrays: { reason: 'it can take constant arrays to differ although stores cover them' },
} satisfies KnownFaults;
