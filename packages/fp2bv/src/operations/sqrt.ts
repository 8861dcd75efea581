import {
  and,
  concat,
  extract,
  fromBit,
  highBits,
  ite,
  minus,
  nonZero,
  not,
  ONE,
  or,
  resizeFraction,
  trySubtract,
  vector,
  zeros,
} from '../circuit/bits.js';
import type { Mode } from '../circuit/mode.js';
import { type Outcome, round, type Unrounded } from '../circuit/round.js';
import type { Unpacked } from '../circuit/unpacked.js';

/** The root of a finite, non-zero operand, digit by digit, to one bit more than it has. */
function root(x: Unpacked): Unrounded {
  const { sb } = x.format;
  const [exponent, odd] = x.exponent.halved();
  // With an even exponent the radicand lies in [1, 4), so the first digit of the root is 1.
  const scaled = ite(odd, concat(x.significand, zeros(1)), concat(zeros(1), x.significand));
  const radicand = resizeFraction(scaled, 2 * sb + 2);
  let rest = minus(highBits(radicand, 2), vector(2, 1n));
  let significand = ONE;
  for (let digits = 1; digits <= sb; digits++) {
    const pair = extract(radicand, 2 * (sb - digits) + 1, 2 * (sb - digits));
    const [next, digit] = trySubtract(concat(rest, pair), concat(significand, vector(2, 1n)), digits + 2);
    [rest, significand] = [next, concat(significand, fromBit(digit))];
  }
  return { sign: x.sign, exponent, significand, sticky: nonZero(rest) };
}

export function squareRoot(mode: Mode, x: Unpacked): Outcome {
  const special = { nan: or(x.nan, and(x.sign, not(x.zero))), infinite: x.infinite, zero: x.zero };
  return round(x.format, mode, root(x), { special, operands: [x] });
}
