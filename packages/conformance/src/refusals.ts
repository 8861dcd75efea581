import assert from 'node:assert/strict';
import {
  ArrayOf,
  type Backend,
  BitVec,
  Bool,
  constant,
  constantArray,
  Float,
  FunctionOf,
  forall,
  Int,
  Real,
  RNA,
  RoundingMode,
  type Solver,
  type Sort,
  type Term,
  Uninterpreted,
  UnsupportedError,
} from '@anysmt/smt-core';
import type { Theory } from '@anysmt/smt-core/backend';
import { make } from '@anysmt/smt-core/backend';
import { EnumOf, UnionOf } from '@anysmt/smt-core/datatypes';
import { lambda, recursive } from '@anysmt/smt-core/recursion';
import { SeqOf, Str } from '@anysmt/smt-core/strings';
import { type Case, expectSat, smallFormat, solverCase, supports } from './case.js';
import { floatTables } from './float-operators.js';

const some = <S extends Sort>(sort: S) => constant('some', sort);

export function refusalCases(backend: Backend): Case[] {
  const p = constant('p', Bool);
  const Flags = ArrayOf(Bool, Bool);
  // Counting is never refused.
  const theories: Record<Exclude<Theory, 'counting'>, Term> = {
    bitVectors: some(BitVec(8)),
    arrays: some(Flags),
    constantArrays: constantArray(Flags, true),
    nestedArrays: some(ArrayOf(Bool, Flags)),
    functions: some(FunctionOf([Bool], Bool)).apply(p),
    uninterpretedSorts: some(Uninterpreted('Node')),
    integers: some(Int),
    reals: some(Real),
    nonlinear: some(Int).mul(some(Int)),
    quantifiers: forall([p], p),
    hints: forall([p], p, { id: 'hinted' }),
    recursion: recursive('flip', FunctionOf([Bool], Bool), (self, x) => x.or(self.apply(x.not()))).apply(p),
    lambdas: lambda(some(BitVec(16)), some(BitVec(16)).not()),
    datatypes: some(EnumOf('Light', ['red', 'green'])),
    recursiveDatatypes: some(UnionOf('Count', { zero: {}, next: { previous: 'Count' } })),
    nestedDatatypes: some(UnionOf('Rose', { node: { children: { seqOf: 'Rose' } } })),
    powers: make('pow', [some(Real), some(Real)]),
    strings: some(Str),
    sequences: some(SeqOf(Bool)),
    sets: some(Flags).union(some(Flags).insert(true)),
  };
  const format = smallFormat(backend);
  const floats = [some(Float(3, 5)), some(RoundingMode), some(ArrayOf(format, Bool)), some(format).sqrt(RNA)];
  const undeclared = [...Object.values(theories), ...floats, ...floatTables(backend).flatMap(({ terms }) => terms)]
    .map((term) => term.eq(constant('other', term.sort)))
    .filter((formula) => !supports(backend, formula));
  const body = async (solver: Solver) => {
    for (const formula of undeclared) {
      assert.throws(() => solver.assert(false, formula), UnsupportedError, `${formula} was taken`);
      await assert.rejects(solver.check({ assume: [formula] }), UnsupportedError, `${formula} was assumed`);
    }
    await expectSat(solver);
  };
  return undeclared.length > 0
    ? [solverCase(backend, 'what is not declared is refused, and nothing is lost', body)]
    : [];
}
