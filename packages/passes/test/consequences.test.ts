import { Bool, constant } from '@anysmt/smt-core';
import { Evaluator, make, Pacer } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { chooser } from '../../proof-check/test/planted.js';
import { consequences, independentParts } from '../src/index.js';

const atoms = [...'pqrst'].map((name) => constant(name, Bool));
const [p, q, r, s, t] = atoms;

test('a chain of guarded definitions is followed', async () => {
  const found = await consequences([p, p.not().or(q.xor(r)), q.or(p.not())], new Pacer());
  expect(found).toEqual(expect.arrayContaining([q, r.not()]));
});

test('what all cases of a disjunction share follows from it', async () => {
  expect(await consequences([p.and(q).or(p.and(r).and(s))], new Pacer())).toEqual([p]);
});

test('all that is found holds in every model', async () => {
  const evaluators = Array.from(
    { length: 32 },
    (_, bits) => new Evaluator(new Map(atoms.map((atom, i) => [atom, ((bits >> i) & 1) === 1]))),
  );
  let count = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const { below, pick } = chooser(seed);
    const pool = [...atoms];
    for (let more = 8; more > 0; more--) {
      const [op, arity] = pick([
        ['not', 1],
        ['and', 2],
        ['or', 2],
        ['and', 3],
        ['or', 3],
        ['xor', 2],
        ['ite', 3],
      ]);
      pool.push(
        make(
          op,
          Array.from({ length: arity }, () => pick(pool)),
        ),
      );
    }
    const assertions = Array.from({ length: 1 + below(3) }, () => (below(3) ? pick(pool) : pick(pool).not()));
    const found = await consequences(assertions, new Pacer());
    const models = evaluators.filter((evaluator) => assertions.every((formula) => evaluator.get(formula)));
    expect(
      found.filter((formula) => models.some((model) => !model.get(formula))),
      assertions.join('\n'),
    ).toEqual([]);
    if (models.length > 0) count += found.length;
  }
  expect(count).toBeGreaterThan(200);
});

test('formulas that share a symbol, through however many others, are one part', async () => {
  const formulas = [p.or(q), s, q.or(r), r.or(t)];
  const [wanted, rest] = await independentParts(formulas, (formula) => formula !== formulas[3], new Pacer());
  expect(wanted).toEqual({ formulas: [s], symbols: [s] });
  expect(rest.formulas).toEqual([formulas[0], formulas[2], formulas[3]]);
});
