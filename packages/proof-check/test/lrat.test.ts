import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkLratText, LratChecker, Rejection } from '../src/index.js';

const CLAUSES = [1, 2, 0, -1, 2, 0, 1, -2, 0, -1, -2, 0];
const PROOF = '5 2 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n';

function check(proof: string, clauses = CLAUSES, chunkLength = 3): void {
  const checker = new LratChecker();
  checker.assume(Int32Array.from(clauses));
  const chunks = proof.match(new RegExp(`.{1,${chunkLength}}`, 'gs')) ?? [];
  Array.from(
    checkLratText(
      checker,
      chunks.map((text) => Buffer.from(text)),
    ),
  );
}

it.each([PROOF, PROOF.replaceAll('\n', '\r\n\n'), '50 2 2 0 1 2 0\n90 0 50 3 4 0\n'])(
  'accepts %j, however it is cut into chunks',
  (proof) => {
    for (const length of [1, 2, 100]) expect(() => check(proof, CLAUSES, length)).not.toThrow();
  },
);

it.each([
  ['', /ends before the empty clause/],
  ['5 2 0 1 2 0\n', /ends before the empty clause/],
  [PROOF.slice(0, -3), /line 3 .* cut short/],
  ['5 0 0\n', /line 1 .* without a conflict/],
  ['5 0 1 2 3 4 0\n', /more than one literal/],
  ['5 2 0 1 0\n', /without a conflict/],
  ['5 2 0 1 5 0\n', /not there/],
  ['5 2 0 1 -2 0\n', /not there/],
  ['4 d 2 0\n5 2 0 1 2 0\n', /line 2 .* not there/],
  ['4 2 0 1 2 0\n', /not in order/],
  ['5 2 0 1 2 0\n5 0 5 3 4 0\n', /not in order/],
  ['5 77 2 0 1 2 0\n', /unknown variable/],
  ['5 2 0 1 2\n', /no step/],
  ['5 2 0 1 0 2 0\n', /no step/],
  ['5 2 0 1 2.0 0\n', /character/],
  ['5 4294967298 0 1 2 0\n', /out of range/],
  ['5 - 0 1 2 0\n', /out of range/],
])('rejects %j', (proof, cause) => {
  expect(() => check(proof)).toThrow(Rejection);
  expect(() => check(proof)).toThrow(cause);
});

it('derives no clause that a model of the given ones breaks', () => {
  const literal = fc.constantFrom(1, -1, 2, -2, 3, -3);
  const clause = fc.array(literal, { maxLength: 3 });
  const step = fc.tuple(clause, fc.array(fc.integer({ min: -4, max: 5 }), { maxLength: 4 }));
  let accepted = 0;
  const property = fc.property(
    fc.array(
      clause.filter(({ length }) => length > 0),
      { minLength: 5, maxLength: 5 },
    ),
    fc.array(step, { minLength: 30, maxLength: 30 }),
    (clauses, steps) => {
      const holds = (bits, literals) =>
        literals.some((each) => ((bits >> (Math.abs(each) - 1)) & 1) === Number(each > 0));
      const models = [0, 1, 2, 3, 4, 5, 6, 7].filter((bits) => clauses.every((each) => holds(bits, each)));
      const checker = new LratChecker();
      checker.assume(Int32Array.from(clauses.flatMap((each) => [...each, 0])));
      for (const [literals, hints] of steps) {
        try {
          checker.check(Int32Array.of(literals.length, hints.length, ...literals, ...hints));
        } catch (error) {
          if (error instanceof Rejection) continue;
          throw error;
        }
        accepted++;
        expect(models.filter((bits) => !holds(bits, literals))).toEqual([]);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1_000 });
  expect(accepted).toBeGreaterThan(1_000);
});

it('holds only the clauses that are not deleted', () => {
  let bytes = 0;
  const checker = new LratChecker((needed) => (bytes = needed));
  const wide = Array.from({ length: 500 }, (_, i) => i + 1);
  checker.assume(Int32Array.of(1, 0, ...wide, 0, -1, 0));
  for (let place = 1; place <= 10_000; place++)
    checker.check(Int32Array.of(wide.length, 1, ...wide, place > 1 ? 1 - place : 2, -1, 1 - place));
  checker.check(Int32Array.of(0, 2, 1, 3));
  checker.conclude();
  expect(bytes).toBeLessThan(200_000);
});
