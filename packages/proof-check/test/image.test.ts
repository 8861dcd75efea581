import { BitVec, Bool, constant, Float, ite, literal, RoundingMode } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { expect, test } from 'vitest';
import { image } from '../src/image.js';
import { allOf, isWithin } from '../src/sets.js';
import { forEveryBox, show } from './boxes.js';

const [x, y, z] = [...'xyz'].map((name) => constant(name, Float(2, 2)));
const [p, q] = [...'pq'].map((name) => constant(name, Bool));
const wide = constant('wide', Float(3, 3));
const [a, b] = [...'ab'].map((name) => constant(name, BitVec(3)));
const anyMode = constant('mode', RoundingMode);
const zero = ite(p, literal(x.sort, -0), literal(x.sort, 0));
const classes = ['isNaN', 'isInfinite', 'isZero', 'isNormal', 'isSubnormal', 'isNegative', 'isPositive'];

function expectEnclosed(term, operands, stride = undefined) {
  const escapes = [];
  const check = (box, results) => {
    const sets = image(term, (operand) => box[operands.indexOf(operand)] ?? allOf(operand.sort));
    const lost = results.find((result) => !sets.some((set) => isWithin(result, set)));
    if (lost) escapes.push(show({ box, lost }));
  };
  forEveryBox(term, operands, check, stride);
  expect(escapes.slice(0, 3)).toEqual([]);
}

const named = (operands, terms) => terms.map((term) => [`${term}`, term, operands]);

test.each([
  // Only rounding down gives a cancellation another sign.
  ...['RNE', 'RTN'].flatMap((mode) =>
    named(
      [x, y],
      ['add', 'sub', 'mul', 'div'].map((name) => x[name](y, mode)),
    ),
  ),
  ...['RNE', 'RNA', 'RTP', 'RTN', 'RTZ', anyMode].flatMap((mode) => [
    ...named(
      [wide],
      ['add', 'sub', 'mul', 'div'].map((name) => wide[name](wide, mode)),
    ),
    ...named([wide], [wide.sqrt(mode), wide.roundToIntegral(mode), wide.toFloat(x.sort, mode)]),
  ]),
  ...named(
    [x, y],
    ['lt', 'le', 'eq', 'fpEq', 'min', 'max', 'rem'].map((name) => x[name](y)),
  ),
  ...named([x], [...['lt', 'le', 'fpEq', 'min'].map((name) => x[name](x)), x.toFloat(wide.sort)]),
  ...named([wide], [wide.neg(), wide.abs(), ...classes.map((name) => wide[name]())]),
  ...named([x], [ite(x.isZero(), zero, x), ite(p, zero, x), ite(x.isNaN(), zero, x)]),
  ...named([p, x, y], [ite(p, x, y)]),
  ...named(
    [x, y],
    [x.lt(y), x.le(y), y.lt(x)].map((condition) => ite(condition, x, y)),
  ),
  ...named(
    [a, b],
    [
      ...'add sub mul udiv urem sdiv srem smod and or xor shl lshr ashr ult slt'
        .split(' ')
        .map((name) => make(`bv${name}`, [a, b])),
      a.eq(b),
      a.concat(b),
    ],
  ),
  ...named(
    [a],
    [
      a.not(),
      a.neg(),
      a.extract(1, 0),
      a.extract(2, 1),
      a.signExtend(2),
      make('fp.from_sbv', [anyMode, a], [3, 2]),
      make('fp.from_ubv', [anyMode, a], [2, 2]),
    ],
  ),
  ...named(
    [wide],
    [wide.toBits(), wide.toBits().extract(4, 2), wide.toBits().extract(1, 0), wide.toBits().extract(5, 5)],
  ),
  ...named(
    [wide],
    ['RNE', 'RTZ', anyMode].flatMap((mode) => [wide.toSigned(3, mode), wide.toUnsigned(3, mode)]),
  ),
  ...named([p, q], [p.not(), p.and(q), p.or(q), make('xor', [p, q]), make('=', [p, q])]),
  ...named(
    [p],
    ['fp.from_ubv', 'fp.from_sbv'].map((op) => make(op, [anyMode, constant('n', BitVec(3))], [3, 2])),
  ),
])('the image of %s holds every result, on the sets of a tiny format', (_, term, operands) => {
  expectEnclosed(term, operands);
});

test.each(['RNE', 'RTN', anyMode])('so does that of fma in mode %s', (mode) => {
  expectEnclosed(x.fma(y, z, mode), [x, y, z]);
});

test('so does that of a float that is put together from its fields', () => {
  const fields = [1, 2, 2].map((width, i) => constant(`field ${i}`, BitVec(width)));
  expectEnclosed(fields[0].concat(fields[1].concat(fields[2])).asFloat(Float(2, 3)), fields, () => 1);
});
