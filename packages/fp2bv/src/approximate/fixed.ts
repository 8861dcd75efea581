// Fixed-point numbers with a static bound on their error. They need no shifters and no rounders.
import { type Bit, highBits, times, widthOf } from '../circuit/bits.js';
import { Ranged } from '../circuit/ranged.js';
import { SLACK } from './bounds.js';

/** A real number within `radius` of `count × 2^unit + offset`. */
export interface Fixed {
  readonly count: Ranged;
  readonly unit: number;
  readonly offset: number;
  readonly radius: number;
}

const NONE = Ranged.constant(0);

/** The largest magnitude of the parts that the centre is summed from. */
const reach = (x: Fixed) => Math.max(-Number(x.count.min), Number(x.count.max)) * 2 ** x.unit + Math.abs(x.offset);

/** The least and the greatest centre. */
const extent = ({ count, unit, offset }: Fixed) => [count.min, count.max].map((n) => Number(n) * 2 ** unit + offset);

const magnitude = (x: Fixed) => Math.max(...extent(x).map(Math.abs)) + reach(x) * SLACK;

/** Widens the bound by `error`, and by what computing it and the offset in doubles may have lost. */
export const blurred = (x: Fixed, error: number): Fixed => ({
  ...x,
  radius: (x.radius + error) * (1 + SLACK) + reach(x) * SLACK,
});

export const known = (value: number, radius = 0): Fixed => ({ count: NONE, unit: 0, offset: value, radius });

export const negated = (x: Fixed): Fixed => ({ ...x, count: x.count.negated(), offset: -x.offset });

/** The same number with a count that starts at zero and is no finer than `2^unit`. */
export function coarsened(x: Fixed, unit: number): Fixed {
  const { bits, base, min, max } = x.count;
  const dropped = Math.min(Math.max(0, unit - x.unit), widthOf(bits));
  const [kept, by] = [widthOf(bits) - dropped, BigInt(dropped)];
  const count =
    kept > 0 && min < max ? Ranged.unsigned(highBits(bits, kept)).within((min - base) >> by, (max - base) >> by) : NONE;
  const lost = min < max ? ((2 ** dropped - 1) * 2 ** x.unit) / 2 : 0;
  const offset = x.offset + Number(min < max ? base : min) * 2 ** x.unit + lost;
  return blurred({ count, unit: x.unit + dropped, offset, radius: x.radius }, lost + reach(x) * SLACK);
}

/** The counts of two numbers in one unit, which is no finer than `2^finest`. */
function inOneUnit(a: Fixed, b: Fixed, finest: number): [Fixed, Fixed] {
  const both = [coarsened(a, finest), coarsened(b, finest)];
  const symbolic = both.filter((x) => !x.count.isConstant);
  const unit = symbolic.length > 0 ? Math.min(...symbolic.map((x) => x.unit)) : finest;
  const [x, y] = both.map((n) =>
    n.count.isConstant
      ? { ...known(extent(n)[0], n.radius), unit }
      : { ...n, unit, count: n.count.doubled(n.unit - unit) },
  );
  return [x, y];
}

export function sum(a: Fixed, b: Fixed, finest: number): Fixed {
  const [x, y] = inOneUnit(a, b, finest);
  const total = { count: x.count.plus(y.count), unit: x.unit, offset: x.offset + y.offset, radius: x.radius };
  return blurred(total, y.radius + (reach(x) + reach(y)) * SLACK);
}

/** The product with a constant, as a few shifted copies: each takes the power of two nearest to what is left of it. */
export function scaled(a: Fixed, factor: number, finest: number): Fixed {
  const x = coarsened(a, -Infinity);
  const half = (Number(x.count.max) * 2 ** x.unit) / 2;
  const varying = { ...x, offset: 0, radius: 0 };
  const rows: Fixed[] = [];
  let rest = factor;
  while (Math.abs(rest) * half > 2 ** finest) {
    const shift = Math.floor(Math.log2((Math.abs(rest) * 4) / 3));
    const row = { ...varying, unit: x.unit + shift };
    rows.push(rest < 0 ? negated(row) : row);
    rest -= Math.sign(rest) * 2 ** shift;
  }
  const remainder = known(
    x.offset * factor + rest * half,
    (x.radius + reach(x) * SLACK) * Math.abs(factor) + Math.abs(rest) * half,
  );
  return rows.reduceRight((total, row) => sum(total, row, finest), remainder);
}

/** Moves the offset into the count, as far as it is a whole number of units, less `origin` of them. */
function rebased(x: Fixed, origin = 0n): Fixed {
  const whole = BigInt(Math.round(x.offset / 2 ** x.unit)) - origin;
  return blurred(
    { ...x, count: x.count.plus(whole), offset: x.offset - Number(whole) * 2 ** x.unit },
    reach(x) * SLACK,
  );
}

/** The same number with an unsigned count. Around zero its offset is a power of two, which is cheap to multiply by. */
function asFactor(x: Fixed): Fixed {
  const [lowest, highest] = extent(x).map((end) => end / 2 ** x.unit);
  if (x.count.isConstant || Math.min(Math.abs(lowest), Math.abs(highest)) > highest - lowest)
    return coarsened(x, -Infinity);
  const origin = lowest < -0.5 ? -(2n ** BigInt(Math.max(0, Math.ceil(Math.log2(-lowest))))) : 0n;
  const moved = rebased(x, origin);
  if (moved.count.min < 0n) return coarsened(x, -Infinity);
  return { ...moved, count: Ranged.unsigned(moved.count.offsetFrom(0n)).within(moved.count.min, moved.count.max) };
}

export function product(a: Fixed, b: Fixed, finest: number): Fixed {
  const prepare = (x: Fixed, other: Fixed) =>
    coarsened(asFactor(coarsened(x, finest - Math.ceil(Math.log2(magnitude(other) + other.radius)))), -Infinity);
  const [x, y] = [prepare(a, b), prepare(b, a)];
  const counted = (n: Fixed): Fixed => ({ ...n, offset: 0, radius: 0 });
  const count = Ranged.unsigned(times(x.count.bits, y.count.bits)).within(0n, x.count.max * y.count.max);
  const parts = [scaled(counted(x), y.offset, finest), scaled(counted(y), x.offset, finest)];
  const whole = parts.reduce((total, part) => sum(total, part, finest), {
    count,
    unit: x.unit + y.unit,
    offset: x.offset * y.offset,
    radius: 0,
  });
  return blurred(whole, x.radius * magnitude(y) + y.radius * magnitude(x) + x.radius * y.radius);
}

export function choice(condition: Bit, a: Fixed, b: Fixed, finest: number): Fixed {
  const [x, y] = inOneUnit(a, b, finest).map((n) => rebased(n));
  const radius = Math.max(x.radius, y.radius) + Math.abs(x.offset - y.offset) / 2;
  return blurred(
    { count: Ranged.select(condition, x.count, y.count), unit: x.unit, offset: (x.offset + y.offset) / 2, radius },
    0,
  );
}

/** Whether the centre is below `bound`, give or take a fraction of the radius that `blurred` has set aside. */
export function centreBelow(x: Fixed, bound: number): Bit {
  return x.count.below(BigInt(Math.ceil((bound - x.offset) / 2 ** x.unit)));
}
