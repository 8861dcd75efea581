import { library } from '@anysmt/backend-yices';
import { describe, expect, test } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { ArrayOf, BitVec, constant, constantArray, createSolver, Float32, solveAll } from '../dist/index.js';
import { anysmt } from './program.js';

const [x, y] = ['x', 'y'].map((name) => constant(name, Float32));
const slack = [x.abs().lt(2), y.abs().lt(2), x.mul(y).mul(x).sub(x.mul(x).mul(y)).gt(0.01)];
const all = (step) => [step, ...step.steps.flatMap(all)];
const named = (check) => all(check).map(({ kind, name }) => `${kind} ${name}`);

async function traced(options, ...checks) {
  const traces = [];
  await using solver = await createSolver({ config: false, ...options, onTrace: (step) => traces.push(step) });
  for (const check of checks) await solver.check(check);
  return traces;
}

if (available(library)) {
  describe('a trace', () => {
    test('lists each pass in order, and each hands on what the next gets', async () => {
      const cell = constantArray(ArrayOf(BitVec(2), Float32), 1)
        .store(0, x)
        .select(constant('i', BitVec(2)));
      const [check] = await traced({ backend: 'yices' }, { assume: [cell.gt(2)] });
      const forward = [
        'rewriter',
        'consequences',
        'definitions',
        'identities',
        'theorems',
        'circuits',
        'constant arrays',
      ].map((name) => `pass ${name}`);
      expect(named(check).slice(0, 9)).toEqual(['check yices', ...forward, 'solver yices']);
      expect(check.steps.at(-1)).toMatchObject({ name: 'model check', outcome: 'accepted' });
      for (let i = 1; i < 8; i++) expect(check.steps[i].sizeBefore).toBe(check.steps[i - 1].sizeAfter);
      expect(check).toMatchObject({ outcome: 'sat by yices', sizeAfter: check.steps[7].sizeBefore });
      expect(check.sizeAfter).toBeGreaterThan(check.sizeBefore);
    });

    test('lists the members of a race, and the queries of each', async () => {
      const [check] = await traced({ solvers: ['yices'], search: 'off' }, { assume: slack });
      expect(named(check)).toEqual(
        expect.arrayContaining(['member yices', 'member sketches', 'member relaxed, 4 bits', 'solver yices']),
      );
      expect(check.outcome).toBe('unsat by sketch on yices');
    });

    test('shows what a deadline stopped, and the restart after it', async () => {
      const options = { backend: 'yices', sketch: false };
      const [late, next] = await traced(options, { assume: slack, timeoutMs: 1_500 }, { assume: [x.isNaN()] });
      expect([late.outcome, all(late).at(-1).outcome]).toEqual(['unknown (timeout) by yices', 'cancelled']);
      expect(all(next).find(({ kind }) => kind === 'restart').outcome).toBe('a new process');
    });

    test('shows sketches on a solver with native floats only when they are asked for', async () => {
      const onZ3 = async (sketch) =>
        (await traced({ backend: 'z3', fp: 'native', sketch }, { assume: slack, timeoutMs: sketch ? 60_000 : 300 }))[0];
      expect((await onZ3(true)).outcome).toMatch(/^unsat by sketch on z3/);
      expect(named(await onZ3(undefined))).not.toContain('member sketches');
    });

    test('comes for each query of a batch, and on the command line', async () => {
      const outcomes = [];
      await solveAll([x.gt(1), x.lt(x)], {
        config: false,
        backend: 'yices',
        jobs: 1,
        onTrace: ({ outcome }) => outcomes.push(outcome),
      });
      expect(outcomes).toEqual(['sat by yices', 'unsat by yices']);
      const { stdout, stderr } = await anysmt(['solve', '--backend', 'yices', '--trace'], {
        input: '(declare-const x Float32)(assert (fp.isNaN x))(check-sat)',
      });
      expect(stdout).toBe('sat\n');
      expect(stderr).toMatch(/^anysmt: trace of check 1\n.*\n.* check yices .* sat by yices\n/);
      expect(stderr).toMatch(/pass circuits +[\d.]+ +[\d.]+ +2 +\d+ +changed\n/);
    });
  });
}

test('onTrace must be a function', async () => {
  await expect(createSolver({ config: false, onTrace: true })).rejects.toThrow('onTrace must be a function');
});
