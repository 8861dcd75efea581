// Well-known facts of floating-point arithmetic, and near misses of them. The prover was tuned on these too.
import { constant, Float, ite, literal, RNE, RoundingMode, RTN, RTP, RTZ } from 'anysmt';
import { type Claim, type FloatTerm, fails, holds } from './claim.js';

const square = (x: FloatTerm) => x.mul(x);
const floor = (x: FloatTerm) => x.roundToIntegral(RTN);
const distance = (x: FloatTerm, y: FloatTerm) => x.sub(y).abs();
const length = (x: FloatTerm, y: FloatTerm) => square(x).add(square(y)).sqrt();
const mode = constant('mode', RoundingMode);

export const order: Record<string, Claim> = {
  'lerp-starts': holds(({ a, b, x, within }) => [
    within(-100, 100, a, b),
    within(0, 1, x),
    a.le(b),
    a.add(x.mul(b.sub(a))).ge(a),
  ]),
  'lerp-grows': holds(({ a, b, x, y, within }) => [
    within(-100, 100, a, b),
    within(0, 1, x, y),
    a.le(b).and(x.le(y)),
    a.add(x.mul(b.sub(a))).le(a.add(y.mul(b.sub(a)))),
  ]),
  'squares-of-any': holds(({ x, y }) => [x.abs().le(y.abs()), square(x).le(square(y))]),
  'root-shrinks': holds(({ x }) => [x.ge(1), x.sqrt().le(x)]),
  'reciprocal-falls': holds(({ a, x, y }) => [a.gt(0), a.isFinite(), x.gt(0), x.le(y), a.div(y).le(a.div(x))]),
  'quotient-grows': holds(({ a, b, x, y, within }) => [
    within(1, 100, a, b, x, y),
    x.le(y).and(b.le(a)),
    x.div(a).le(y.div(b)),
  ]),
  'dot-product-grows': holds(({ a, b, c, x, y, z, within }) => [
    within(0, 100, a, b, c, x, y, z),
    a.le(b).and(x.le(y)),
    a
      .mul(x)
      .add(c.mul(a))
      .add(z)
      .le(y.mul(b).add(b.mul(c)).add(z)),
  ]),
  'fused-sum-grows': holds(({ a, c, x, y, within }) => [
    within(-100, 100, c, x, y),
    within(0, 100, a),
    x.le(y),
    a.fma(x, c, mode).le(a.fma(y, c, mode)),
  ]),
  'modes-enclose': holds(({ x, y, within }) => [
    within(1, 100, x, y),
    x
      .div(y, RTN)
      .le(x.div(y))
      .and(x.div(y).le(x.div(y, RTP))),
  ]),
  'geometric-mean': holds(({ x, y, within }) => {
    const mean = x.mul(y).sqrt();
    return [within(1, 100, x, y), x.le(y), x.le(mean).and(mean.le(y))];
  }),
  'hypotenuse-is-longest': holds(({ x, y, within }) => [within(1, 100, x, y), length(x, y).ge(x)]),
  'hypotenuse-underflows': fails(({ x, y, within }) => [within(0, 100, x, y), length(x, y).ge(x)]),
  'midpoint-by-difference': holds(({ a, b, within }) => {
    const middle = a.add(b.sub(a).div(2));
    return [within(-100, 100, a, b), a.le(b), a.le(middle).and(middle.le(b))];
  }),
  'midpoint-overflows': fails(({ a, b }) => [a.isFinite(), b.isFinite(), a.le(b), a.add(b).div(2).le(b)]),
  'times-the-reciprocal': holds(({ x, within, number }) => [within(1, 100, x), x.mul(number('1').div(x)).le(1)]),
  'logistic-map': holds(({ a, x, within, number }) => [
    within(0, 4, a),
    within(0, 1, x),
    within(0, 1, a.mul(x).mul(number('1').sub(x))),
  ]),
  'weight-of-three': holds(({ a, b, c, within }) => [within(0.1, 100, a, b, c), b.div(a.add(b).add(c)).le(1)]),
  'clamped-product': holds(({ a, x, within }) => [
    within(-100, 100, x),
    a.isNaN().not(),
    x.mul(a.max(-1).min(1)).abs().le(x.abs()),
  ]),
};

