import assert from 'node:assert/strict';
import {
  and,
  type Backend,
  BitVec,
  Bool,
  constant,
  distinct,
  RoundingMode,
  type Solver,
  type Term,
  UsageError,
} from '@anysmt/smt-core';
import { type Case, expectSat, expectUnsat, smallFormat, solverCase, supports } from './case.js';

const [p, q, r] = ['p', 'q', 'r'].map((name) => constant(name, Bool));

async function scopes(solver: Solver): Promise<void> {
  await expectSat(solver);
  solver.assert(p.or(q));
  solver.push();
  solver.assert(p.not());
  assert.equal((await expectSat(solver)).get(q), true);
  solver.push(2);
  solver.assert(q.not());
  await expectUnsat(solver);
  solver.push();
  solver.assert(r);
  await expectUnsat(solver);
  solver.pop(4);
  solver.push();
  solver.assert(q.not());
  assert.equal((await expectSat(solver)).get(p), true);
  solver.pop();
  solver.assert(false);
  await expectUnsat(solver);
  solver.reset();
  solver.assert(p.not(), q.not());
  await expectSat(solver);
}

async function assumptions(solver: Solver): Promise<void> {
  solver.assert(p.implies(q));
  await expectUnsat(solver, { assume: [p, q.not()] });
  await expectUnsat(solver, { assume: [p.and(q.not())] });
  await expectUnsat(solver, { assume: [false] });
  assert.equal((await expectSat(solver, { assume: [p, p, true] })).get(q), true);
  assert.equal((await expectSat(solver, { assume: [q.not()] })).get(p), false);
}

async function cores(solver: Solver): Promise<void> {
  const expectCore = (core: readonly Term[], needed: Term[], allowed: Term[]) => {
    for (const formula of needed) assert.ok(core.includes(formula), `the core lacks ${formula}`);
    for (const formula of core) assert.ok(allowed.includes(formula), `the core has ${formula}, which is no candidate`);
  };
  const [rule, conflict] = [p.implies(q), [p, q.not()]];
  solver.assert(rule);
  const assume = [r, ...conflict];
  expectCore(await expectUnsat(solver, { assume, core: 'assumptions' }), conflict, assume);
  expectCore(await expectUnsat(solver, { assume, core: true }), [rule, ...conflict], [rule, ...assume]);
  await expectSat(solver, { assume: [r], core: true });
  solver.assert(conflict);
  expectCore(await expectUnsat(solver, { assume: [r], core: 'assumptions' }), [], [r]);
}

async function callsOutOfOrder(solver: Solver): Promise<void> {
  assert.throws(() => solver.pop(), UsageError);
  solver.assert(p);
  const running = expectSat(solver);
  assert.throws(() => solver.assert(q), UsageError);
  await assert.rejects(solver.check(), UsageError);
  await running;
  const interrupted = solver.check();
  await solver.dispose();
  assert.equal((await interrupted).status, 'unknown');
  await assert.rejects(solver.check(), UsageError);
  await solver.dispose();
}

/** Asks to split a 200-bit number in halves, which takes a solver far longer than any deadline here. */
function factoring(): Term<Bool> {
  const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(100)));
  const product = (3n ** 63n + 2n) * (7n ** 35n + 4n);
  return and(x.zeroExtend(100).mul(y.zeroExtend(100)).eq(product), x.ugt(2n ** 50n), y.ugt(2n ** 50n));
}

async function deadlines(solver: Solver): Promise<void> {
  const reasonOf = (result: object) => ('reason' in result ? result.reason : result);
  solver.assert(p.or(q));
  solver.push();
  solver.assert(p.not());
  await expectSat(solver);
  assert.equal(reasonOf(await solver.check({ signal: AbortSignal.abort() })), 'cancelled');
  assert.equal(reasonOf(await solver.check({ assume: [factoring()], timeoutMs: 100 })), 'timeout');
  await expectUnsat(solver, { assume: [q.not()] });
  solver.push();
  solver.assert(factoring());
  assert.equal(reasonOf(await solver.check({ signal: AbortSignal.timeout(100) })), 'cancelled');
  solver.pop(2);
  assert.equal((await expectSat(solver, { assume: [q.not()] })).get(p), true);
}

function oddNames(): Term<Bool> {
  const names = ['', 'and', 'true', 'a b', 'a|b', 'a\\b', ')(assert false', 'x\0y', 'x\0z', 'π', '#b01', 't1'];
  return and(distinct(names.map((name) => constant(name, BitVec(4)))), constant('and', Bool));
}

function deepChain(): Term<Bool> {
  let chain = p;
  for (let i = 0; i < 2000; i++) chain = i % 2 === 0 ? chain.xor(q) : chain.and(r);
  return chain;
}

/** What a backend states once about a term, such as the range of a mode, has to hold again after `pop`. */
function afterPop(backend: Backend, name: string, satisfiable: Term<Bool>, impossible: Term<Bool>): Case[] {
  if (!supports(backend, satisfiable, impossible)) return [];
  const body = async (solver: Solver) => {
    await expectSat(solver, { assume: [satisfiable] });
    for (const formula of [satisfiable, impossible]) {
      solver.push();
      solver.assert(formula);
      await (formula === satisfiable ? expectSat : expectUnsat)(solver);
      solver.pop();
    }
    await expectUnsat(solver, { assume: [impossible], core: 'assumptions' });
    await expectSat(solver);
  };
  return [solverCase(backend, name, body)];
}

function twoSolvers(backend: Backend): Case {
  return solverCase(backend, 'two solvers are independent', async (first) => {
    first.assert(p);
    const second = solverCase(backend, 'second', async (solver) => {
      solver.assert(p.not());
      await Promise.all([expectSat(first), expectSat(solver)]);
    });
    await second.run();
    await expectUnsat(first, { assume: [p.not()] });
  });
}

export function sessionCases(backend: Backend): Case[] {
  const satisfies = (formula: Term<Bool>) => async (solver: Solver) => {
    solver.assert(formula);
    await expectSat(solver);
  };
  const modes = Array.from({ length: 6 }, (_, i) => constant(`mode${i}`, RoundingMode));
  const x = constant('x', smallFormat(backend));
  const root = x.sqrt();
  const hasBitVectors = backend.capabilities.theories.includes('bitVectors');
  return [
    solverCase(backend, 'scopes', scopes),
    solverCase(backend, 'assumptions', assumptions),
    solverCase(backend, 'cores', cores),
    solverCase(backend, 'a seed', satisfies(p.xor(q)), { seed: 7 }),
    solverCase(backend, 'a deep term', satisfies(deepChain())),
    ...(hasBitVectors ? [solverCase(backend, 'names are not code', satisfies(oddNames()))] : []),
    ...afterPop(backend, 'there are five modes after pop', modes[0].neq(modes[1]), distinct(modes)),
    ...afterPop(backend, 'a root keeps its meaning after pop', root.eq(3), x.eq(4).and(root.neq(2))),
    twoSolvers(backend),
    solverCase(backend, 'calls out of order', callsOutOfOrder),
    ...(hasBitVectors ? [solverCase(backend, 'deadlines, and the stack after them', deadlines)] : []),
  ];
}
