// Inputs that anysmt's own code once got wrong. The first line of each file in `faults` has the right answer.
import { readFileSync } from 'node:fs';
import { readAssertions } from '@anysmt/smtlib';
import { describe, expect, it } from 'vitest';
import { responses } from '../../smtlib/test/scripts.js';
import { available } from '../../solver-host/test/available.js';
import { BitVec, constant, createBackend, createSolver, Float32, Float64, Int } from '../dist/index.js';
import { catalogue } from '../src/platform/catalogue.js';
import { anysmt, scratch } from './program.js';

const { write } = scratch();
const pathOf = (name) => new URL(`faults/${name}.smt2`, import.meta.url).pathname;
const run = async (backend, script) => responses(await createBackend({ backend, config: false }), script);
const runFile = (backend, name) => run(backend, readFileSync(pathOf(name), 'utf8'));
const refusal = (cause) => expect.stringMatching(`^\\(error ".*\\d+:\\d+: .*${cause}`);

describe.each([...catalogue, ['auto', {}]])('on %s', (backend, { library }) => {
  if (library && !available(library)) return;
  const hasIntegers = !['bitwuzla', 'bitwuzla-wasm', 'boolector', 'cadical'].includes(backend);

  it('two passes do not share a helper index', async () => {
    expect(await runFile(backend, 'shared-helper-index')).toEqual([hasIntegers ? 'sat' : refusal('integers')]);
  });

  it('a sort of arrays into one value has one value', async () => {
    const [response] = await runFile(backend, 'array-of-unit-index');
    const indexesByArrays = ['z3', 'z3-wasm', 'yices', 'auto'].includes(backend);
    expect(response).toEqual(indexesByArrays ? 'sat' : expect.stringMatching(/^sat$|^\(error .*(array|integers)/));
  });
});

describe.each(['auto', 'z3'])('on %s', (backend) => {
  it("a user's sort is not the one that stands for regular expressions", async () => {
    expect((await runFile(backend, 'internal-sort-name')).join()).toMatch(/^(sat|unknown)$/);
  });

  // A known failure: the answer is `unknown`, since no solver gives values to unknown regular expressions.
  it.fails('two regular expressions can differ', async () => {
    expect(await runFile(backend, 'internal-sort-name')).toEqual(['sat']);
  });

  it('a global definition keeps its meaning after a pop', async () => {
    expect(await runFile(backend, 'global-recursive-definition')).toEqual(['unsat']);
  });
});

describe('a definition that is read as an axiom', () => {
  const definition = '(define-funs-rec ((k () Int) (f ((x Int)) Int)) (3 (ite (<= x 0) k (f (- x 1)))))';
  const global = '(set-option :global-declarations true)';
  const denial = '(assert (= k 4))(check-sat)';

  it.each([
    ['two pops', `${global}(push 2)${definition}(pop 1)(push 1)(pop 2)`],
    ['reset-assertions', `${global}${definition}(reset-assertions)`],
    ['both', `${global}(push 1)${definition}(pop 1)(push 1)(reset-assertions)(reset-assertions)`],
  ])('outlives %s when it is global', async (_, start) => {
    expect(await run('z3', start + denial)).toEqual(['unsat']);
    expect(readAssertions(start + denial)).toHaveLength(2);
    const lowered = await anysmt(['lower', write('global.smt2', start + denial)]);
    expect(await run('z3', lowered.stdout)).toEqual(['unsat']);
  });

  it.each([
    ['its scope, when it is not global', `(push 1)${definition}(pop 1)`],
    ['a reset', `${global}${definition}(reset)`],
  ])('ends with %s', async (_, start) => {
    expect(await run('z3', `${start}(declare-const k Int)${denial}`)).toEqual(['sat']);
  });

  it('prints no further success, and is not among the assertions, once it is restated', async () => {
    const options = '(set-option :print-success true)(set-option :produce-assertions true)';
    const lines = await run('z3', `${options}${global}(push 1)${definition}(pop 1)(get-assertions)`);
    expect(lines).toEqual([...Array(6).fill('success'), '()']);
  });
});

describe.each(['auto', 'z3'])('a model from %s', (backend) => {
  const namesIn = ({ model }) => model.entries().map(([term]) => term.name);

  it('lists the constants of its own query', async () => {
    await using solver = await createSolver({ backend, config: false });
    const [x, y, z] = [constant('x', Float64), constant('y', Float32), constant('z', Float64)];
    for (const formula of [x.isZero(), y.isInfinite(), z.isZero()]) {
      solver.reset();
      solver.assert(formula);
      expect(namesIn(await solver.check())).toEqual([formula.args[0].name]);
    }
  });

  it('forgets a constant that was popped or only assumed, and has one that was rewritten away', async () => {
    await using solver = await createSolver({ backend, config: false });
    const [kept, popped, assumed] = ['kept', 'popped', 'assumed'].map((name) => constant(name, Int));
    const idle = constant('idle', BitVec(4));
    solver.assert(kept.gt(3), idle.eq(idle));
    solver.push();
    solver.assert(popped.eq(7));
    expect(namesIn(await solver.check({ assume: [assumed.eq(9)] })).sort()).toEqual([
      'assumed',
      'idle',
      'kept',
      'popped',
    ]);
    solver.pop();
    const result = await solver.check();
    expect(namesIn(result)).toEqual(['kept', 'idle']);
    expect([popped, assumed].map(result.model.get)).toEqual([0n, 0n]);
  });
});

describe('under a heap of 512 MB', () => {
  const solve = (...args) => anysmt(['solve', '--no-config', ...args], { node: ['--max-old-space-size=512'] });

  it.each([
    ['lambda-chain', 'unsat'],
    ['nested-datatypes', 'sat'],
    ['wide-enumeration', 'sat'],
  ])('%s is %s', async (name, answer) => {
    for (const options of [[], ['--backend=z3-wasm'], ['--cache', write(`${name}/.keep`, '').slice(0, -6)]])
      expect(await solve('--timeout=60', ...options, pathOf(name))).toEqual({
        status: 0,
        stdout: `${answer}\n`,
        stderr: '',
      });
  });

  it('terms nest as deep as the refusal of deeper ones says', async () => {
    const nested = (levels) =>
      write('nested.smt2', `(declare-const p Bool)(assert ${'(not '.repeat(levels)}p${')'.repeat(levels)})(check-sat)`);
    const { stdout } = await solve(nested(4_000_000));
    expect(stdout).toEqual(refusal('terms nest deeper than the limit of \\d+ .*max-old-space-size'));
    const limit = Number(/limit of (\d+)/.exec(stdout)[1]);
    expect(limit).toBeGreaterThan(400_000);
    expect(await solve(nested(limit))).toEqual({ status: 0, stdout: 'sat\n', stderr: '' });
  });
});
