import {
  and,
  type Bit,
  type Bits,
  concat,
  FALSE,
  fromBit,
  ite,
  less,
  lowBits,
  minus,
  nonZero,
  not,
  ONE,
  or,
  resize,
  topBit,
  widthOf,
  xor,
  zeros,
} from '../circuit/bits.js';
import type { Mode } from '../circuit/mode.js';
import { Ranged } from '../circuit/ranged.js';
import { type Outcome, round, type Unrounded } from '../circuit/round.js';
import { isRegular, trimmed, type Unpacked } from '../circuit/unpacked.js';

/** A step of long division or of a square root: subtracts `trial` from `rest` if it fits, and keeps `width` bits. */
export function trySubtract(rest: Bits, trial: Bits, width: number): [rest: Bits, fits: Bit] {
  const wide = widthOf(rest) + 1;
  const difference = minus(resize(rest, wide), resize(trial, wide));
  const fits = not(topBit(difference));
  return [ite(fits, lowBits(difference, width), lowBits(rest, width)), fits];
}

/** The quotient of two finite, non-zero operands, to one bit more than they have. */
function quotient(x: Unpacked, y: Unpacked): Unrounded {
  const { sb } = x.format;
  const [sign, exponent] = [xor(x.sign, y.sign), x.exponent.minus(y.exponent)];
  if (widthOf(trimmed(y)) === 1) return { sign, exponent, significand: x.significand, sticky: FALSE };
  // Doubling a smaller dividend puts the quotient in [1, 2), so its first digit is known.
  const doubles = less(x.significand, y.significand);
  let rest = minus(ite(doubles, lowBits(concat(x.significand, zeros(1)), sb), x.significand), y.significand);
  let significand = ONE;
  while (widthOf(significand) <= sb) {
    const [next, digit] = trySubtract(concat(rest, zeros(1)), y.significand, sb);
    [rest, significand] = [next, concat(significand, fromBit(digit))];
  }
  return { sign, exponent: exponent.minus(Ranged.count(doubles)), significand, sticky: nonZero(rest) };
}

export function divide(mode: Mode, x: Unpacked, y: Unpacked): Outcome {
  const special = {
    nan: or(x.nan, y.nan, and(x.infinite, y.infinite), and(x.zero, y.zero)),
    infinite: or(x.infinite, y.zero),
    zero: or(x.zero, y.infinite),
  };
  const { value, raises } = round(x.format, mode, quotient(x, y), { special, operands: [x, y] });
  return {
    value,
    raises: (exception) => (exception === 'divisionByZero' ? and(isRegular(x), y.zero) : raises(exception)),
  };
}
