import {
  and,
  type Bit,
  type Bits,
  bit,
  bitLength,
  concat,
  FALSE,
  fromBit,
  highBits,
  isZero,
  ite,
  lowBits,
  nonZero,
  or,
  resize,
  resizeFraction,
  widthOf,
  zeros,
} from './bits.js';
import { Ranged } from './ranged.js';

interface Stage {
  readonly applies: Bit;
  readonly distance: number;
}

/** A shift by a non-negative distance as conditional shifts by fixed ones. Those of `width` or more are one stage. */
function stagesOf(distance: Ranged, width: number): Stage[] {
  if (distance.isConstant || distance.min >= width) {
    return [
      { applies: distance.below(distance.max + 1n), distance: distance.min < width ? Number(distance.min) : width },
    ];
  }
  const bits = distance.offsetFrom(0n);
  const short = Math.min(widthOf(bits), bitLength(BigInt(width - 1)));
  const stages = Array.from({ length: short }, (_, i) => ({ applies: bit(bits, i), distance: 2 ** i }));
  if (short < widthOf(bits)) stages.push({ applies: nonZero(highBits(bits, widthOf(bits) - short)), distance: width });
  return stages;
}

function leftBy(x: Bits, distance: number): Bits {
  return distance >= widthOf(x) ? zeros(widthOf(x)) : resizeFraction(lowBits(x, widthOf(x) - distance), widthOf(x));
}

function rightBy(x: Bits, distance: number): Bits {
  return distance >= widthOf(x) ? zeros(widthOf(x)) : resize(highBits(x, widthOf(x) - distance), widthOf(x));
}

export function shiftLeft(x: Bits, distance: Ranged): Bits {
  return stagesOf(distance, widthOf(x)).reduce((y, stage) => ite(stage.applies, leftBy(y, stage.distance), y), x);
}

export function shiftRight(x: Bits, distance: Ranged): Bits {
  return stagesOf(distance, widthOf(x)).reduce((y, stage) => ite(stage.applies, rightBy(y, stage.distance), y), x);
}

/** Shifts right, and tells whether a set bit fell off. */
export function shiftRightSticky(x: Bits, distance: Ranged): [shifted: Bits, sticky: Bit] {
  let [shifted, sticky] = [x, FALSE];
  for (const stage of stagesOf(distance, widthOf(x))) {
    if (stage.distance === 0) continue;
    sticky = or(sticky, and(stage.applies, nonZero(lowBits(shifted, stage.distance))));
    shifted = ite(stage.applies, rightBy(shifted, stage.distance), shifted);
  }
  return [shifted, sticky];
}

/** Shifts the leading one to the top by binary search. The caller knows that at most `mostZeros` zeros precede it. */
export function normalize(x: Bits, mostZeros = widthOf(x) - 1): [shifted: Bits, leadingZeros: Ranged] {
  let shifted = x;
  const count: Bits[] = [];
  for (let stage = bitLength(BigInt(mostZeros)) - 1; stage >= 0; stage--) {
    const applies = isZero(highBits(shifted, 2 ** stage));
    shifted = ite(applies, leftBy(shifted, 2 ** stage), shifted);
    count.push(fromBit(applies));
  }
  return [
    shifted,
    count.length > 0 ? Ranged.unsigned(concat(...count)).within(0n, BigInt(mostZeros)) : Ranged.constant(0),
  ];
}
