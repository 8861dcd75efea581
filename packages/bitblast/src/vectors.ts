// The textbook circuits for bit-vectors: ripple-carry adders, a shift-and-add multiplier, a restoring divider and
// barrel shifters. The operands of each have one width.
import { type Aig, FALSE, not, TRUE, type Wire, type Wires } from './aig.js';

export const filled = (width: number, wire: Wire): Wire[] => new Array<Wire>(width).fill(wire);
export const signOf = (x: Wires): Wire => x[x.length - 1];
const resized = (x: Wires, width: number): Wires => filled(width, FALSE).map((zero, i) => x[i] ?? zero);

export function constant(width: number, value: bigint): Wires {
  const digits = value.toString(2);
  return filled(width, FALSE).map((_, i) => (digits[digits.length - 1 - i] === '1' ? TRUE : FALSE));
}

export const choose = (aig: Aig, condition: Wire, x: Wires, y: Wires): Wires =>
  x.map((bit, i) => aig.ite(condition, bit, y[i]));

export const equal = (aig: Aig, x: Wires, y: Wires): Wire => not(aig.any(x.map((bit, i) => aig.xor(bit, y[i]))));

/** The highest place in which the two differ decides. */
export const less = (aig: Aig, x: Wires, y: Wires): Wire =>
  x.reduce((below, bit, i) => aig.ite(aig.xor(bit, y[i]), y[i], below), FALSE);

export function sum(aig: Aig, x: Wires, y: Wires, carryIn = FALSE): [bits: Wires, carry: Wire] {
  let carry = carryIn;
  const bits = x.map((bit, i) => {
    const differ = aig.xor(bit, y[i]);
    const result = aig.xor(differ, carry);
    if (carry === FALSE || carry === TRUE) carry = carry === TRUE ? aig.or(bit, y[i]) : aig.and(bit, y[i]);
    // The lower wire is a constant if either is.
    else carry = aig.ite(differ, carry, Math.min(bit, y[i]));
    return result;
  });
  return [bits, carry];
}

/** The carry is set unless `y` is the larger. */
export const difference = (aig: Aig, x: Wires, y: Wires): [bits: Wires, carry: Wire] => sum(aig, x, y.map(not), TRUE);

export const negatedIf = (aig: Aig, condition: Wire, x: Wires): Wires =>
  sum(
    aig,
    x.map((bit) => aig.xor(bit, condition)),
    filled(x.length, FALSE),
    condition,
  )[0];

/** It adds a row for each bit of `y`. */
export function product(aig: Aig, x: Wires, y: Wires): Wires {
  let total: Wires = filled(x.length, FALSE);
  for (const [place, digit] of y.entries()) {
    if (digit === FALSE) continue;
    const row = x.slice(0, x.length - place).map((bit) => aig.and(bit, digit));
    total = total.slice(0, place).concat(sum(aig, total.slice(place), row)[0]);
  }
  return total;
}

/** Dividing by zero gives all ones, and leaves the dividend. */
export function division(aig: Aig, x: Wires, y: Wires): [quotient: Wires, remainder: Wires] {
  // What is left is below the divisor, so it needs no more bits than that.
  const width = y.findLastIndex((bit) => bit !== FALSE) + 1;
  const divisor = resized(y, width + 1);
  const quotient = filled(x.length, FALSE);
  let rest: Wires = filled(width, FALSE);
  for (let place = x.length - 1; place >= 0; place--) {
    const trial = [x[place], ...rest];
    const [reduced, fits] = difference(aig, trial, divisor);
    quotient[place] = fits;
    rest = choose(aig, fits, reduced.slice(0, width), trial);
  }
  const byZero = not(aig.any(y));
  return [quotient, rest.concat(x.slice(width).map((bit) => aig.and(bit, byZero)))];
}

/** Shifts towards the lowest bit, with `fill` coming in at the top. */
export function shiftedRight(aig: Aig, x: Wires, distance: Wires, fill: Wire): Wires {
  const stages = 32 - Math.clz32(x.length - 1);
  let bits = x;
  for (const [stage, digit] of distance.slice(0, stages).entries()) {
    const moved = bits.map((_, i) => bits[i + 2 ** stage] ?? fill);
    bits = choose(aig, digit, moved, bits);
  }
  return choose(aig, aig.any(distance.slice(stages)), filled(x.length, fill), bits);
}
