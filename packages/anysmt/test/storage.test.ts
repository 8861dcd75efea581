// Solvers keep floats and modes apart from their arrays and functions, and go wrong where the two meet.
import { describe, expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import {
  ArrayOf,
  BitVec,
  Bool,
  constant,
  createSolver,
  Float32,
  FunctionOf,
  Int,
  ite,
  RoundingMode,
} from '../dist/index.js';
import { catalogue } from '../src/platform/catalogue.js';

const mode = constant('mode', RoundingMode);
const either = constant('either', Bool);
const differ = (x, y) => (x.sort === Float32 ? x.lt(y) : x.neq(y));

const holders = [BitVec(3), Int, Float32, RoundingMode].flatMap((domain) =>
  [Float32, RoundingMode].flatMap((range) => [
    { domain, sort: FunctionOf([domain], range), at: (holder, x) => holder.apply(x) },
    { domain, sort: ArrayOf(domain, range), at: (holder, x) => holder.select(x) },
  ]),
);

describe.each([...catalogue])('%s', (backend, { library }) => {
  if (library && !available(library)) return;
  const hasIntegers = !['bitwuzla', 'bitwuzla-wasm', 'boolector', 'cadical'].includes(backend);
  for (const { domain, sort, at } of holders.filter((holder) => hasIntegers || holder.domain !== Int)) {
    it(`${sort} has one value at each place`, async () => {
      const [holder, x, y, z] = [constant('holder', sort), ...['x', 'y', 'z'].map((name) => constant(name, domain))];
      const byMode = domain === Float32 ? x.roundToIntegral(mode) : ite(mode.eq('RTZ'), x, z);
      // No simplifier sees this equation.
      const same = [either.or(x.eq(y)), either.not().or(x.eq(y))];
      const solver = await createSolver({ backend, config: false, checkModels: false, timeoutMs: 30_000 });
      const statuses = [];
      for (const [place, ...more] of [[x], [byMode], [x, ...same]]) {
        solver.reset();
        solver.assert(differ(at(holder, place), at(holder, y)), more);
        statuses.push((await solver.check()).status);
      }
      await solver.dispose();
      expect(statuses).toEqual(['sat', 'sat', 'unsat']);
    });
  }
});