export const exactness: Record<string, Claim> = {
  'halves-add-up': holds(({ x, within }) => [within(1, 100, x), x.mul(0.5).add(x.mul(0.5)).eq(x)]),
  'scale-distributes': holds(({ x, y, within }) => [
    within(-100, 100, x, y),
    x
      .add(y)
      .mul(4)
      .eq(x.mul(4).add(y.mul(4))),
  ]),
  'scale-divides-out': holds(({ x, y, within }) => [within(1, 100, x, y), x.mul(8).div(y.mul(8)).eq(x.div(y))]),
  'root-of-a-multiple': holds(({ x, within }) => [within(0, 100, x), x.mul(4).sqrt().eq(x.sqrt().mul(2))]),
  'integer-remainder': holds(({ format, precision, vectors }) => {
    const [i, j] = vectors(Math.floor(precision / 2));
    return [
      j.eq(0).not(),
      i.unsignedToFloat(format).fmod(j.unsignedToFloat(format)).eq(i.urem(j).unsignedToFloat(format)),
    ];
  }),
  'signed-quotient': holds(({ format, precision, vectors }) => {
    const width = Math.floor(precision / 2);
    const [i, j] = vectors(width);
    const quotient = i.signedToFloat(format).div(j.signedToFloat(format));
    return [j.eq(0).not(), quotient.toSigned(width + 1, RTZ).eq(i.signExtend(1).sdiv(j.signExtend(1)))];
  }),
  'product-divides': holds(({ format, precision, vectors }) => {
    const [i, j] = vectors(Math.floor(precision / 2)).map((whole) => whole.unsignedToFloat(format));
    return [j.gt(0), i.mul(j).div(j).eq(i)];
  }),
  'root-of-a-whole-square': holds(({ format, precision, vectors }) => {
    const i = vectors(Math.floor(precision / 2))[0].unsignedToFloat(format);
    return [square(i).sqrt().eq(i)];
  }),
  'integers-distribute': holds(({ format, precision, vectors }) => {
    const [i, j, k] = vectors(Math.floor(precision / 3)).map((whole) => whole.unsignedToFloat(format));
    return [i.mul(j.add(k)).eq(i.mul(j).add(i.mul(k)))];
  }),
  'whole-floats-associate': holds(({ x, y, z, within }) => [
    within(-1000, 1000, x, y, z),
    ...[x, y, z].map((each) => floor(each).fpEq(each)),
    x
      .add(y)
      .add(z)
      .fpEq(x.add(y.add(z))),
  ]),
  'parts-add-up': holds(({ x, within }) => [within(0, 1e6, x), x.sub(floor(x)).add(floor(x)).fpEq(x)]),
  'magic-number': holds(({ x, format, precision, within }) => {
    const magic = literal(format, 2 ** (precision - 1));
    return [within(0, 1e6, x), x.add(magic).sub(magic).fpEq(x.roundToIntegral(RNE))];
  }),
  'error-of-a-product': holds(({ x, y, within }) => {
    const lost = x.fma(y, x.mul(y).neg());
    return [within(1, 100, x, y), x.mul(y).toReal().add(lost.toReal()).eq(x.toReal().mul(y.toReal()))];
  }),
  'narrow-product': holds(({ format, precision, within }) => {
    const narrow = Float(format.eb - 2, Math.floor(precision / 2));
    const [x, y] = ['x', 'y'].map((name) => constant(name, narrow).toFloat(format));
    return [within(-100, 100, x, y), x.fma(y, x.mul(y).neg()).isZero()];
  }),
  'difference-undoes': holds(({ x, y, within }) => [within(1, 2, x, y), x.sub(x.sub(y)).eq(y)]),
  'far-difference-undoes': fails(({ x, y, within }) => [within(1, 5, x, y), x.sub(x.sub(y)).eq(y)]),
  'over-itself': holds(({ x }) => [x.isFinite(), x.isZero().not(), x.div(x).eq(1)]),
};

