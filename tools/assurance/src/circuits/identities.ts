// The shapes that fp2bv simplifies before it builds circuits.
import { Float, literal, RNE, RTN, type Term } from '@anysmt/smt-core';
import { allValues } from '@anysmt/smt-core/backend';
import { classesOf, comparisonsOf, mode, nameOf, type Operation, operandsOf } from './operations.js';

/** With `wide` the narrowest format in which rounding twice is taken to be harmless, and with those just short of it. */
export function identitiesOn(format: Float, wide: Float): Operation[] {
  const [x, y] = operandsOf(format);
  const identity = (name: string, terms: Term[]): Operation => ({
    name: `${nameOf(format)} ${name}`,
    kind: 'identity',
    format,
    terms,
    flags: [],
  });
  const inAndBack = (between: Float) => {
    const [a, b] = [x.toFloat(between), y.toFloat(between)];
    const results = [a.add(b), a.sub(b), a.mul(b), a.div(b), a.sqrt(), a.mul(1.5), a.add(0.1)];
    return identity(
      `arithmetic in ${nameOf(between)}`,
      results.map((result) => result.toFloat(format)),
    );
  };
  const next = Float(format.eb + 1, format.sb + 1);
  const [a, b] = [x.toFloat(next, mode), y.toFloat(next, mode)];
  const widened = x.toFloat(next);
  const zeros = [0, -0].map((zero) => literal(format, zero));
  const [bits, otherBits] = [x.toBits(), y.toBits()];
  const sign = 1n << BigInt(format.eb + format.sb - 1);
  return [
    identity('repeated operands', [x.add(x, mode), x.sub(x, mode), x.mul(x, mode), ...comparisonsOf(x, x)]),
    identity('swapped operands', [x.add(y, mode), y.add(x, mode), x.mul(y, mode), y.mul(x, mode)]),
    identity('units and zeros', [
      ...[1, -1].flatMap((unit) => [x.mul(unit, mode), x.div(unit, mode)]),
      ...zeros.flatMap((zero) => [x.add(zero, RNE), x.add(zero, RTN), x.fma(y, zero, mode)]),
    ]),
    identity(
      'sums with products by zero',
      zeros.flatMap((zero) => [
        x.add(y.mul(zero, mode), mode).add(y, mode),
        y.add(zero, mode).add(x.mul(0).add(x, mode), mode),
        x.add(y.mul(zero), RTN).add(y, RNE),
      ]),
    ),
    identity(
      'bits that are written back',
      [
        bits.and(sign - 1n),
        bits.or(sign),
        bits.xor(sign),
        bits.xor(sign + 1n),
        bits.add(sign / 2n),
        bits.and(sign - 1n).or(otherBits.and(sign)),
        bits.and(-2).add(otherBits.and(1)),
      ].map((word) => word.asFloat(format)),
    ),
    ...[wide, Float(wide.eb - 1, wide.sb), Float(wide.eb, wide.sb - 1)].map(inAndBack),
    identity('after widening', [
      ...[a.neg(), a.abs(), a.toFloat(format, mode), a.toFloat(Float(2, 2), mode), ...comparisonsOf(a, b)],
      ...classesOf(a),
    ]),
    identity(
      'widened, against each literal',
      allValues(next).flatMap((value) => comparisonsOf(widened, literal(next, value as never))),
    ),
  ];
}
