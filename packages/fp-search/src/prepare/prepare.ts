import type { Term } from '@anysmt/smt-core';
import { rewrite } from '@anysmt/smt-core/backend';
import { recoverFloats, scalariseArrays, splitWideVectors } from './constants.js';
import { eliminateDefinitions } from './definitions.js';
import { Problem } from './problem.js';

const MOST_ROUNDS = 4;

/** Leaves as few constants as it can, of sorts that numbers can hold. The assertions have no quantifiers. */
export function prepare(assertions: readonly Term[]): Problem {
  const problem = new Problem(assertions.map(rewrite));
  scalariseArrays(problem);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    recoverFloats(problem);
    if (!eliminateDefinitions(problem, false)) break;
  }
  splitWideVectors(problem);
  eliminateDefinitions(problem, true);
  return problem;
}
