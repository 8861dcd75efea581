import { Bool, Float } from '@anysmt/smt-core';
import { auxiliary, Evaluator, rewrite, subterms } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { LoweredStack } from '../src/lowered-stack.js';
import { Encoding } from '../src/lowering/encoding.js';
import { formulaMaker } from './random.js';

const rounds = Number(process.env.FP2BV_ROUNDS ?? 25);
const { signal } = new AbortController();

/** The values of the constants in every model of the lowered stack, and in every model of the original. */
async function modelsOf(stack, scopes, { constants, values }) {
  const lowered = (await stack.lower({ scopes, assumptions: [], wantsCore: false, signal })).scopes.flat();
  const [before, after] = [new Set(), new Set()];
  const zeroSigns = constants.map((x) => auxiliary('negativeZero', Bool, x));
  const bits = constants.map((x) => auxiliary(`${x.name}.bits`, x.toBits().sort, x));
  const holds = (formulas, assignment) => {
    const evaluator = new Evaluator(assignment);
    return formulas.every((formula) => evaluator.get(formula));
  };
  const unknowns = subterms(lowered).filter((term) => term.op === 'const');
  expect([...bits, ...zeroSigns]).toEqual(expect.arrayContaining(unknowns));
  for (const point of values.flatMap((x) => values.map((y) => [x, y]))) {
    if (holds(scopes.flat(), new Map(constants.map((x, i) => [x, point[i]])))) before.add(point.join());
    const encoded = new Map(
      point.flatMap((value, i) => [
        [constants[i], value],
        [bits[i], value.bits],
        [zeroSigns[i], value.negative],
      ]),
    );
    if (!holds(lowered, encoded)) continue;
    const lifted = await stack.lift(encoded, signal);
    after.add(constants.map((x) => lifted.get(x)).join());
  }
  return { before: [...before].sort(), after: [...after].sort() };
}

test.each([Float(2, 2), Float(2, 3), Float(3, 2)].map((format) => [`${format}`, format]))(
  'bounds, definitions and identities keep exactly the models of a stack of %s',
  async (_, format) => {
    for (let seed = 0; seed < rounds; seed++) {
      const maker = formulaMaker(format, seed * 7919 + format.sb);
      const stack = new LoweredStack(new Encoding(undefined));
      const scopes = [[]];
      for (let step = 0; step < 3; step++) {
        if (maker.below(2) && scopes.length > 1) scopes.pop();
        if (maker.below(2)) scopes.push([]);
        for (let more = 1 + maker.below(3); more > 0; more--) {
          scopes.at(-1).push(rewrite(maker.formula()));
          maker.grow();
        }
        const { before, after } = await modelsOf(stack, scopes, maker);
        expect(after, scopes.map((scope) => scope.join('\n')).join('\npush\n')).toEqual(before);
      }
    }
  },
);
