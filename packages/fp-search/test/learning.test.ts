// The interval prover skips the splits that a conflict does not need, and keeps its causes as a clause.
import { and, constant, Float, Float64, or } from '@anysmt/smt-core';
import { allValues, Evaluator } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { chooser, ROUNDS } from '../../proof-check/test/planted.js';
import { objectionTo } from '../src/intervals/check.js';
import { Graph } from '../src/intervals/graph.js';
import { ProofLog } from '../src/intervals/proof-log.js';
import { Prover } from '../src/intervals/prover.js';
import { Problem } from '../src/prepare/problem.js';

function prove(formulas, mostSteps) {
  const [problem, log] = [new Problem(formulas), new ProofLog()];
  const prover = new Prover(new Graph(problem), log);
  for (let left = mostSteps; left > 0 && prover.state === 'open'; left--) prover.step();
  const isRefuted = prover.state === 'unsat';
  const checking = isRefuted ? objectionTo(prover, problem.assertions) : [].values();
  let step = checking.next();
  while (!step.done) step = checking.next();
  return { isRefuted, objection: step.value, recalls: log.take().filter(({ rule }) => rule === 'recall').length };
}

test('forty choices that have nothing to do with a conflict do not multiply its cost', () => {
  const outside = (x) => or(x.lt(-1), x.gt(1));
  const [others, [x, y]] = [Array.from({ length: 40 }, (_, i) => `other ${i}`), ['x', 'y']].map((names) =>
    names.map((name) => constant(name, Float64)),
  );
  const formulas = [...others.map(outside), outside(x), outside(y), x.mul(y).abs().lt(1)];
  for (const ordered of [formulas, formulas.toReversed()])
    expect(prove(ordered, 1000)).toMatchObject({ isRefuted: true, objection: undefined });
});

/** Clauses over comparisons, about half of whose sets have a model. */
function randomClauses() {
  const { pick } = chooser(7);
  const format = Float(2, 2);
  const floats = [...'xyz'].map((name) => constant(name, format));
  const values = allValues(format).filter((value) => value.isFinite());
  const points = values.flatMap((x) => values.flatMap((y) => values.map((z) => [x, y, z])));
  const atom = () =>
    pick(floats)
      .add(pick(floats))
      .lt(pick([...floats, ...values]));
  return Array.from({ length: 60 * ROUNDS }, () => {
    const atoms = Array.from({ length: 14 }, atom);
    const literal = () => pick([(a) => a, (a) => a.not()])(pick(atoms));
    const formula = and(
      ...floats.map((x) => x.isFinite()),
      ...Array.from({ length: 30 }, () => or(literal(), literal(), literal())),
    );
    const proof = prove([formula], 3000);
    const satisfies = (point) => new Evaluator(new Map(floats.map((x, i) => [x, point[i]]))).get(formula);
    return { ...proof, isWrong: proof.isRefuted && points.some(satisfies) };
  });
}

const proofs = randomClauses();

test('learning by itself refutes no clauses that have a model', () => {
  expect(proofs.filter(({ isWrong }) => isWrong)).toEqual([]);
  expect(proofs.filter(({ isRefuted, recalls }) => isRefuted && recalls > 0).length).toBeGreaterThan(2);
});

test('learning with the checker refutes no such clauses', () => {
  expect(proofs.filter(({ isWrong, objection }) => isWrong && !objection)).toEqual([]);
});

test('the checker accepts every proof that has learnt', () => {
  expect(proofs.flatMap(({ objection }) => objection ?? [])).toEqual([]);
});
