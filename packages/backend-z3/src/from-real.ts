import { BitVec, type Float, FloatValue, Rational, Real } from '@anysmt/smt-core';
import type { Handle, Z3 } from './api.js';
import type { Vocabulary } from './vocabulary.js';

/** 5.2, the embedded release, rules out the reals that round to a subnormal or beyond the largest float. 5.5 does not. */
export function roundsEveryReal(version: string): boolean {
  const [major = 0, minor = 0] =
    version
      .match(/(\d+)\.(\d+)/)
      ?.slice(1)
      .map(Number) ?? [];
  return major > 5 || (major === 5 && minor >= 5);
}

/** A real in a format that the adapter declares. Comparisons find its digits, and Z3 only rounds them. */
export function fromReal(z3: Z3, words: Vocabulary, mode: Handle, real: Handle, format: Float): Handle {
  const power = (n: number) =>
    words.literal(Real, n < 0 ? new Rational(1n, 1n << BigInt(-n)) : new Rational(1n << BigInt(n)));
  const scaled = (x: Handle, n: number) => z3.mk_mul(2, [power(n), x]);
  const bit = (holds: Handle) => z3.mk_ite(holds, words.literal(BitVec(1), 1n), words.literal(BitVec(1), 0n));
  const joined = (bits: Handle[]) => bits.map(bit).reduce((high, low) => z3.mk_concat(high, low));
  const zero = words.literal(Real, new Rational(0n));

  // One more bit of exponent makes every number normal, once those that underflow or overflow alike are made one.
  const bias = 2 ** format.eb - 1;
  const [least, most] = [power(1 - bias), power(2 ** (format.eb - 1))];
  const negative = z3.mk_lt(real, zero);
  const size = z3.mk_ite(negative, z3.mk_unary_minus(real), real);
  let rest = scaled(z3.mk_ite(z3.mk_lt(size, least), least, z3.mk_ite(z3.mk_lt(most, size), most, size)), bias);

  const exponent: Handle[] = [];
  for (let step = 2 ** format.eb; step >= 1; step /= 2) {
    const reaches = z3.mk_le(power(step), rest);
    rest = z3.mk_ite(reaches, scaled(rest, -step), rest);
    exponent.push(reaches);
  }
  const fraction: Handle[] = [];
  rest = z3.mk_sub(2, [rest, power(0)]);
  for (let place = -1; place >= -format.sb; place--) {
    const digit = z3.mk_le(power(place), rest);
    rest = z3.mk_sub(2, [rest, z3.mk_ite(digit, power(place), zero)]);
    fraction.push(digit);
  }
  // A last digit of one stands for all that follow.
  fraction.push(z3.mk_lt(zero, rest));

  const wide = z3.mk_fpa_fp(bit(negative), joined(exponent), joined(fraction));
  const rounded = z3.mk_fpa_to_fp_float(mode, wide, words.sort(format));
  return z3.mk_ite(z3.mk_eq(real, zero), words.literal(format, FloatValue.from(format, 0)), rounded);
}
