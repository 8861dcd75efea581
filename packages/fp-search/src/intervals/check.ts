import { Refutation, Rejection, type Step } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import { Problem } from '../prepare/problem.js';
import { Graph } from './graph.js';
import { ProofLog } from './proof-log.js';
import { Prover } from './prover.js';

/** About a millisecond's work. */
const STEPS_PER_TURN = 64;

/**
 * The steps that a prover has taken, a few at a time. The prover is deterministic, so it is run again with a log. That way a
 * search that fails pays nothing for logging, and no proof is ever whole in memory.
 */
function* stepsOf(finished: Prover): Generator<Step[], void> {
  const log = new ProofLog();
  for (const prover = finished.restart(log); ; prover.step()) {
    yield log.take();
    if (prover.state !== 'open') return;
  }
}

/** Passes the proof that a prover has found to the checker, and returns the checker's objection if there is one. */
export function* objectionTo(finished: Prover, assertions: readonly Term[]): Generator<'checking', string | undefined> {
  const refutation = new Refutation(assertions);
  try {
    for (const steps of stepsOf(finished)) {
      yield 'checking';
      for (const [count, step] of steps.entries()) {
        if (count % STEPS_PER_TURN === STEPS_PER_TURN - 1) yield 'checking';
        refutation.check(step);
      }
    }
    refutation.conclude();
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** The steps of a proof that assertions have no model, which nothing has checked, or nothing if the prover gives up. It may never end. */
export function proofByIntervals(assertions: readonly Term[]): Iterable<Step[]> | undefined {
  const prover = new Prover(new Graph(new Problem(assertions)));
  while (prover.state === 'open') prover.step();
  return prover.state === 'unsat' ? stepsOf(prover) : undefined;
}
