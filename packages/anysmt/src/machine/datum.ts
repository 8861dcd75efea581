// A float with its bits is an ordinary float, beside the sign and the payload that it has if it is NaN. Arithmetic on the float
// never looks at those two, so their terms are not even built until something asks for them.
import { BitVec, Bool, type Float, ite, literal, type Term } from '@anysmt/smt-core';

export type Formula = Term<Bool>;
export type Bits = Term<BitVec>;

export interface NaNBits {
  readonly isNegative: Formula;
  /** All of the fraction. For a NaN it is not zero, and its highest bit tells that the NaN is quiet. */
  readonly payload: Bits;
}

export interface Datum {
  readonly value: Term<Float>;
  readonly nan: NaNBits;
}

/** A datum whose NaN follows from those of its operands, and is worked out when it is first read. */
export class Derived implements Datum {
  #nan: NaNBits | undefined;

  constructor(
    readonly value: Term<Float>,
    private readonly operands: readonly Datum[],
    private readonly deriveNaN: () => NaNBits,
  ) {}

  get nan(): NaNBits {
    const isPending = (datum: Datum): datum is Derived => datum instanceof Derived && !datum.#nan;
    // A chain of operations can be far longer than the call stack.
    for (const path: Derived[] = [this]; !this.#nan; ) {
      const last = path[path.length - 1];
      const operand = last.operands.find(isPending);
      if (operand) path.push(operand);
      else (path.pop() as Derived).#nan = last.deriveNaN();
    }
    return this.#nan;
  }
}

const quietBit = (width: number) => 1n << BigInt(width - 1);

/** The quiet NaN with nothing else in its payload. */
export const canonicalNaN = ({ sb }: Float, isNegative = false): NaNBits => ({
  isNegative: literal(Bool, isNegative),
  payload: literal(BitVec(sb - 1), quietBit(sb - 1)),
});

export const isSignaling = ({ value, nan }: Datum): Formula =>
  value.isNaN().and(nan.payload.bit(value.sort.sb - 2).not());
export const isCanonical = ({ value, nan }: Datum): Formula => nan.payload.eq(quietBit(value.sort.sb - 1));
export const hasSignBit = ({ value, nan }: Datum): Formula => ite(value.isNaN(), nan.isNegative, value.isNegative());

export const chooseNaN = (condition: Formula, x: NaNBits, y: NaNBits): NaNBits => ({
  isNegative: ite(condition, x.isNegative, y.isNegative),
  payload: ite(condition, x.payload, y.payload),
});

export const choose = (condition: Formula, x: Datum, y: Datum): Datum =>
  new Derived(ite(condition, x.value, y.value), [x, y], () => chooseNaN(condition, x.nan, y.nan));

/** The NaN of an operand in the format of a result, made quiet. Its payload keeps its highest bits. */
export function quieted({ nan: { isNegative, payload } }: Datum, { sb }: Float): NaNBits {
  const more = sb - 1 - payload.sort.width;
  const resized: Bits =
    more > 0
      ? payload.concat(literal(BitVec(more), 0))
      : more < 0
        ? payload.extract(payload.sort.width - 1, -more)
        : payload;
  return { isNegative, payload: resized.or(quietBit(sb - 1)) };
}

export function decoded(format: Float, bits: Bits): Datum {
  const { eb, sb } = format;
  return { value: bits.asFloat(format), nan: { isNegative: bits.bit(eb + sb - 1), payload: bits.extract(sb - 2, 0) } };
}

/** Any NaN, as `bits` ranges over the words of a sign and a fraction. */
export function anyNaN(bits: Bits): NaNBits {
  const width = bits.sort.width - 1;
  const fraction = bits.extract(width - 1, 0);
  return { isNegative: bits.bit(width), payload: ite(fraction.eq(0), quietBit(width), fraction) };
}

export function bitsOf({ value, nan }: Datum): Bits {
  const sign = ite(nan.isNegative, literal(BitVec(1), 1), 0);
  const ofNaN: Bits = sign.concat(literal(BitVec(value.sort.eb), -1)).concat(nan.payload);
  return ite(value.isNaN(), ofNaN, value.toBits());
}

/** The same as equal bits, but in the words of floats, which provers can reason about. */
export const haveSameBits = (x: Datum, y: Datum): Formula =>
  x.value
    .eq(y.value)
    .and(x.value.isNaN().implies(x.nan.isNegative.eq(y.nan.isNegative).and(x.nan.payload.eq(y.nan.payload))));
