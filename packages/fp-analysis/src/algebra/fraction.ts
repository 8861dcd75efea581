import type { ModeName } from '@anysmt/smt-core';

/** Counts steps of arithmetic. Provers take turns by it and not by the clock, so that a seed always gives the same answer. */
export const effort = { steps: 0 };

const magnitudeOf = (n: bigint) => (n < 0n ? -n : n);

/** The number of bits of a positive integer. */
function lengthOf(n: bigint): number {
  if (n <= 0xffffffffn) return 32 - Math.clz32(Number(n));
  const digits = n.toString(16);
  return 4 * digits.length + 28 - Math.clz32(Number.parseInt(digits[0], 16));
}

/** The base-2 logarithm of a positive integer, nearly. */
function logarithmOf(n: bigint): number {
  const near = Number(n);
  if (near < Infinity) return Math.log2(near);
  const excess = lengthOf(n) - 64;
  return Math.log2(Number(n >> BigInt(excess))) + excess;
}

/** Below this, Euclid's own steps are as quick as Lehmer's. */
const SHORT = 1n << 64n;

/** By Lehmer's method: the leading bits of two numbers, as doubles, decide a dozen of Euclid's steps at once. */
export function gcd(first: bigint, second: bigint): bigint {
  let [x, y] = [magnitudeOf(first), magnitudeOf(second)];
  for (; y > 1n; effort.steps += 2) {
    let [a, b, c, d] = [1, 0, 0, 1];
    if (y > SHORT && x >= y) {
      const shift = BigInt(Math.floor(logarithmOf(x)) - 50);
      // Any such steps keep the divisor, so one that is wrong for the whole numbers costs only time.
      for (let [u, v] = [Number(x >> shift), Number(y >> shift)]; v > 2 ** 27; effort.steps += 0.5) {
        const quotient = Math.floor(u / v);
        [u, a, b, v, c, d] = [v, c, d, u - quotient * v, a - quotient * c, b - quotient * d];
      }
    }
    const next = b === 0 ? x % y : magnitudeOf(BigInt(c) * x + BigInt(d) * y);
    x = b === 0 ? y : magnitudeOf(BigInt(a) * x + BigInt(b) * y);
    y = next;
  }
  return y === 1n ? y : x;
}

/**
 * The exact number `numerator × 2^exponent / denominator`, whose numerator is odd or zero and whose denominator is odd.
 * The core's `Rational` would search for a common divisor after each step, in numbers as long as a format's exponent range.
 * Here powers of two cost nothing, and only `reduced` searches.
 */
export class Fraction {
  static readonly ZERO = new Fraction(0n, 0, 1n);
  static readonly ONE = new Fraction(1n, 0, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly exponent: number,
    readonly denominator: bigint,
  ) {
    effort.steps++;
  }

  /** The denominator must be odd and positive. */
  static of(numerator: bigint, exponent = 0, denominator = 1n): Fraction {
    if (numerator & 1n) return new Fraction(numerator, exponent, denominator);
    if (numerator === 0n) return Fraction.ZERO;
    const zeros = lengthOf(numerator & -numerator) - 1;
    return new Fraction(numerator >> BigInt(zeros), exponent + zeros, denominator);
  }

  static twoTo(exponent: number): Fraction {
    return new Fraction(1n, exponent, 1n);
  }

  get sign(): number {
    return this.numerator < 0n ? -1 : this.numerator > 0n ? 1 : 0;
  }

  /** Whether it is plainly whole. One that is not reduced may hide it. */
  get isWhole(): boolean {
    return this.denominator === 1n && this.exponent >= 0;
  }

  /** Whether its magnitude is a power of two. */
  get isPowerOfTwo(): boolean {
    return magnitudeOf(this.numerator) === this.denominator;
  }

  /** The bits that it takes to write down. */
  get size(): number {
    return lengthOf(magnitudeOf(this.numerator)) + lengthOf(this.denominator);
  }

  /** The exponent of the leading bit. The number is not zero. */
  get leadingPlace(): number {
    const top = magnitudeOf(this.numerator);
    if (this.denominator === 1n) return lengthOf(top) - 1 + this.exponent;
    const gap = lengthOf(top) - lengthOf(this.denominator);
    const isBelow = gap > 0 ? top < this.denominator << BigInt(gap) : top << BigInt(-gap) < this.denominator;
    return gap - Number(isBelow) + this.exponent;
  }

  /** The base-2 logarithm of the magnitude, nearly. It serves for choices on which no answer rests. */
  get logarithm(): number {
    return logarithmOf(magnitudeOf(this.numerator)) - logarithmOf(this.denominator) + this.exponent;
  }

