import { Fraction, ONE, ZERO } from './fraction.js';

/** The real numbers from `low` to `high`. Its operations are those of interval arithmetic. */
export class Span {
  constructor(
    readonly low: Fraction,
    readonly high = low,
  ) {}

  static around(radius: Fraction): Span {
    return new Span(radius.negated(), radius);
  }

  /** The largest magnitude in it. */
  get magnitude(): Fraction {
    return this.high.max(this.low.negated());
  }

  /** The least magnitude in it. */
  get distanceFromZero(): Fraction {
    return this.low.sign > 0 ? this.low : this.high.sign < 0 ? this.high.negated() : ZERO;
  }

  get width(): Fraction {
    return this.high.minus(this.low);
  }

  get middle(): Fraction {
    return this.low.plus(this.high).shifted(-1);
  }

  plus(other: Span): Span {
    return new Span(this.low.plus(other.low), this.high.plus(other.high));
  }

  scaled(factor: Fraction): Span {
    if (factor === ONE) return this;
    const [low, high] = [this.low.times(factor), this.high.times(factor)];
    return factor.sign < 0 ? new Span(high, low) : new Span(low, high);
  }

  times(other: Span): Span {
    if (this.low.sign >= 0 && other.low.sign >= 0)
      return new Span(this.low.times(other.low), this.high.times(other.high));
    return this.scaled(other.low).hull(this.scaled(other.high));
  }

  /** A square is not negative, which the product of a span with itself would not show. */
  power(degree: number): Span {
    const { low, high } = degree % 2 === 0 ? new Span(this.distanceFromZero, this.magnitude) : this;
    let result = new Span(low, high);
    for (let done = 1; done < degree; done++) result = new Span(result.low.times(low), result.high.times(high));
    return result;
  }

  /** Nothing if it holds zero. */
  reciprocal(): Span | undefined {
    return this.distanceFromZero.sign > 0 ? new Span(ONE.over(this.high), ONE.over(this.low)) : undefined;
  }

  /** The roots, with 0 for that of a negative number. */
  root(bits: number): Span {
    return new Span(this.low.max(ZERO).rootBounds(bits)[0], this.high.max(ZERO).rootBounds(bits)[1]);
  }

  hull(other: Span): Span {
    return new Span(this.low.min(other.low), this.high.max(other.high));
  }

  /** The least span around this one whose ends have so many bits. */
  widened(bits: number): Span {
    return new Span(this.low.toBits(bits, 'RTN'), this.high.toBits(bits, 'RTP'));
  }
}

/** The integers of so many bits. */
export function spanOfWords(width: number, isSigned: boolean): Span {
  const low = isSigned ? Fraction.twoTo(width - 1).negated() : ZERO;
  return new Span(low, low.plus(Fraction.twoTo(width)).minus(ONE));
}
