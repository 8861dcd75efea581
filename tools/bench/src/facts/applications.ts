// Claims of the kind that programs in four fields rest on.
import { ite, literal, RNE, RTN, RTZ } from 'anysmt';
import { type Claim, type FloatTerm, fails, holds } from './claim.js';

const square = (x: FloatTerm) => x.mul(x);
const squaredLength = (x: FloatTerm, y: FloatTerm) => square(x).add(square(y));
const floor = (x: FloatTerm) => x.roundToIntegral(RTN);
const variance = (a: FloatTerm, b: FloatTerm) =>
  squaredLength(a, b)
    .div(2)
    .sub(square(a.add(b).div(2)));

export const graphics: Record<string, Claim> = {
  smoothstep: holds(({ x, within, number }) => [
    within(0, 1, x),
    within(0, 1, square(x).mul(number('3').sub(x.mul(2)))),
  ]),
  'normalised-component': holds(({ x, y, within }) => [
    within(0.001, 1000, x, y),
    x.div(squaredLength(x, y).sqrt()).le(1),
  ]),
  'premultiplied-colour': holds(({ a, c, within }) => [within(0, 1, a, c), c.mul(a).le(a)]),
  'composited-alpha': holds(({ a, b, within, number }) => [within(0, 1, a, b), a.add(b.mul(number('1').sub(a))).le(1)]),
  'byte-round-trip': holds(({ format, vectors }) => {
    const [byte] = vectors(8);
    return [byte.unsignedToFloat(format).div(255).mul(255).toUnsigned(byte.sort.width, RNE).eq(byte)];
  }),
  'fraction-of-any': fails(({ x, within }) => [within(-100, 100, x), x.sub(floor(x)).lt(1)]),
  'fraction-of-a-positive': holds(({ x, within }) => [within(0, 1e6, x), x.sub(floor(x)).lt(1)]),
  'cross-product-turns': holds(({ a, b, x, y, within }) => [
    within(-1000, 1000, a, b, x, y),
    a
      .mul(y)
      .sub(b.mul(x))
      .fpEq(x.mul(b).sub(y.mul(a)).neg()),
  ]),
  'rotation-keeps-length': holds(({ a, b, x, y, within, number }) => [
    within(-1, 1, a, b, x, y),
    squaredLength(a, b).le(1),
    squaredLength(x, y).le(1),
    squaredLength(a.mul(x).sub(b.mul(y)), b.mul(x).add(a.mul(y))).le(number('1.01')),
  ]),
  'texel-index': holds(({ x, format, vectors }) => {
    const size = vectors(12)[0].unsignedToFloat(format);
    return [x.ge(0), x.lt(1), size.gt(0), floor(x.mul(size)).lt(size)];
  }),
};

export const money: Record<string, Claim> = {
  discount: holds(({ x, a, within }) => [within(0, 1e6, x), within(0, 1, a), x.sub(x.mul(a)).ge(0)]),
  interest: holds(({ x, a, within }) => [x.ge(0), within(0, 1, a), x.mul(a.add(1)).ge(x)]),
  'rounded-cents': holds(({ format, vectors }) => {
    const cents = vectors(20)[0].unsignedToFloat(format);
    return [cents.div(100).mul(100).roundToIntegral(RNE).eq(cents)];
  }),
  'truncated-cents': fails(({ format, vectors }) => {
    const cents = vectors(20)[0].unsignedToFloat(format);
    return [floor(cents.div(100).mul(100)).eq(cents)];
  }),
  'cents-associate': holds(({ format, precision, vectors }) => {
    const [i, j, k] = vectors(precision - 3).map((cents) => cents.signedToFloat(format));
    return [
      i
        .add(j)
        .add(k)
        .eq(i.add(j.add(k))),
    ];
  }),
  'share-of-a-total': holds(({ a, b, x, within }) => [
    within(0.01, 1000, a, b),
    within(0, 1e6, x),
    x.mul(a.div(a.add(b))).le(x),
  ]),
  'exchange-and-back': holds(({ a, x, within, roundOffs }) => [
    within(1, 1000, x),
    within(0.5, 2, a),
    x
      .mul(a)
      .div(a)
      .sub(x)
      .abs()
      .le(x.mul(roundOffs(4))),
  ]),
  'running-mean': holds(({ a, c, x, within }) => {
    const mean = a.add(x.sub(a).div(c));
    return [within(0, 1000, a, x), within(2, 1e6, c), a.le(x), a.le(mean).and(mean.le(x))];
  }),
  'progressive-tax': holds(({ x, y, within, number }) => {
    const tax = (income: FloatTerm) =>
      ite(income.le(1000), income.mul(number('0.1')), income.sub(1000).mul(number('0.3')).add(100));
    return [within(0, 1e6, x, y), x.le(y), tax(x).le(tax(y))];
  }),
  instalments: holds(({ format, precision, vectors }) => {
    const [total, count] = vectors(Math.floor(precision / 3)).map((whole) => whole.unsignedToFloat(format));
    return [count.gt(0), floor(total.div(count)).mul(count).add(total.fmod(count)).eq(total)];
  }),
};

