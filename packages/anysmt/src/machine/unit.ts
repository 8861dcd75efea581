// The operations of a floating-point unit. Each flushes its operands, does SMT-LIB's operation, flushes the result, and asks the
// profile for the NaN.
import {
  and,
  type Bool,
  exceptions,
  type Float,
  Float32,
  Float64,
  ite,
  literal,
  or,
  type RoundingMode,
  type Term,
} from '@anysmt/smt-core';
import {
  type Bits,
  canonicalNaN,
  chooseNaN,
  type Datum,
  Derived,
  type Formula,
  isSignaling,
  type NaNBits,
} from './datum.js';
import { type Flagged, type Flags, flagged, NEVER, NO_FLAGS } from './flags.js';
import type { Profile } from './profiles.js';

type FloatTerm = Term<Float>;
type Mode = Term<RoundingMode>;

export interface Settings {
  readonly mode: Mode;
  readonly flushesResults: boolean;
  readonly flushesOperands: boolean;
  readonly defaultNaN: boolean;
}

export interface Result {
  readonly datum: Datum;
  /** Most queries have no use for the flags, so they are built on demand. */
  flags(): Flags;
}

/** Other formats have switches of their own, or none. */
const canFlush = ({ sort }: FloatTerm) => sort === Float32 || sort === Float64;
const zeroLike = (x: FloatTerm) => literal(x.sort, 0).copySign(x);
const anyNaN = (operands: readonly Datum[]) => or(operands.map(({ value }) => value.isNaN()));
const anySignaling = (operands: readonly Datum[]) => or(operands.map(isSignaling));

export class Unit {
  constructor(
    private readonly profile: Profile,
    readonly settings: Settings,
  ) {}

  equals(other: Unit): boolean {
    const names = Object.keys(this.settings) as (keyof Settings)[];
    return this.profile === other.profile && names.every((name) => this.settings[name] === other.settings[name]);
  }

  /** An operation that rounds. `operate` gives it on plain floats. */
  arithmetic(operands: readonly Datum[], operate: (...values: FloatTerm[]) => FloatTerm): Result {
    const rounded = operate(...operands.map(this.#read));
    const raise = () => exceptions(rounded, { tininess: this.profile.tininess });
    const isFlushed = this.settings.flushesResults && canFlush(rounded) && raise().underflow.or(rounded.isSubnormal());
    const flags = () => {
      const raised = raise();
      const invalid = raised.invalid.or(anySignaling(operands));
      const denormal = this.#denormal(operands, anyNaN(operands).or(invalid, raised.divisionByZero));
      if (!isFlushed) return { ...raised, invalid, denormal };
      const inexact = ite(isFlushed, literal(isFlushed.sort, this.profile.flushIsInexact === true), raised.inexact);
      return { ...raised, invalid, denormal, underflow: isFlushed, inexact };
    };
    return { datum: this.#derived(isFlushed ? ite(isFlushed, zeroLike(rounded), rounded) : rounded, operands), flags };
  }

  fma(x: Datum, y: Datum, addend: Datum, mode: Mode): Result {
    const { addendFirst, isAlwaysInvalid } = this.profile.fma;
    const result = this.arithmetic([x, y, addend], (a, b, c) => a.fma(b, c, mode));
    if (!isAlwaysInvalid) return result;
    const [a, b] = [x, y].map(this.#read);
    const isZeroByInfinity = () => or(a.isZero().and(b.isInfinite()), a.isInfinite().and(b.isZero()));
    const flags = () => ({ ...result.flags(), invalid: result.flags().invalid.or(isZeroByInfinity()) });
    const operands = addendFirst ? [addend, x, y] : [x, y, addend];
    const nan = () =>
      chooseNaN(isZeroByInfinity().and(isSignaling(addend).not()), canonicalNaN(a.sort), this.#nanOf(operands, a.sort));
    return { datum: new Derived(result.datum.value, operands, nan), flags };
  }

  /** As C's `nearbyint`, it is never inexact. */
  roundToIntegral(x: Datum, mode: Mode): Result {
    const flags = () => ({ ...NO_FLAGS, invalid: isSignaling(x), denormal: this.#denormal([x], and()) });
    return { datum: this.#derived(this.#read(x).roundToIntegral(mode), [x]), flags };
  }

  /** `2008` is IEEE 754-2008's `minNum`, in which only a quiet NaN loses. */
  extremum(
    which: 'minimum' | 'maximum',
    x: Datum,
    y: Datum,
    kind: Profile['extremum'] | '2008' = this.profile.extremum,
  ): Result {
    const [a, b] = [x, y].map(this.#read);
    const flags = () => this.#comparing([x, y], kind === 'choice');
    if (kind === 'choice') {
      const isFirst = which === 'minimum' ? a.lt(b) : a.gt(b);
      return { datum: new Derived(ite(isFirst, a, b), [x, y], () => chooseNaN(isFirst, x.nan, y.nan)), flags };
    }
    const loses = (operand: Datum) =>
      kind === '2008' ? operand.value.isNaN().and(isSignaling(operand).not()) : operand.value.isNaN();
    const value = kind === 'nan' ? a[which](b) : ite(loses(x), b, ite(loses(y), a, a[which](b)));
    return { datum: this.#derived(value, [x, y]), flags };
  }

  compare(relation: 'fpEq' | 'lt' | 'le', x: Datum, y: Datum): Flagged<Term<Bool>> {
    return flagged(this.#read(x)[relation](this.#read(y)), () => this.#comparing([x, y], relation !== 'fpEq'));
  }

  toInteger(operand: Datum, width: number, signed: boolean, mode: Mode): Flagged<Bits> {
    const x = this.#read(operand);
    const { invalid, inexact } = exceptions(signed ? x.toSigned(width, mode) : x.toUnsigned(width, mode));
    const clamped = signed ? x.toSignedSaturating(width, mode) : x.toUnsignedSaturating(width, mode);
    const flags = { ...NO_FLAGS, invalid, inexact, denormal: this.#denormal([operand], and()) };
    return { value: this.profile.integerOf({ x, signed, clamped, isInvalid: invalid }), flags };
  }

  #derived(value: FloatTerm, operands: readonly Datum[]): Datum {
    return new Derived(value, operands, () => this.#nanOf(operands, value.sort));
  }

  readonly #read = ({ value }: Datum): FloatTerm =>
    this.settings.flushesOperands && canFlush(value) ? ite(value.isSubnormal(), zeroLike(value), value) : value;

  #nanOf(operands: readonly Datum[], format: Float): NaNBits {
    return this.settings.defaultNaN ? canonicalNaN(format) : this.profile.nanOf(operands, format);
  }

  #comparing(operands: readonly Datum[], signalsOnQuiet: boolean): Flags {
    const invalid = signalsOnQuiet ? anyNaN(operands) : anySignaling(operands);
    return { ...NO_FLAGS, invalid, denormal: this.#denormal(operands, anyNaN(operands)) };
  }

  /** `isUnused` holds where x86 does not look at the size of the operands. */
  #denormal(operands: readonly Datum[], isUnused: Formula): Formula {
    const subnormal = operands.filter(({ value }) => canFlush(value)).map(({ value }) => value.isSubnormal());
    if (this.settings.flushesOperands) return this.profile.denormal === 'flushed' ? or(subnormal) : NEVER;
    return this.profile.denormal === 'used' ? or(subnormal).and(isUnused.not()) : NEVER;
  }
}
