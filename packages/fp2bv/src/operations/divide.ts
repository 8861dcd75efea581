import {
  and,
  concat,
  divided,
  FALSE,
  ite,
  less,
  lowBits,
  modulo,
  nonZero,
  ONE,
  or,
  resize,
  widthOf,
  xor,
  zeros,
} from '../circuit/bits.js';
import type { Mode } from '../circuit/mode.js';
import { Ranged } from '../circuit/ranged.js';
import { type Outcome, round, type Unrounded } from '../circuit/round.js';
import { isRegular, trimmed, type Unpacked } from '../circuit/unpacked.js';

/** The quotient of two finite, non-zero operands, to one bit more than they have. */
function quotient(x: Unpacked, y: Unpacked): Unrounded {
  const { sb } = x.format;
  const [sign, exponent] = [xor(x.sign, y.sign), x.exponent.minus(y.exponent)];
  if (widthOf(trimmed(y)) === 1) return { sign, exponent, significand: x.significand, sticky: FALSE };
  // Doubling a smaller dividend puts the quotient in [1, 2), so its first digit is known.
  const doubles = less(x.significand, y.significand);
  const scaled = ite(doubles, concat(x.significand, zeros(1)), concat(zeros(1), x.significand));
  const [dividend, divisor] = [concat(scaled, zeros(sb)), resize(y.significand, 2 * sb + 1)];
  // At word level, which Bitwuzla abstracts and the others solve no slower than a hand-made divider.
  const significand = concat(ONE, lowBits(divided(dividend, divisor), sb));
  return {
    sign,
    exponent: exponent.minus(Ranged.count(doubles)),
    significand,
    sticky: nonZero(modulo(dividend, divisor)),
  };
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
