import { encodingEquations, floatEquations, Identities } from '@anysmt/fp-analysis';
import { BottomUp, type Conjunct, plainEquations } from '@anysmt/passes';
import type { Term } from '@anysmt/smt-core';
import { rewrite, uses } from '@anysmt/smt-core/backend';
import { Trail } from '@anysmt/smt-core/internal';
import { recoverFloats, scalariseArrays, splitWideVectors } from './constants.js';
import { Problem } from './problem.js';
import { inHalves } from './words.js';

const MOST_ROUNDS = 4;

/** Leaves as few constants as it can. The assertions have no quantifiers. */
export function prepare(assertions: readonly Term[]): Problem {
  const problem = new Problem(assertions.map(rewrite));
  const exactEquations = (conjunct: Conjunct) => [
    ...plainEquations(conjunct),
    ...encodingEquations(conjunct, problem.namespace),
  ];
  scalariseArrays(problem);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    recoverFloats(problem);
    const hasEliminated = problem.eliminateDefined(exactEquations);
    if (!hasEliminated) break;
  }
  problem.restate(new Identities(new Trail()).termFor);
  return problem;
}

/** The same problem with constants and words that doubles can hold. */
export function inDoubles(prepared: Problem): Problem {
  const problem = prepared.copy();
  splitWideVectors(problem);
  problem.eliminateDefined((conjunct) => floatEquations(conjunct, problem.namespace));
  problem.restate(new BottomUp(new Trail(), (term) => uses(term, 'bitVectors'), inHalves).termFor);
  return problem;
}
