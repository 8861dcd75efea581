// The guards against the faults of one release of Z3 that change how terms are built or what is believed.
import { GaveUp, hasFault, type Setup } from '@anysmt/solver-host/portable';
import type { Z3 } from '../api.js';
import { faults } from '../faults.js';
import type { Vocabulary } from '../vocabulary.js';
import { LambdaGuard } from './lambdas.js';
import { powerGuard } from './powers.js';
import { repetitionGuard } from './repetitions.js';
import { sequenceGuard } from './sequences.js';
import type { Table } from './table.js';

export interface Guards {
  readonly operators: Table;
  /** Whether the solver must do without its tactic, which substitutes terms for constants and expands macros. */
  readonly avoidsTactic: boolean;
  /** The solver's parameters that must be off. */
  readonly switchedOff: readonly string[];
  /** Throws `GaveUp` for an answer that may rest on a fault. */
  requireReliable(status: 'sat' | 'unsat'): void;
}

export function guardsFor(table: Table, z3: Z3, words: Vocabulary, { features }: Setup, version: string): Guards {
  const has = (name: keyof typeof faults) => hasFault(version, faults[name]);
  const hasRecursion = features.includes('recursion');
  const hidesOperands =
    (has('joinedChoices') || has('slicesOfSlices')) && (features.includes('strings') || features.includes('sequences'));
  const keepsMacros = has('macrosInRecursion') && hasRecursion && features.includes('quantifiers');
  const lambdas = new LambdaGuard(z3, words);

  let operators = table;
  if (features.includes('lambdas') && (has('comparedLambdas') || has('capturedByLambda')))
    operators = { ...operators, ...lambdas.operators(operators) };
  if (hidesOperands) operators = { ...operators, ...sequenceGuard(operators, z3, words) };
  if (has('nestedRepetitions') && features.includes('strings'))
    operators = { ...operators, ...repetitionGuard(operators, z3, words) };
  if (has('shrinkingPowers')) operators = { ...operators, ...powerGuard(operators, z3, words) };

  return {
    operators,
    avoidsTactic: hidesOperands || keepsMacros,
    switchedOff: [
      ...(keepsMacros ? ['macro_finder', 'quasi_macros'] : []),
      ...(has('injectivity') && features.includes('quantifiers') ? ['refine_inj_axioms'] : []),
    ],
    requireReliable(status) {
      // A recursive function can compare its argument with a constant array, or have it as its result.
      if (lambdas.isPassedOn && (status === 'sat' || hasRecursion))
        throw new GaveUp('this release of Z3 is not reliable on a lambda that is passed on or used as an index');
    },
  };
}