  /** Equal for equal numbers that are reduced. */
  get key(): string {
    return `${this.numerator.toString(16)}p${this.exponent}/${this.denominator.toString(16)}`;
  }

  plus(other: Fraction): Fraction {
    if (other.numerator === 0n) return this;
    if (this.numerator === 0n) return other;
    let { numerator: own, denominator } = this;
    let others = other.numerator;
    if (denominator !== other.denominator) {
      own *= other.denominator;
      others *= denominator;
      denominator *= other.denominator;
    }
    const gap = this.exponent - other.exponent;
    if (gap > 0) return new Fraction((own << BigInt(gap)) + others, other.exponent, denominator);
    if (gap < 0) return new Fraction(own + (others << BigInt(-gap)), this.exponent, denominator);
    return Fraction.of(own + others, this.exponent, denominator);
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    if (this.numerator === 0n || other.numerator === 0n) return Fraction.ZERO;
    const denominator = other.denominator === 1n ? this.denominator : this.denominator * other.denominator;
    return new Fraction(this.numerator * other.numerator, this.exponent + other.exponent, denominator);
  }

  over({ numerator, exponent, denominator }: Fraction): Fraction {
    if (numerator === 0n) throw new RangeError('a fraction is divided by zero');
    return this.times(new Fraction(numerator < 0n ? -denominator : denominator, -exponent, magnitudeOf(numerator)));
  }

  /** This number times `2^places`. */
  shifted(places: number): Fraction {
    return this.numerator === 0n ? this : new Fraction(this.numerator, this.exponent + places, this.denominator);
  }

  negated(): Fraction {
    return new Fraction(-this.numerator, this.exponent, this.denominator);
  }

  /** This number, or its negation if the sign is negative. */
  signed(sign: number): Fraction {
    return sign < 0 ? this.negated() : this;
  }

  abs(): Fraction {
    return this.signed(this.sign);
  }

  reduced(): Fraction {
    const divisor = this.denominator === 1n ? 1n : gcd(this.numerator, this.denominator);
    return divisor === 1n ? this : new Fraction(this.numerator / divisor, this.exponent, this.denominator / divisor);
  }

  /** -1, 0 or 1 as this number is below, equal to or above the other. */
  compare(other: Fraction): number {
    const [own, others] = [this.sign, other.sign];
    return own !== others ? Math.sign(own - others) : this.minus(other).sign;
  }

  min(other: Fraction): Fraction {
    return this.compare(other) <= 0 ? this : other;
  }

  max(other: Fraction): Fraction {
    return this.compare(other) >= 0 ? this : other;
  }

  /** The largest integer that is not above this number. */
  floor(): bigint {
    const { numerator, exponent, denominator } = this;
    const scaled = numerator << BigInt(exponent);
    if (denominator === 1n) return scaled;
    return (scaled < 0n ? scaled - denominator + 1n : scaled) / denominator;
  }

  /** This number rounded to a multiple of `2^place`. */
  toPlace(place: number, mode: ModeName): Fraction {
    if (this.denominator === 1n && this.exponent >= place) return this;
    if (mode === 'RTN' || (mode === 'RTZ' && this.sign > 0)) return Fraction.of(this.shifted(-place).floor(), place);
    if (mode === 'RTP' || mode === 'RTZ') return Fraction.of(-this.negated().shifted(-place).floor(), place);
    const halves = this.shifted(1 - place).floor();
    const below = halves >> 1n;
    if ((halves & 1n) === 0n) return Fraction.of(below, place);
    const isTie = this.compare(Fraction.of(halves, place - 1)) === 0;
    const goesUp = !isTie || (mode === 'RNA' ? this.sign > 0 : (below & 1n) === 1n);
    return Fraction.of(goesUp ? below + 1n : below, place);
  }

  /** This number rounded to so many significant bits. */
  toBits(bits: number, mode: ModeName): Fraction {
    return this.numerator === 0n ? this : this.toPlace(this.leadingPlace + 1 - bits, mode);
  }

  /** Bounds of the square root, good to so many bits. The number is not negative. */
  rootBounds(bits: number): [low: Fraction, high: Fraction] {
    if (this.numerator === 0n) return [this, this];
    const place = (this.leadingPlace >> 1) - bits;
    const radicand = this.shifted(-2 * place).floor();
    let root = 1n << BigInt(bits + 1);
    for (let next = (root + radicand / root) >> 1n; next < root; next = (root + radicand / root) >> 1n) root = next;
    const low = Fraction.of(root, place);
    return [low, low.times(low).compare(this) === 0 ? low : Fraction.of(root + 1n, place)];
  }
}

export const { ZERO, ONE } = Fraction;
