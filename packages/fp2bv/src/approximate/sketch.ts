import { BitVec, Bool, type Float, FloatValue, type Term, type Value } from '@anysmt/smt-core';
import { type Assignment, auxiliary, type Pacer, rebuild, uses } from '@anysmt/smt-core/backend';
import { and, type Bit, bitLength, FALSE, not, or } from '../circuit/bits.js';
import { Ranged } from '../circuit/ranged.js';
import { resignsZero } from '../simplify/definitions.js';
import { type Bounds, HUGE, roundingError, SLACK, sizeOf, TINY } from './bounds.js';
import { blurred, centreBelow, choice, coarsened, type Fixed, known, negated, product, sum } from './fixed.js';
import { enclosure, opposite, plus } from './polynomial.js';
import type { Estimate, Survey } from './survey.js';

/** How much finer than the unknowns the results between them are kept. */
const GUARD_BITS = 3;

/** How fine a sketch is, and which way it errs. */
export interface SketchOptions {
  /** The bits of each unknown. */
  readonly bits: number;
  /**
   * A relaxed sketch has a model whenever the formulas do: each unknown stands for a cell of floats, and a comparison
   * that the errors leave in doubt may go either way. Otherwise unknowns are points, and no comparison may be in doubt.
   */
  readonly relaxed: boolean;
}

/** Formulas over floats redone in short fixed-point numbers. What has no finite range is left open. */
export class Sketch {
  readonly #constraints: Bit[] = [];
  readonly #formulas = new Map<Term, Bit>();
  readonly #numbers = new Map<Term, Fixed>();
  readonly #unknowns = new Map<Term, Fixed & { readonly cell: Term }>();

  constructor(
    private readonly survey: Survey,
    private readonly options: SketchOptions,
  ) {}

