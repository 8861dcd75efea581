import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UnionOf } from '../../anysmt/dist/datatypes.js';
import {
  and,
  constant,
  createSolver,
  evaluate,
  Float,
  FloatValue,
  ite,
  literal,
  RoundingMode,
} from '../../anysmt/dist/index.js';
import { SeqOf } from '../../anysmt/dist/strings.js';
import { box, boxFor, unbox, unboxValue } from '../src/datatypes/float-boxes.js';

it.each([Float(2, 2), Float(2, 3), Float(3, 4), Float(4, 2)])(
  'the boxes and the floats of %s correspond one to one',
  (format) => {
    const boxes = new Set();
    const floats = new Set();
    for (let bits = 0n; bits < 1n << BigInt(format.eb + format.sb); bits++) {
      const float = literal(format, FloatValue.fromBits(format, bits));
      const held = evaluate(box(float));
      expect(literal(format, evaluate(unbox(format, box(float))))).toBe(float);
      expect(literal(format, unboxValue(format, held))).toBe(float);
      boxes.add(literal(boxFor(format), held));
      floats.add(float);
    }
    const allBoxes = boxFor(format).variants.reduce((sum, { fields }) => sum + 2 ** (fields[0]?.sort.width ?? 0), 0);
    expect([boxes.size, allBoxes]).toEqual([floats.size, floats.size]);
  },
);

it.each(['RNE', 'RNA', 'RTP', 'RTN', 'RTZ'])('%s comes out of its box', (mode) => {
  expect(evaluate(unbox(RoundingMode, box(literal(RoundingMode, mode))))).toBe(mode);
});

// A `sat` is checked anyway, so this looks for a wrong `unsat`: each query states what some values make true.
it('what holds of some lists and sequences of floats is satisfiable', { timeout: 300_000 }, async () => {
  const format = Float(2, 3);
  const List = UnionOf('List', { nil: {}, cons: { head: format, tail: 'List' } });
  const [x, list, other, row] = [
    constant('x', format),
    constant('list', List),
    constant('other', List),
    constant('row', SeqOf(format)),
  ];
  const cons = (head, tail) => literal(List, { kind: 'cons', head, tail });
  const headOr = (of, otherwise) => ite(of.is('cons'), of.get('head'), otherwise);
  const floats = [
    x,
    x.neg(),
    headOr(list, x),
    headOr(other, x.add(x)),
    ite(row.length().gt(0), row.nth(0), x),
    ite(row.length().gt(1), row.nth(1), x),
  ];
  const lists = [list, other, ite(list.is('cons'), list.get('tail'), list), ...floats.map((head) => cons(head, other))];
  const pairs = (terms, relate) => terms.flatMap((a, i) => terms.slice(0, i).map((b) => relate(a, b)));
  const atoms = [
    ...pairs(lists, (a, b) => a.eq(b)),
    ...pairs(floats, (a, b) => a.eq(b)),
    ...pairs(floats, (a, b) => a.lt(b)),
    ...floats.flatMap((float) => [float.isNaN(), float.isNegative(), float.isSubnormal(), float.isInfinite()]),
    row.substr(0, 1).eq(row.substr(1, 1)),
  ];
  const float = fc.bigInt(0n, 31n).map((bits) => FloatValue.fromBits(format, bits));
  const several = fc.array(float, { maxLength: 2 });
  const listOf = several.map((heads) => heads.reduce((tail, head) => ({ kind: 'cons', head, tail }), { kind: 'nil' }));
  await using solver = await createSolver({ backend: 'z3', fp: 'fp2bv', config: false, timeoutMs: 5000 });
  let models = 0;
  const runs = Number(process.env.DATATYPE_ROUNDS ?? 25);
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(float, listOf, listOf, several),
      fc.subarray(atoms, { maxLength: 15 }),
      async (values, chosen) => {
        const assignment = [x, list, other, row].map((each, i) => [each, values[i]]);
        const { status } = await solver.check({
          assume: [and(chosen.map((atom) => (evaluate(atom, assignment) ? atom : atom.not())))],
        });
        expect(status).not.toBe('unsat');
        if (status === 'sat') models++;
      },
    ),
    { seed: 1, numRuns: runs },
  );
  expect(models).toBeGreaterThan(runs / 2);
});
