// Claims that follow from a few properties of rounding: order, exactness, symmetry and the size of the error.
import { ite, RTN } from 'anysmt';
import { type Claim, type FloatTerm, fails, holds, type Vocabulary } from './claim.js';

const square = (x: FloatTerm) => x.mul(x);
const floor = (x: FloatTerm) => x.roundToIntegral(RTN);

const scales =
  (least: number) =>
  ({ x, y, within }: Vocabulary) => [within(least, 10, x, y), x.mul(8).mul(y).eq(x.mul(y).mul(8))];

export const rounding: Record<string, Claim> = {
  'inverse-lerp': holds(({ a, b, x, within }) => [
    within(-100, 100, a, b),
    a.le(x).and(x.le(b), a.lt(b)),
    x.sub(a).div(b.sub(a)).le(1),
  ]),
  'shrink-twice': holds(({ a, b, x, within }) => [within(0, 1, a, b), within(0, 100, x), x.mul(a).mul(b).le(x)]),
  midpoint: holds(({ a, b, within }) => {
    const middle = a.add(b).div(2);
    return [within(-100, 100, a, b), a.le(b), a.le(middle).and(middle.le(b))];
  }),
  'bucket-order': holds(({ a, b, x, y, within }) => {
    const bucket = (value: FloatTerm) => floor(value.sub(a).div(b));
    return [within(0, 100, a, y), within(1, 100, b), a.le(x), x.le(y), bucket(x).le(bucket(y))];
  }),
  'monotonic-neuron': holds(({ a, b, c, x, y, within }) => {
    const neuron = (input: FloatTerm) => b.mul(ite(a.mul(input).add(c).lt(0), 0, a.mul(input).add(c)));
    return [within(-10, 10, x, y, c), within(0, 10, a, b), x.le(y), neuron(x).le(neuron(y))];
  }),
  'longer-hypotenuse': holds(({ x, y, within }) => [
    within(-100, 100, x, y),
    square(x)
      .sqrt()
      .le(square(x).add(square(y)).sqrt()),
  ]),
  'integer-product': holds(({ format, precision, vectors }) => {
    const width = Math.floor(precision / 2);
    const [i, j] = vectors(width);
    const product = i.zeroExtend(width).mul(j.zeroExtend(width));
    return [i.unsignedToFloat(format).mul(j.unsignedToFloat(format)).eq(product.unsignedToFloat(format))];
  }),
  'integer-quotient': holds(({ format, precision, vectors }) => {
    const [i, j] = vectors(Math.floor(precision / 3));
    const quotient = i.unsignedToFloat(format).div(j.unsignedToFloat(format));
    return [j.eq(0).not(), floor(quotient).eq(i.udiv(j).unsignedToFloat(format))];
  }),
  'close-difference': holds(({ x, y, within }) => [
    within(1, 100, y),
    y
      .div(2)
      .le(x)
      .and(x.le(y.mul(2))),
    x.sub(y).add(y).eq(x),
  ]),
  'scale-commutes': holds(scales(1)),
  'root-of-a-square': holds(({ x, within }) => [within(1, 100, x), square(x).sqrt().eq(x)]),
  'sorted-product': holds(({ x, y }) => [
    ite(x.lt(y), x, y)
      .mul(ite(x.lt(y), y, x))
      .eq(x.mul(y)),
  ]),
  'product-of-magnitudes': holds(({ x, y }) => [x.abs().mul(y.abs()).eq(x.mul(y).abs())]),
  'distance-both-ways': holds(({ a, b, x, y }) => {
    const length = (one: FloatTerm, other: FloatTerm) => square(one).add(square(other)).sqrt();
    return [length(a.sub(b), x.sub(y)).eq(length(y.sub(x), b.sub(a)))];
  }),
  'remainder-by-a-negative': holds(({ x, y }) => [x.rem(y.neg()).eq(x.rem(y))]),
  'filter-invariant': holds(({ a, b, x, within, number }) => {
    const form = (p: FloatTerm, q: FloatTerm) =>
      square(p)
        .sub(p.mul(q).mul(1.5))
        .add(square(q).mul(number('0.7')));
    const next = a
      .mul(1.5)
      .sub(b.mul(number('0.7')))
      .add(x);
    return [within(-100, 100, a, b), within(-1, 1, x), form(a, b).le(100), form(next, a).le(100)];
  }),
  'nearly-distributes': holds(({ a, b, x, within, roundOffs }) => {
    const gap = x.mul(a.add(b)).sub(x.mul(a).add(x.mul(b)));
    return [within(1, 2, x, a, b), gap.abs().le(roundOffs(32))];
  }),
  horner: holds(({ a, b, x, within, roundOffs }) => {
    const [nested, expanded] = [a.mul(x).add(b).mul(x), a.mul(square(x)).add(b.mul(x))];
    return [within(0, 1, x, a, b), nested.sub(expanded).abs().le(roundOffs(16))];
  }),
  'lerp-overshoots': fails(({ a, b, x, within }) => [
    within(-100, 100, a, b),
    a.le(b),
    within(0, 1, x),
    a.add(x.mul(b.sub(a))).le(b),
  ]),
  'scale-underflows': fails(scales(-10)),
};
