import { ArrayOf, and, BitVec, Bool, constant, constantArray, literal } from '@anysmt/smt-core';
import { allValues, Evaluator, subterms } from '@anysmt/smt-core/backend';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { library, yices } from '../dist/index.js';

const Bit = BitVec(1);

/** Terms over one constant of each sort, so that every assignment can be tried. */
function terms(sort, depth: number) {
  const symbol = fc.constant(constant('c', sort));
  if (sort.kind !== 'Array')
    return fc.constantFrom(constant('c', sort), ...allValues(sort).map((v) => literal(sort, v)));
  const base = fc.oneof(symbol, { arbitrary: terms(sort.element, 1).map((v) => constantArray(sort, v)), weight: 3 });
  const stores = fc.array(fc.tuple(terms(sort.index, 1), terms(sort.element, 1)), { maxLength: depth });
  return fc.tuple(base, stores).map(([array, writes]) => writes.reduce((inner, [i, v]) => inner.store(i, v), array));
}

function formulas(sort) {
  const equation = fc.tuple(terms(sort, 4), terms(sort, 4)).map(([a, b]) => a.eq(b));
  const read = fc
    .tuple(terms(sort, 2), terms(sort.index, 1), terms(sort.element, 1))
    .map(([a, i, v]) => a.select(i).eq(v));
  const atom = fc
    .tuple(fc.oneof(equation, equation, read), fc.boolean())
    .map(([fact, holds]) => (holds ? fact : fact.not()));
  return fc.array(atom, { minLength: 1, maxLength: 3 }).map((atoms) => and(atoms));
}

function isSatisfiable(formula): boolean {
  const symbols = subterms([formula]).filter((term) => term.op === 'const');
  const assignments = symbols.reduce(
    (partial, symbol) => partial.flatMap((rows) => allValues(symbol.sort).map((value) => [...rows, [symbol, value]])),
    [[]],
  );
  return assignments.some((rows) => new Evaluator(new Map(rows)).get(formula));
}

describe.runIf(available(library))('emulated constant arrays agree with enumeration', () => {
  const sorts = [
    ArrayOf(Bool, Bit),
    ArrayOf(BitVec(2), Bool),
    ArrayOf(Bit, ArrayOf(Bit, Bit)),
    ArrayOf(ArrayOf(Bit, Bit), Bool),
  ];
  it.each(sorts.map((sort) => [String(sort), sort]))('on %s', async (_, sort) => {
    const solver = await yices().open();
    const agrees = fc.asyncProperty(formulas(sort), async (formula) => {
      expect(await solver.check({ assume: [formula] })).toMatchObject({
        status: isSatisfiable(formula) ? 'sat' : 'unsat',
      });
    });
    await fc.assert(agrees, { seed: 1, numRuns: 80, endOnFailure: true }).finally(() => solver.dispose());
  });
});
