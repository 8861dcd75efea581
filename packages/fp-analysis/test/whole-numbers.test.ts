import { BitVec, constant, Float, literal } from '@anysmt/smt-core';
import { allValues, Evaluator, modeNames, subterms } from '@anysmt/smt-core/backend';
import { Trail } from '@anysmt/smt-core/internal';
import { expect, test } from 'vitest';
import { Identities } from '../src/simplify.js';

const restated = (term) => new Identities(new Trail(), true).termFor(term);

function termsOver(format, i, j) {
  const floatsOf = (bits) => [
    bits.signedToFloat(format),
    bits.unsignedToFloat(format),
    bits.signedToFloat(format).neg(),
  ];
  const literals = [0, -0, 3, -2, 0.5].map((number) => literal(format, number));
  return floatsOf(i).flatMap((x) => [
    ...[1, 2, 3, 4].flatMap((width) => [x.toSigned(width), x.toUnsigned(width), x.roundToIntegral('RTP')]),
    ...[...floatsOf(j), ...literals].flatMap((y) => [
      ...[x.lt(y), x.le(y), x.fpEq(y), x.eq(y), x.add(y).add(x).mul(y)],
      ...modeNames.flatMap((mode) => [
        x.add(y, mode),
        x.sub(y, mode),
        x.mul(y, mode),
        x.div(y, mode).roundToIntegral('RTZ'),
      ]),
    ]),
  ]);
}

test.each([
  [Float(3, 3), 3, 2],
  [Float(3, 4), 3, 3],
  [Float(4, 4), 4, 3],
  [Float(4, 6), 3, 3],
  [Float(2, 4), 2, 1],
])('in %s, on vectors of %i and %i bits, every input gives the same result', (format, ...widths) => {
  const [i, j] = widths.map((width, position) => constant(`v${position}`, BitVec(width)));
  const pairs = termsOver(format, i, j).map((term) => [term, restated(term)]);
  for (const x of allValues(i.sort)) {
    for (const y of allValues(j.sort)) {
      const evaluator = new Evaluator(new Map().set(i, x).set(j, y));
      const wrong = pairs.find(([term, other]) => `${evaluator.get(term)}` !== `${evaluator.get(other)}`);
      expect(wrong && `${wrong[0]} at ${x}, ${y}`).toBeUndefined();
    }
  }
});

test('exact arithmetic on integers leaves no float', () => {
  const [i, j] = [...'ij'].map((name) => constant(name, BitVec(16)).unsignedToFloat(Float(11, 53)));
  expect(subterms([restated(i.mul(j).sub(i).add(7).lt(j))]).filter(({ sort }) => sort.kind === 'Float')).toEqual([]);
});