export const control: Record<string, Claim> = {
  'low-pass': holds(({ x, y, within }) => [within(-1, 1, x, y), within(-1, 1, y.mul(0.75).add(x.mul(0.25)))]),
  'variable-gain': holds(({ a, x, y, within }) => [
    within(-1, 1, x, y),
    within(0, 1, a),
    within(-1.001, 1.001, y.add(a.mul(x.sub(y)))),
  ]),
  'kalman-variance': holds(({ a, b, within, number }) => {
    const next = number('1')
      .sub(a.div(a.add(b)))
      .mul(a);
    return [within(0, 100, a), within(0.001, 100, b), next.ge(0).and(next.le(a))];
  }),
  'energy-falls': holds(({ x, y, within, number }) => {
    const [own, other] = [number('0.9'), number('0.2')];
    const next = squaredLength(x.mul(own).add(y.mul(other)), y.mul(own).sub(x.mul(other)));
    return [within(-10, 10, x, y), next.le(squaredLength(x, y).add(number('0.001')))];
  }),
  'rate-limit': holds(({ x, y, within, number }) => {
    const next = y.add(x.sub(y).max(-0.5).min(0.5));
    return [within(-1000, 1000, x, y), next.sub(y).abs().le(number('0.501'))];
  }),
  'compensated-sum': holds(({ a, b, within }) => {
    const sum = a.add(b);
    const lost = b.sub(sum.sub(a));
    return [
      within(-1e6, 1e6, a, b),
      a.abs().ge(b.abs()),
      sum.toReal().add(lost.toReal()).eq(a.toReal().add(b.toReal())),
    ];
  }),
  'variance-is-positive': fails(({ a, b, within }) => [within(-10, 10, a, b), variance(a, b).ge(0)]),
  'variance-is-nearly-positive': holds(({ a, b, within, roundOffs }) => [
    within(-10, 10, a, b),
    variance(a, b).ge(roundOffs(-4096)),
  ]),
  'wrapped-angle': holds(({ x, within, number }) => [
    within(-1000, 1000, x),
    x.rem(number('6.283185307179586').neg()).abs().le(number('6.283185307179586').div(2)),
  ]),
  'euclidean-modulo': holds(({ x, y, within }) => {
    const rest = x.fmod(y).add(y).fmod(y);
    return [within(-1e6, 1e6, x), within(0.5, 100, y), rest.ge(0).and(rest.lt(y))];
  }),
};

/** Rewrites like those of LLVM's InstCombine, on all floats. */
export const rewrites: Record<string, Claim> = {
  'quotient-of-negations': holds(({ x, y }) => [x.neg().div(y.neg()).eq(x.div(y))]),
  'square-of-a-magnitude': holds(({ x }) => [square(x.abs()).eq(square(x))]),
  'subtracted-negation': holds(({ x, y, z }) => [x.sub(y.neg().mul(z)).eq(x.add(y.mul(z)))]),
  'negated-difference': fails(({ x, y }) => [x.sub(y).neg().eq(y.sub(x))]),
  'product-of-a-selection': holds(({ a, b, x, y, z }) => [
    ite(a.lt(b), x, y)
      .mul(z)
      .eq(ite(a.lt(b), x.mul(z), z.mul(y))),
  ]),
  'sum-of-extrema': holds(({ x, y }) => [x.maximum(y).add(x.minimum(y)).eq(x.add(y))]),
  'exact-reciprocal': holds(({ x, format }) => [x.div(4).eq(x.mul(literal(format, 0.25)))]),
  'product-of-signed-integers': fails(({ format, vectors }) => {
    const [i, j] = vectors(8);
    const product = i.signExtend(8).mul(j.signExtend(8));
    return [i.signedToFloat(format).mul(j.signedToFloat(format)).eq(product.signedToFloat(format))];
  }),
  'sum-of-signed-integers': holds(({ format, precision, vectors }) => {
    const [i, j] = vectors(precision - 1);
    const sum = i.signedToFloat(format).add(j.signedToFloat(format));
    return [sum.toSigned(precision, RTZ).eq(i.signExtend(1).add(j.signExtend(1)))];
  }),
  'modulo-of-a-negation': holds(({ x, y }) => [x.neg().fmod(y).eq(x.fmod(y).neg())]),
};
