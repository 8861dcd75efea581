// A small refutation written out by hand, and the nearest wrong ones.
import { expect, test } from 'vitest';
import { ClauseRefutation, Dyadic, Rejection } from '../src/index.js';

const number = (n) => new Dyadic(BigInt(n));
const inequality = (coefficients, top, bottom, isStrict) => ({
  summands: coefficients.map((coefficient, unknown) => [unknown, number(coefficient)]),
  top: number(top),
  bottom: number(bottom),
  isStrict,
});

/** 1 is `x > 1/3`, 2 is `y ≥ 3x`, 3 is `y ≤ 1`, 4 is `x ≥ 1/3`, and 5 is no comparison. */
const inequalities = {
  1: inequality([1, 0], -1, 3, true),
  2: inequality([-3, 1], 0, 1, false),
  3: inequality([0, -1], 1, 1, false),
  4: inequality([1, 0], -1, 3, false),
};
const axioms = [[1], [5, 2], [-5, 2], [3]].map((clause) => ({ rule: 'axiom', clause }));
const sum = (clause, weights) => ({ rule: 'sum', clause, weights: weights.map(number) });
const propagation = (clause, steps) => ({ rule: 'propagation', clause, steps });
const proof = [sum([-1, -2, -3], [3, 1, 1]), propagation([2], [1, 2]), propagation([], [4])];

function objection(steps) {
  const refutation = new ClauseRefutation((literal) => inequalities[literal]);
  try {
    for (const step of [...axioms, ...steps]) refutation.check(step);
    refutation.conclude();
    return 'none';
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return error.message;
  }
}

test('a right proof is accepted', () => expect(objection(proof)).toBe('none'));

test.each([
  ['an unknown is left', proof.with(0, sum([-1, -2, -3], [2, 1, 1]))],
  ['no contradiction', proof.with(0, sum([-4, -2, -3], [3, 1, 1]))],
  ['no positive weight', proof.with(0, sum([-1, -2, -3], [-3, -1, -1]))],
  ['no positive weight', proof.with(0, sum([-1, -2, -3], [3, 1]))],
  ['no inequality', proof.with(0, sum([-5], [1]))],
  ['without a conflict', proof.with(1, propagation([2], [1]))],
  ['does not propagate', proof.with(1, propagation([], [1, 2]))],
  ['does not propagate', proof.with(1, propagation([2], [7]))],
  ['not derived', proof.slice(0, 2)],
])('a proof is rejected because of: %s', (cause, steps) => expect(objection(steps)).toMatch(cause));
