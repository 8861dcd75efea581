/**
 * All that `auto` decides by. It was tuned on the speed set and on half of the verifiers' files, both with the WebAssembly
 * builds alone and with the native libraries.
 */
export const POLICY = {
  /** The solvers for each kind of query, the best first. */
  preference: {
    bits: ['bitwuzla', 'bitwuzla-wasm', 'yices', 'cadical', 'cvc5', 'boolector', 'z3', 'cvc5-wasm', 'z3-wasm'],
    linear: ['yices', 'z3', 'cvc5', 'cvc5-wasm', 'z3-wasm'],
    quantifiedBits: ['bitwuzla', 'bitwuzla-wasm', 'cvc5', 'z3', 'z3-wasm'],
    general: ['z3', 'cvc5', 'bitwuzla', 'z3-wasm', 'bitwuzla-wasm'],
    strings: ['cvc5', 'cvc5-wasm', 'z3', 'z3-wasm'],
    /** The candidates to race our circuits with their own floats or with relations, and to get instances of quantifiers. */
    ownFloats: ['bitwuzla', 'cvc5', 'z3'],
    relations: ['bitwuzla', 'bitwuzla-wasm'],
    instances: ['yices', 'bitwuzla', 'bitwuzla-wasm', 'cvc5', 'z3'],
  },
  /** These have our circuits and the SAT solver of Bitwuzla, so a cross-check takes them only if they are listed. */
  noSecondOpinions: ['cadical'],
  /** What in a query decides how it is solved. */
  features: {
    /** With one of these, a solver keeps its own floats and does not get our circuits. */
    keepOwnFloats: ['reals', 'quantifiers', 'recursiveDatatypes', 'sequences', 'sets', 'recursion', 'lambdas'],
    /** These need a solver that is slow on floats, so the floats are solved apart from them where they can be. */
    splitFromFloats: [
      'integers',
      'reals',
      'quantifiers',
      'uninterpretedSorts',
      'recursiveDatatypes',
      'strings',
      'sequences',
      'recursion',
      'lambdas',
    ],
    /** With one of these, the search does not run. */
    stopSearch: ['quantifiers', 'recursiveDatatypes', 'strings', 'sequences'],
    /** With one of these, a query with quantifiers is `general` and not `quantifiedBits`. */
    generalQuantifiers: ['integers', 'reals', 'strings', 'sequences', 'datatypes', 'uninterpretedSorts', 'hints'],
    /** With one of these, a query without quantifiers and strings is `general`. */
    general: ['nonlinear', 'wideDatatypes'],
    /** With one of these, no shortcut is tried, since the evaluator may take long or fail. */
    stopShortcuts: ['binders', 'recursion', 'nonlinear', 'regexes'],
  } as const,
  /** A guess takes a few milliseconds at most, where starting a solver takes fifty. */
  guess: { mostTerms: 40, mostTries: 60 },
  /** After each so many misses in a row, one more check goes by before the next shortcut is tried. */
  shortcuts: { missesPerSkip: 4, mostSkips: 16 },
  /** How long Z3 tries without a script's options, once it has given up with them. After one failure it no longer does. */
  untunedMs: 1_500,
  /** The most solvers in one race, beside one further encoding. More would cost memory and rarely win. */
  mostSolvers: 3,
  /** The solver with the least overhead for each check takes over after a run of quick ones. A slow one ends the run. */
  lowLatency: { name: 'yices', afterChecks: 20, quickMs: 25, slowMs: 1_000 },
  /** A solver that has failed to start this often in a row goes last. */
  failedStartsToDemote: 2,
  /** The search's delay doubles when it loses. */
  searchDelayMs: { least: 60, most: 4_000 },
  /** After it has won so often in a row, the search starts at once and the solver waits. */
  searchFirst: { afterWins: 2, solverDelayMs: 60 },
  /** Where answers must repeat, the search has this many steps, and a solver's model waits for them. They take about a second. */
  repeatableSearchSteps: 1_000_000,
  /** With so many operations on floats, a second solver seldom wins, so the search skips its short first turn. */
  manyOperations: 200,
  /** How long each member's first turns last while others wait, and how long after one another the rivals come. */
  turnsMs: {
    severalThreads: {
      solver: undefined,
      search: [2_500, 15_000],
      rival: [3_000, 20_000],
      rivalDelay: 1_000,
      instances: [1_000, 10_000],
      instancesDelay: 200,
    },
    // A rival stops the first solver, which loses its work; so it waits much longer.
    oneThread: {
      solver: [120, 1_000, 20_000],
      search: [700, 3_000, 10_000],
      rival: [10_000],
      rivalDelay: 20_000,
      instances: [2_000],
      instancesDelay: 2_000,
    },
  },
};
