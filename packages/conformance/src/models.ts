import assert from 'node:assert/strict';
import {
  ArrayOf,
  and,
  type Backend,
  BitVec,
  Bool,
  constant,
  Float32,
  FunctionOf,
  Int,
  literal,
  Real,
  RoundingMode,
  type Sort,
  type Term,
  Uninterpreted,
} from '@anysmt/smt-core';
import { type Case, expectSat, smallFormat, solverCase, supports } from './case.js';

/** Different values of each sort, as terms. */
function samples(backend: Backend): Term[][] {
  const of = (sort: Sort, ...values: unknown[]) => values.map((value) => literal(sort, value as never));
  const formats = new Set([smallFormat(backend), Float32]);
  return [
    of(Bool, true, false),
    of(BitVec(1), 1, 0),
    of(BitVec(70), 2n ** 69n + 1n, 0, 12345),
    of(Int, -(10n ** 25n), 0, 7),
    of(Real, '-1/3', `${10n ** 25n}/7`, 2),
    of(RoundingMode, 'RNA', 'RNE', 'RTP', 'RTN', 'RTZ'),
    ...[...formats].map((format) => of(format, NaN, -0, 0, -Infinity, 0.1, '0x1p-20')),
  ];
}

/** Formulas whose every model has to spell out the values in a constant, an array or a function. */
function demands(values: Term[]): [string, Term<Bool>][] {
  const { sort } = values[0];
  const Byte = BitVec(8);
  const each = (holds: (value: Term, i: number) => Term<Bool>) => and(values.map(holds));
  const [from, to] = [constant('from', ArrayOf(sort, Byte)), constant('to', ArrayOf(Byte, sort))];
  const f = constant('f', FunctionOf([Byte, sort], sort));
  const next = (i: number) => values[(i + 1) % values.length];
  return [
    [`constants of ${sort}`, each((value, i) => constant(`c${i}`, sort).eq(value))],
    [`arrays of ${sort}`, each((value, i) => to.select(i).eq(value))],
    [`arrays indexed by ${sort}`, each((value, i) => from.select(value).eq(i + 1))],
    [`functions on ${sort}`, each((value, i) => f.apply(3, value).eq(next(i)))],
  ];
}

function structures(): [string, Term<Bool>][] {
  const Byte = BitVec(8);
  const [a, b] = ['a', 'b'].map((name) => constant(name, ArrayOf(Byte, Byte)));
  const i = constant('i', Byte);
  const nested = constant('nested', ArrayOf(Byte, a.sort));
  const Node = Uninterpreted('Node');
  const [m, n] = ['m', 'n'].map((name) => constant(name, Node));
  const next = constant('next', FunctionOf([Node], Node));
  return [
    ['equal arrays', and(a.eq(b.store(i, 5)), b.select(i).eq(6), b.select(i.add(1)).eq(7))],
    ['nested arrays', and(nested.select(1).select(i).eq(2), nested.select(i).select(1).eq(3))],
    ['an uninterpreted sort', and(m.neq(n), next.apply(m).eq(n), next.apply(n).eq(m))],
  ];
}

function snapshot(backend: Backend): Case {
  return solverCase(backend, 'a model outlives pop and dispose', async (solver) => {
    const [p, q, unused] = ['p', 'q', 'unused'].map((name) => constant(name, Bool));
    solver.push();
    solver.assert(p, q.not());
    const model = await expectSat(solver);
    solver.pop();
    await expectSat(solver, { assume: [p.not(), q] });
    await solver.dispose();
    assert.deepEqual([model.get(p), model.get(q), model.get(p.xor(q)), model.get(unused)], [true, false, true, false]);
  });
}

export function modelCases(backend: Backend): Case[] {
  const cases = [...samples(backend).flatMap(demands), ...structures()]
    .filter(([, formula]) => supports(backend, formula))
    .map(([name, formula]) =>
      solverCase(backend, name, async (solver) => {
        solver.assert(formula);
        const model = await expectSat(solver);
        assert.ok(model.get(formula), `the model violates ${formula}:\n${model}`);
      }),
    );
  return [...cases, snapshot(backend)];
}
