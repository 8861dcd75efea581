import type { Float, Term } from '@anysmt/smt-core';
import { type Pacer, uses } from '@anysmt/smt-core/backend';
import { inferRanges } from '../ranges/infer.js';
import { everything } from '../ranges/interval.js';
import { resignsZero } from '../simplify/definitions.js';
import { type Bounds, boundsOf, roundingError, sizeOf, TINY } from './bounds.js';
import { enclosure, MOST_MONOMIALS, opposite, type Polynomial, plus, spanning, times, widened } from './polynomial.js';

/** What is known of a float term that is finite in every model. */
export interface Estimate extends Bounds {
  readonly polynomial: Polynomial;
  /** The span of values that matters to the comparisons above the term: errors are measured against it. */
  scale: number;
}

/** Assertions, with an estimate for each of their finite float terms. */
export interface Survey {
  readonly assertions: readonly Term[];
  /** Every subterm that involves floats, operands first. */
  readonly terms: readonly Term[];
  readonly estimates: ReadonlyMap<Term, Estimate>;
}

function polynomialOf(term: Term, bounds: Bounds, operands: (Estimate | undefined)[]): Polynomial | undefined {
  const [first, x, y] = operands.map((operand) => operand?.polynomial);
  const rounded = (exact: Polynomial | undefined) => exact && widened(exact, roundingError(term.sort as Float, bounds));
  switch (term.op) {
    case 'fp.neg':
      return first && opposite(first);
    case 'ite':
      return resignsZero(term) ? y : undefined;
    case 'fp.to_fp':
      return rounded(x);
    case 'fp.add':
      return rounded(x && y && plus(x, y));
    case 'fp.mul':
      return rounded(x && y && times(x, y));
    case 'fp.div': {
      const divisor = operands[2];
      if (!x || !divisor || divisor.low !== divisor.high || sizeOf(divisor) < TINY) return undefined;
      return rounded(times(x, spanning(0, 1 / divisor.low, 1 / divisor.low)));
    }
    default:
      return undefined;
  }
}

/** How much an operation magnifies an error in one of its operands, roughly. */
function gain(term: Term, position: number, operands: (Estimate | undefined)[]): number {
  const other = operands[3 - position];
  if (term.op === 'fp.mul' && other) return Math.max(TINY, sizeOf(other));
  if (term.op === 'fp.div' && position === 1 && other) return 1 / Math.max(TINY, other.low, -other.high);
  return ['fp.add', 'fp.neg', 'fp.abs', 'fp.to_fp', 'ite'].includes(term.op) ? 1 : Infinity;
}

export async function survey(assertions: readonly Term[], pacer: Pacer): Promise<Survey> {
  const isPlain = (term: Term) => !uses(term, 'floats');
  const unbounded = (term: Term) => everything(term.sort as Float);
  const ranges = await inferRanges(assertions, unbounded, isPlain, pacer);
  const seen = new Set<Term>();
  const estimates = new Map<Term, Estimate>();
  const operandsOf = (term: Term) => term.args.map((arg) => estimates.get(arg));

  await pacer.postOrder(
    assertions,
    (term) => isPlain(term) || seen.has(term),
    (term) => {
      seen.add(term);
      const bounds = boundsOf(term, (float) => ranges.get(float) ?? unbounded(float));
      if (!bounds) return;
      const derived = polynomialOf(term, bounds, operandsOf(term));
      const [centre, radius] = derived ? enclosure(derived) : [0, Infinity];
      const [low, high] = [Math.max(bounds.low, centre - radius), Math.min(bounds.high, centre + radius)];
      const isShort = derived && derived.coefficients.size <= MOST_MONOMIALS && radius < 2 ** 20 * sizeOf(bounds);
      estimates.set(term, {
        low,
        high,
        polynomial: isShort ? derived : spanning(seen.size, low, high),
        scale: Infinity,
      });
    },
  );

  const terms = [...seen];
  await pacer.each(terms.toReversed(), (term) => {
    const [own, operands] = [estimates.get(term), operandsOf(term)];
    for (const [position, operand] of operands.entries()) {
      if (operand)
        operand.scale = Math.min(
          operand.scale,
          own ? Math.max(own.scale, own.high - own.low) / gain(term, position, operands) : 0,
        );
    }
  });
  return { assertions, terms, estimates };
}
