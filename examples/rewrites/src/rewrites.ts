// Rewrites that LLVM's InstCombine makes or refuses, and that WebAssembly's test suite forbids or permits.
import { type Float, Float32, Float64, Float128 } from 'anysmt';
import type { Machine, MachineFloat } from 'anysmt/machine';

export interface Inputs {
  readonly x: MachineFloat;
  readonly y: MachineFloat;
  readonly z: MachineFloat;
  readonly select: Machine['select'];
  /** A number in the format of the inputs. */
  readonly number: (value: number) => MachineFloat;
}

export type Rewrite = (inputs: Inputs) => readonly [source: MachineFloat, target: MachineFloat];

const formatOf = (x: MachineFloat) => x.value.sort;
const widened = (x: MachineFloat) => x.toFloat<Float>(formatOf(x) === Float32 ? Float64 : Float128);

export const rewrites: Readonly<Record<string, Rewrite>> = {
  'x + 0 → x': ({ x }) => [x.add(0), x],
  'x + -0 → x': ({ x }) => [x.add(-0), x],
  'x * 1 → x': ({ x }) => [x.mul(1), x],
  'x * -1 → -x': ({ x }) => [x.mul(-1), x.neg()],
  '-0 - x → -x': ({ x, number }) => [number(-0).sub(x), x.neg()],
  'x - x → 0': ({ x, number }) => [x.sub(x), number(0)],
  'x * 0 → 0': ({ x, number }) => [x.mul(0), number(0)],
  'x / x → 1': ({ x, number }) => [x.div(x), number(1)],
  'x * 2 → x + x': ({ x }) => [x.mul(2), x.add(x)],
  'x / 4 → x * 0.25': ({ x }) => [x.div(4), x.mul(0.25)],
  'x / 3 → x * (1 / 3)': ({ x, number }) => [x.div(3), x.mul(number(1).div(3))],
  'x + y → y + x': ({ x, y }) => [x.add(y), y.add(x)],
  'x + -y → x - y': ({ x, y }) => [x.add(y.neg()), x.sub(y)],
  '-x * -y → x * y': ({ x, y }) => [x.neg().mul(y.neg()), x.mul(y)],
  '-x / -y → x / y': ({ x, y }) => [x.neg().div(y.neg()), x.div(y)],
  '-(x * y) → -x * y': ({ x, y }) => [x.mul(y).neg(), x.neg().mul(y)],
  '-(x - y) → y - x': ({ x, y }) => [x.sub(y).neg(), y.sub(x)],
  '|x| * |x| → x * x': ({ x }) => [x.abs().mul(x.abs()), x.mul(x)],
  '|x| * |y| → |x * y|': ({ x, y }) => [x.abs().mul(y.abs()), x.mul(y).abs()],
  '|-x| → |x|': ({ x }) => [x.neg().abs(), x.abs()],
  'copysign(x, |y|) → |x|': ({ x, y }) => [x.copySign(y.abs()), x.abs()],
  '(x + y) + z → x + (y + z)': ({ x, y, z }) => [x.add(y).add(z), x.add(y.add(z))],
  'x * y + z → fma(x, y, z)': ({ x, y, z }) => [x.mul(y).add(z), x.fma(y, z)],
  'fma(x, 1, y) → x + y': ({ x, y }) => [x.fma(1, y), x.add(y)],
  'fma(x, y, -0) → x * y': ({ x, y }) => [x.fma(y, -0), x.mul(y)],
  'sqrt(x * x) → |x|': ({ x }) => [x.mul(x).sqrt(), x.abs()],
  'x < y ? x : y → min(x, y)': ({ x, y, select }) => [select(x.lt(y).value, x, y), x.min(y)],
  'x < 0 ? -x : x → |x|': ({ x, select }) => [select(x.lt(0).value, x.neg(), x), x.abs()],
  'ceil(floor(x)) → floor(x)': ({ x }) => [x.roundToIntegral('RTN').roundToIntegral('RTP'), x.roundToIntegral('RTN')],
  'narrow(widen(x) * widen(y)) → x * y': ({ x, y }) => [widened(x).mul(widened(y)).toFloat(formatOf(x)), x.mul(y)],
};