  /** Bit-vector formulas for the surveyed assertions. */
  async draw(pacer: Pacer): Promise<Term[]> {
    await pacer.each(this.survey.terms, (term) => {
      const estimate = this.survey.estimates.get(term);
      if (estimate) this.#numbers.set(term, this.#number(term, estimate));
      else if (term.sort === Bool) this.#formulas.set(term, this.#formula(term));
    });
    return [...this.survey.assertions.map((assertion) => this.#formulaOf(assertion)), ...this.#constraints];
  }

  /** The floats that a model of the sketch points at. They need not satisfy the assertions. */
  candidate(model: Assignment): Assignment {
    const values = new Map<Term, Value>(model);
    for (const [term, { cell, unit, offset }] of this.#unknowns) {
      const value = FloatValue.from(term.sort as Float, Number(model.get(cell) ?? 0n) * 2 ** unit + offset);
      if (term.op === 'const') values.set(term, value);
      else if (term.op === 'fp.from_bits' && term.args[0].op === 'const') values.set(term.args[0], value.bits);
    }
    return values;
  }

  #formulaOf(term: Term): Bit {
    return this.#formulas.get(term) ?? term;
  }

  #formula(term: Term): Bit {
    const open = () => auxiliary('open', Bool, term);
    if (uses(term, 'variables')) return open();
    if (term.args.every((arg) => arg.sort === Bool))
      return rebuild(
        term,
        term.args.map((arg) => this.#formulaOf(arg)),
      );
    const [x, y] = term.args.map((arg) => this.#numbers.get(arg));
    if (x && (term.op === 'fp.isNaN' || term.op === 'fp.isInfinite')) return FALSE;
    const isOrder = term.op === 'fp.lt' || term.op === 'fp.leq';
    if (!x || !y || !(isOrder || term.op === 'fp.eq' || term.op === '=')) return open();
    const [left, right] = term.args.map((arg) => (this.survey.estimates.get(arg) as Estimate).polynomial);
    const [gap, doubt] = enclosure(plus(left, opposite(right)));
    const finest = Math.floor(Math.log2((x.radius + y.radius + TINY) / 8));
    const [below, above] = signOf(Math.abs(gap) > doubt ? known(gap, doubt) : sum(x, negated(y), finest));
    if (!isOrder) return and(not(below), not(above), open());
    // A bound on an unknown itself is met on the grid, where the difference may well be zero.
    const isBound = term.args.every((arg) => arg.op === 'literal' || this.#unknowns.has(arg));
    if (this.options.relaxed || (isBound && term.op === 'fp.leq')) return or(below, and(not(above), open()));
    if (!isBound) this.#constraints.push(or(below, above));
    return below;
  }

  #number(term: Term, bounds: Estimate): Fixed {
    const span = bounds.high - bounds.low;
    // The ranges and the polynomials disagree only where there is no model at all.
    if (span < 0) this.#constraints.push(FALSE);
    if (span <= sizeOf(bounds) * 2 ** -40 + TINY) return blurred(known(bounds.low), Math.abs(span) + TINY);
    const [first, x, y, z] = term.args.map((arg) => this.#numbers.get(arg));
    if (term.op === 'fp.neg' && first) return negated(first);

    const finest = Math.floor(Math.log2(Math.min(Math.max(span, bounds.scale), HUGE))) - this.options.bits - GUARD_BITS;
    const exact = this.#exactResult(term, [first, x, y, z], bounds, finest);
    if (!exact) {
      const unknown = this.#unknown(term, bounds, this.options.bits, this.options.relaxed);
      this.#unknowns.set(term, unknown);
      return unknown;
    }
    const result = blurred(
      exact,
      term.op === 'ite' || term.op === 'fp.abs' ? 0 : roundingError(term.sort as Float, bounds),
    );
    if (span <= 2 * result.radius) return blurred(known(bounds.low + span / 2), span / 2);
    return this.#confined(coarsened(result, Math.max(finest, Math.floor(Math.log2(result.radius / 4)))), bounds);
  }

  /** The result before rounding, where the operands allow it. */
  #exactResult(term: Term, [first, x, y, z]: (Fixed | undefined)[], bounds: Bounds, finest: number): Fixed | undefined {
    const isDivisorKnown = y?.count.isConstant && Math.abs(y.offset) > 2 ** 30 * y.radius && y.count.min === 0n;
    switch (term.op) {
      case 'ite':
        return resignsZero(term) ? y : x && y && choice(this.#formulaOf(term.args[0]), x, y, finest);
      case 'fp.abs':
        // Where the sign is misjudged the centre is that close to zero, so the error does not grow.
        return first && choice(centreBelow(first, 0), negated(first), first, finest);
      case 'fp.to_fp':
        return x;
      case 'fp.add':
        return x && y && sum(x, y, finest);
      case 'fp.mul':
        return x && y && product(x, y, finest);
      case 'fp.fma':
        return x && y && z && sum(product(x, y, finest), z, finest);
      case 'fp.div':
        if (x && y && isDivisorKnown)
          return product(x, blurred(known(1 / y.offset), (2 * y.radius) / y.offset ** 2), finest);
        return x && y && this.#solved(term, bounds, x, () => y);
      case 'fp.sqrt':
        return x && this.#solved(term, bounds, x, (root) => root);
      default:
        return undefined;
    }
  }

  /** The number that gives `target` when multiplied by a factor: a quotient or a root. */
  #solved(term: Term, { low, high }: Bounds, target: Fixed, factorFor: (result: Fixed) => Fixed): Fixed {
    const rounding = roundingError(term.sort as Float, { low, high });
    const result = this.#unknown(term, { low: low - rounding, high: high + rounding }, this.options.bits + 3, true);
    const factor = factorFor(result);
    const finest = Math.floor(
      Math.log2(
        (result.radius * (Math.abs(factor.offset) + Number(factor.count.max - factor.count.min) * 2 ** factor.unit) +
          TINY) /
          8,
      ),
    );
    this.#constraints.push(...signOf(sum(product(result, factor, finest), negated(target), finest)).map(not));
    return result;
  }

  /** Any of about `2^bits` points of a grid that covers the bounds or, with `cells`, the stretch up to the next. */
  #unknown(term: Term, { low, high }: Bounds, bits: number, cells: boolean): Fixed & { readonly cell: Term } {
    const unit = Math.ceil(Math.log2(high - low)) - bits;
    const step = 2 ** unit;
    const start = (cells ? Math.floor : Math.ceil)(low / step);
    const last = BigInt(Math.max(1, (cells ? Math.ceil(high / step) - 1 : Math.floor(high / step)) - start));
    const cell = auxiliary('cell', BitVec(bitLength(last)), term);
    this.#constraints.push(Ranged.unsigned(cell).below(last + 1n));
    const radius = cells ? step / 2 : 0;
    return {
      ...blurred({ count: Ranged.unsigned(cell).within(0n, last), unit, offset: start * step + radius, radius }, TINY),
      cell,
    };
  }

  /** Requires a number to be near its range, which frees the bits that the range does not need. */
  #confined(x: Fixed, { low, high }: Bounds): Fixed {
    const { radius } = blurred(x, Math.max(-low, high) * SLACK);
    const [least, most] = [
      Math.floor((low - radius - x.offset) / 2 ** x.unit),
      Math.ceil((high + radius - x.offset) / 2 ** x.unit),
    ].map(BigInt);
    if (3n * (most - least) > 2n * (x.count.max - x.count.min)) return x;
    this.#constraints.push(not(x.count.below(least)), x.count.below(most + 1n));
    return { ...x, count: x.count.within(least, most) };
  }
}

/** Whether a number is certainly below zero, and whether it is certainly above. */
function signOf(x: Fixed): [below: Bit, above: Bit] {
  const { radius } = blurred(x, TINY);
  return [centreBelow(x, -radius), centreBelow(negated(x), -radius)];
}
