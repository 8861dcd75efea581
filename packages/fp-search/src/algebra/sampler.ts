// Guesses models and has the exact evaluator judge them. It is far slower than the numeric search, but takes every format,
// and reals. Its guesses are at and around the prover's candidates, and all over the ranges of the constants.
import { Fraction, type Quantity, rationalOf, Span, ZERO } from '@anysmt/fp-analysis/algebra';
import { FloatValue, type Term, type Value } from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import type { Random } from '../models/random.js';

/** The range of a number that has none. */
const ORDINARY = Span.around(Fraction.twoTo(10));
const SPECIAL = [0, -0, 1, -1, Infinity, -Infinity, Number.NaN];

/** Where to look: a value or a range for some of the inputs. */
export interface Hints {
  readonly at?: (quantity: Quantity) => Fraction;
  readonly spanOf: (quantity: Quantity) => Span | undefined;
}

export const isSampled = ({ sort }: Term): boolean =>
  ['Bool', 'RoundingMode', 'Float', 'BitVec', 'Int', 'Real'].includes(sort.kind);

export class Sampler {
  /** The constants, each with its quantity if it has one. */
  constructor(
    private readonly constants: ReadonlyMap<Term, Quantity | undefined>,
    private readonly random: Random,
  ) {}

  /** The values that are nearest to those of a candidate. */
  nearestTo(at: (quantity: Quantity) => Fraction): Map<Term, Value> {
    return this.#assignment((_, quantity) => at(quantity));
  }

  /** Values that are spread evenly over the ranges. Their last bits are random, so they round in all ways. */
  evenly({ spanOf }: Hints): Map<Term, Value> {
    return this.#assignment((bits, quantity) => this.#within(spanOf(quantity) ?? ORDINARY, bits));
  }

  /** Values that share their leading bits, so that their differences cancel. */
  clustered({ spanOf }: Hints): Map<Term, Value> {
    return this.#assignment((bits, quantity, previous) =>
      previous ? this.#near(previous, bits) : this.#within(spanOf(quantity) ?? ORDINARY, bits),
    );
  }

  /** Values of all kinds: at and near the hints, at the ends of the ranges, tiny, huge and special. */
  mixed({ at, spanOf }: Hints): Map<Term, Value> {
    const { random } = this;
    return this.#assignment((bits, quantity) => {
      const hint = at?.(quantity) ?? ZERO;
      const [span, { grid }] = [spanOf(quantity), quantity];
      const kind = random.next();
      if (kind < 0.3) return hint;
      if (kind < 0.45) return this.#near(hint, bits);
      if (kind < 0.55 && span) return random.pick([span.low, span.high]);
      if (kind < 0.65 && grid) return FloatValue.from(grid.format, random.pick(SPECIAL));
      if (kind < 0.8 || !grid) return this.#within(span ?? ORDINARY, bits);
      const top = (span?.magnitude ?? grid.largest).max(grid.leastNormal).leadingPlace;
      const [fromTop, fromBottom] = [top - random.below(2 * bits), grid.finestPlace + random.below(2 * bits)];
      const place = random.pick([fromTop, fromBottom, grid.finestPlace + random.below(top - grid.finestPlace)]);
      return this.#within(Span.around(Fraction.twoTo(place)), bits);
    });
  }

  #near(x: Fraction, bits: number): Fraction {
    return this.#within(Span.around(x.abs().shifted(-this.random.below(bits))), bits).plus(x);
  }

  #within({ low, width }: Span, bits: number): Fraction {
    let share = ZERO;
    for (let place = 32; place < bits + 48; place += 32)
      share = share.plus(Fraction.of(BigInt(this.random.below(2 ** 32)), -place));
    return low.plus(width.times(share));
  }

  #assignment(
    choose: (bits: number, quantity: Quantity, previous?: Fraction) => Fraction | FloatValue,
  ): Map<Term, Value> {
    const { random } = this;
    const values = new Map<Term, Value>();
    let previous: Fraction | undefined;
    for (const [constant, quantity] of this.constants) {
      const { sort } = constant;
      if (sort.kind === 'Bool') values.set(constant, random.chance(0.5));
      if (sort.kind === 'RoundingMode') values.set(constant, random.pick(modeNames));
      if (!quantity) continue;
      const bits = quantity.grid?.precision ?? (sort.kind === 'BitVec' ? sort.width : 64);
      const number = choose(bits, quantity, previous);
      if (number instanceof Fraction) previous = number;
      if (number instanceof FloatValue) values.set(constant, number);
      else if (quantity.grid) values.set(constant, quantity.grid.floatOf(number));
      else if (sort.kind === 'Real') values.set(constant, rationalOf(number.toBits(2 * bits, 'RNE')));
      else {
        const whole = number.toPlace(0, 'RNE').floor();
        values.set(constant, sort.kind === 'BitVec' ? BigInt.asUintN(sort.width, whole) : whole);
      }
    }
    return values;
  }
}
