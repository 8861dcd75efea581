// Floats that are known to be small integers are added, multiplied, divided and compared as bit-vectors. Each rule leaves
// one conversion at most, whose single rounding is that of the operation which it replaces.
import { BitVec, type Float, type FloatValue, literal, RNE, type Term } from '@anysmt/smt-core';
import { build, type Operator } from '@anysmt/smt-core/backend';
import { widthOf } from './bits/slices.js';
import { maxExponent } from './format.js';
import { bitLength } from './integers.js';

/** A float that is this signed vector exactly. Its zero is +0, unless it is a negation. */
interface Whole {
  readonly bits: Term;
  readonly isNeverNegative: boolean;
  readonly isNegation: boolean;
}

/** The most bits that the magnitudes of integers can have for all of them to be floats. */
const capacityOf = (format: Float) => Math.min(format.sb, Number(maxExponent(format)));

const extended = ({ bits }: Whole, width: number) =>
  width > widthOf(bits) ? build('sign_extend', [bits], [width - widthOf(bits)]) : bits;

function ofLiteral(value: FloatValue): Whole | undefined {
  const number = value.toNumber();
  if (!Number.isSafeInteger(number) || Object.is(number, -0) || literal(value.sort, number).value?.bits !== value.bits)
    return undefined;
  const bits = literal(BitVec(bitLength(BigInt(Math.abs(number))) + 1), BigInt(number));
  return { bits, isNeverNegative: number >= 0, isNegation: false };
}

function ofConversion({ op, args }: Term): Whole | undefined {
  if (op === 'fp.from_sbv') return { bits: args[1], isNeverNegative: false, isNegation: false };
  if (op !== 'fp.from_ubv') return undefined;
  return { bits: build('zero_extend', [args[1]], [1]), isNeverNegative: true, isNegation: false };
}

function wholeOf(term: Term): Whole | undefined {
  if (term.sort.kind !== 'Float') return undefined;
  const plain = term.op === 'fp.neg' ? term.args[0] : term;
  const whole = plain.op === 'literal' ? ofLiteral(plain.value as FloatValue) : ofConversion(plain);
  if (!whole || widthOf(whole.bits) - 1 > capacityOf(term.sort)) return undefined;
  if (plain === term) return whole;
  return { bits: build('bvneg', [extended(whole, widthOf(whole.bits) + 1)]), isNeverNegative: false, isNegation: true };
}

/** Two operands as integers, and their vectors in one width that has so many bits to spare. */
function both(terms: readonly Term[], spareOf: (widths: number[]) => number) {
  const [x, y] = terms.map(wholeOf);
  if (!x || !y) return undefined;
  const widths = [x, y].map(({ bits }) => widthOf(bits));
  const width = Math.max(...widths) + spareOf(widths);
  return {
    x,
    y,
    vectors: [x, y].map((whole) => extended(whole, width)),
    isNeverNegative: x.isNeverNegative && y.isNeverNegative,
  };
}

function converted(mode: Term, bits: Term, isNeverNegative: boolean, { eb, sb }: Float, width = widthOf(bits)): Term {
  if (!isNeverNegative) return build('fp.from_sbv', [mode, bits], [eb, sb]);
  return build('fp.from_ubv', [mode, build('extract', [bits], [Math.max(width - 2, 0), 0])], [eb, sb]);
}

function sum([mode, ...operands]: readonly Term[]): Term | undefined {
  const known = both(operands, () => 1);
  // A sum of zeros is -0 when both are, and one that cancels is -0 when it is rounded down.
  if (!known || mode.op !== 'literal' || mode.value === 'RTN' || (known.x.isNegation && known.y.isNegation))
    return undefined;
  return converted(mode, build('bvadd', known.vectors), known.isNeverNegative, operands[0].sort as Float);
}

function product([mode, ...operands]: readonly Term[]): Term | undefined {
  const known = both(operands, (widths) => Math.min(...widths));
  const format = operands[0].sort as Float;
  if (!known || widthOf(known.vectors[0]) - 2 > capacityOf(format)) return undefined;
  const { x, y, vectors, isNeverNegative } = known;
  // Zero times a negative number is -0.
  const scales = (factor: Whole, other: Whole) => factor.isNeverNegative && !!factor.bits.value && !other.isNegation;
  if (!isNeverNegative && !scales(x, y) && !scales(y, x)) return undefined;
  return converted(mode, build('bvmul', vectors), isNeverNegative, format, widthOf(vectors[0]) - 1);
}

const comparison =
  (compare: (vectors: Term[]) => Term, seesSigns = false) =>
  (operands: readonly Term[]): Term | undefined => {
    const known = both(operands, () => 0);
    return known && !(seesSigns && (known.x.isNegation || known.y.isNegation)) ? compare(known.vectors) : undefined;
  };

/** A quotient that is no integer lies at least 1/divisor from the next, and rounding moves it less than that. */
function roundedToIntegral([mode, x]: readonly Term[]): Term | undefined {
  if (wholeOf(x)) return x;
  const isFloor = x.op === 'fp.div' && (mode.value === 'RTN' || mode.value === 'RTZ');
  const known = isFloor ? both(x.args.slice(1), () => 0) : undefined;
  const format = x.sort as Float;
  if (!known?.isNeverNegative || widthOf(known.vectors[0]) > capacityOf(format)) return undefined;
  const [dividend, divisor] = known.vectors;
  const isZero = (bits: Term) => build('=', [bits, literal(bits.sort as BitVec, 0n)]);
  const byZero = build('ite', [isZero(dividend), literal(format, Number.NaN), literal(format, Infinity)]);
  return build('ite', [isZero(divisor), byZero, converted(RNE, build('bvudiv', known.vectors), true, format)]);
}

const toVector =
  (isSigned: boolean) =>
  ([, x]: readonly Term[], [width]: readonly number[]): Term | undefined => {
    const whole = wholeOf(x);
    if (!whole || (!isSigned && !whole.isNeverNegative) || widthOf(whole.bits) > width + Number(!isSigned))
      return undefined;
    return build('extract', [extended(whole, width)], [width - 1, 0]);
  };

/** By operator. A rule gives nothing unless its operands are such integers. */
export const wholeNumberRules: Partial<
  Record<Operator, (args: readonly Term[], indices: readonly number[]) => Term | undefined>
> = {
  'fp.add': sum,
  'fp.mul': product,
  'fp.roundToIntegral': roundedToIntegral,
  'fp.to_sbv': toVector(true),
  'fp.to_ubv': toVector(false),
  'fp.lt': comparison((vectors) => build('bvslt', vectors)),
  'fp.leq': comparison((vectors) => build('not', [build('bvslt', vectors.toReversed())])),
  'fp.eq': comparison((vectors) => build('=', vectors)),
  '=': comparison((vectors) => build('=', vectors), true),
};