export const symmetry: Record<string, Claim> = {
  'product-of-extrema': holds(({ x, y, within }) => [within(-100, 100, x, y), x.min(y).mul(x.max(y)).fpEq(x.mul(y))]),
  'quotient-of-magnitudes': holds(({ x, y }) => [x.abs().div(y.abs()).eq(x.div(y).abs())]),
  'distance-by-cases': holds(({ x, y }) => [ite(x.lt(y), y.sub(x), x.sub(y)).abs().eq(distance(y, x))]),
  'mirrored-modes': holds(({ x, y }) => [x.neg().mul(y, RTP).eq(x.mul(y, RTN).neg())]),
  'mirrored-wrongly': fails(({ x, y }) => [x.neg().mul(y, RTP).eq(x.mul(y, RTP).neg())]),
  'fused-factors-commute': holds(({ x, y, z }) => [
    x
      .neg()
      .fma(y.neg(), z, mode)
      .eq(y.fma(x, z, mode)),
  ]),
  'remainder-of-a-negation': holds(({ x, y }) => [x.neg().rem(y.abs()).eq(x.rem(y).neg())]),
  'remainder-twice': holds(({ x, y }) => [x.rem(y).rem(y).eq(x.rem(y))]),
  'modulo-twice': holds(({ x, y, within }) => [within(0, 1e6, x), within(1, 100, y), x.fmod(y).fmod(y).eq(x.fmod(y))]),
  'modulo-of-a-smaller': holds(({ x, y }) => [x.abs().lt(y.abs()), x.fmod(y).eq(x)]),
  'sorted-length': holds(({ x, y }) => [
    x.isNaN().not(),
    y.isNaN().not(),
    length(x.abs().max(y.abs()), x.abs().min(y.abs())).eq(length(x, y)),
  ]),
};

export const slack: Record<string, Claim> = {
  'sums-nearly-associate': holds(({ x, y, z, within, roundOffs }) => [
    within(-1, 1, x, y, z),
    distance(x.add(y).add(z), x.add(y.add(z))).le(roundOffs(8)),
  ]),
  'products-nearly-associate': holds(({ x, y, z, within, roundOffs }) => {
    const product = x.mul(y).mul(z);
    return [within(0.001, 1000, x, y, z), distance(product, x.mul(y.mul(z))).le(product.mul(roundOffs(8)))];
  }),
  'difference-of-squares': holds(({ x, y, within, roundOffs }) => [
    within(1, 2, x, y),
    distance(x.add(y).mul(x.sub(y)), square(x).sub(square(y))).le(roundOffs(16)),
  ]),
  'difference-of-squares-too-close': fails(({ x, y, within, roundOffs }) => [
    within(1, 2, x, y),
    distance(x.add(y).mul(x.sub(y)), square(x).sub(square(y))).le(roundOffs(3)),
  ]),
  'fractions-add': holds(({ a, b, x, y, within, roundOffs }) => [
    within(1, 2, a, b, x, y),
    distance(x.div(a).add(y.div(b)), x.mul(b).add(y.mul(a)).div(a.mul(b))).le(roundOffs(32)),
  ]),
  'unit-vector': holds(({ x, y, within, roundOffs }) => {
    const [u, v] = [x, y].map((each) => each.div(length(x, y)));
    return [within(1, 2, x, y), square(u).add(square(v)).sub(1).abs().le(roundOffs(16))];
  }),
  'root-of-a-product': holds(({ x, y, within, roundOffs }) => [
    within(1, 4, x, y),
    distance(x.mul(y).sqrt(), x.sqrt().mul(y.sqrt())).le(roundOffs(24)),
  ]),
  'arithmetic-mean-is-larger': holds(({ x, y, within, number }) => [
    within(1, 100, x, y),
    x
      .mul(y)
      .sqrt()
      .le(x.add(y).div(2).add(number('0.001'))),
  ]),
  'cauchy-schwarz': holds(({ a, b, x, y, within, number }) => [
    within(-1, 1, a, b, x, y),
    square(a.mul(x).add(b.mul(y))).le(
      square(a)
        .add(square(b))
        .mul(square(x).add(square(y)))
        .add(number('0.001')),
    ),
  ]),
  'newton-step': holds(({ a, x, within, number }) => [
    within(1, 4, a),
    within(1, 2, x),
    square(x.add(a.div(x)).div(2)).ge(a.sub(number('0.001'))),
  ]),
  'sine-polynomial': holds(({ x, within, number }) => {
    const cube = square(x).mul(x);
    return [
      within(-1.57, 1.57, x),
      x
        .sub(cube.div(6))
        .add(cube.mul(square(x)).div(120))
        .abs()
        .le(number('1.005')),
    ];
  }),
  'against-the-reals': holds(({ x, y, within, number, roundOffs }) => {
    const computed = x.mul(4).div(x.div(number('1.11')).add(y));
    const ideal = x.toReal().mul(4).div(x.toReal().div('1.11').add(y.toReal()));
    const [error, most] = [computed.toReal().sub(ideal), roundOffs(4).toReal()];
    return [within(0.1, 0.3, x), within(1, 2, y), error.le(most).and(error.neg().le(most))];
  }),
};
