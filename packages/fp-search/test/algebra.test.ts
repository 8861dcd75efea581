import { Evaluator } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { generateNearMiss } from '../../../tools/assurance/src/fuzz/near-misses.js';
import { facts } from '../../../tools/bench/src/facts/facts.js';
import { ROUNDS } from '../../proof-check/test/planted.js';
import { objectionToClauses } from '../src/algebra/check.js';
import { AlgebraProver } from '../src/algebra/prover.js';
import { Refiner, STRATEGIES } from '../src/algebra/refiner.js';
import { prepare } from '../src/prepare/prepare.js';

/** The prover counts its own work, so this limit is the same on every machine. */
const MOST_WORK = 2e9;
/** The claims that it does not decide within that. */
const KNOWN_FAILURES = /logistic-map/;

function objectionTo({ algebra, solver }) {
  const checking = objectionToClauses(algebra.logic, solver.proof);
  for (let step = checking.next(); ; step = checking.next()) if (step.done) return step.value;
}

function decide(formulas) {
  const problem = prepare(formulas);
  if (problem.assertions.length === 1 && problem.assertions[0].value === false) return 'unsat';
  const prover = AlgebraProver.for(problem.assertions, 0, false);
  while (prover.isOpen && prover.work < MOST_WORK) prover.step();
  if (prover.refuter) return objectionTo(prover.refuter) ?? 'unsat';
  const evaluator = prover.model && new Evaluator(problem.complete(prover.model));
  return evaluator && formulas.every((formula) => evaluator.get(formula)) ? 'sat' : 'unknown';
}

for (const { name, formulas, expected } of facts.filter((fact) => /^rounding|Float64/.test(fact.name))) {
  (KNOWN_FAILURES.test(name) ? test.fails : test)(`${name} is ${expected}`, () =>
    expect(decide(formulas)).toBe(expected),
  );
}

/** A refiner after a few turns, which are enough for most of these small claims. */
function refinerOf(formulas, strategy) {
  const refiner = new Refiner(formulas, strategy);
  const turns = refiner.run();
  for (let left = 400; left > 0 && !turns.next().done; ) left--;
  return refiner;
}

let tried: ReturnType<typeof tryNearMiss>[] | undefined;

function tryNearMiss(seed) {
  const { planted, steps } = generateNearMiss(seed);
  const [formulas, evaluator] = [steps[0].formulas, new Evaluator(planted)];
  const hasModel = formulas.every((formula) => evaluator.get(formula));
  const proofsOf = (all) =>
    STRATEGIES.map((strategy) => refinerOf(all, strategy))
      .filter(({ solver }) => solver.isRefuted)
      .map(objectionTo);
  return {
    formulas,
    ofMiss: hasModel ? proofsOf(formulas) : [],
    ofGuarded: proofsOf([...formulas, ...steps[2].formulas]),
  };
}

/** For each near miss, the checker's objection to each refutation of it, and to each of the claim with one more guard. */
function nearMisses() {
  tried ??= Array.from({ length: 100 * ROUNDS }, (_, seed) => tryNearMiss(seed));
  return tried;
}

test('algebra by itself refutes no claim that fails only at a corner', () => {
  expect(
    nearMisses()
      .find(({ ofMiss }) => ofMiss.length > 0)
      ?.formulas.join('\n'),
  ).toBeUndefined();
});

test('algebra with the checker refutes no such claim', () => {
  expect(nearMisses().flatMap(({ ofMiss }) => ofMiss)).not.toContain(undefined);
});

test('the checker accepts each proof that the corner is all that was wrong', () => {
  const objections = nearMisses().flatMap(({ ofGuarded }) => ofGuarded);
  expect(objections.filter(Boolean)).toEqual([]);
  expect(objections.length).toBeGreaterThan(nearMisses().length / 2);
});
