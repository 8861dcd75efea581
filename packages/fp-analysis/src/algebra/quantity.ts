import type { ModeName, Term } from '@anysmt/smt-core';
import { Fraction, ONE } from './fraction.js';
import type { Grid } from './grid.js';
import type { Literal } from './logic.js';
import type { Monomial, Polynomial } from './polynomial.js';
import { Span } from './span.js';

/** What a quantity is. Each definition gives a number for all values of its operands. */
export type Definition =
  /** The value of a term. A float that is NaN counts as 0. */
  | { readonly kind: 'input'; readonly term: Term; readonly isSigned?: boolean }
  /** The operand, rounded to a float or, without a grid, to an integer. */
  | { readonly kind: 'rounding'; readonly operands: Operands; readonly grid?: Grid; readonly mode: ModeName }
  /** It is 0 if the divisor is. */
  | { readonly kind: 'quotient'; readonly operands: Operands }
  /** It is 0 if the radicand is negative. */
  | { readonly kind: 'root'; readonly operands: Operands }
  /** The first operand, less the second times their quotient as it is rounded to an integer. */
  | { readonly kind: 'remainder'; readonly operands: Operands; readonly mode: ModeName }
  /** The first operand if the condition holds, or else the second. */
  | { readonly kind: 'choice'; readonly operands: Operands; readonly condition: Literal };

type Operands = readonly Polynomial[];

/** What holds of a number whatever the inputs are. */
export interface Traits {
  /** It is a float of this grid. */
  readonly grid?: Grid;
  readonly isWhole?: boolean;
  readonly span?: Span;
}

/** A real variable. Its operands have only quantities of lower ids. */
export interface Quantity extends Traits {
  readonly id: number;
  readonly definition: Definition;
  /** The polynomial that is just this quantity. */
  readonly value: Polynomial;
}

export const operandsOf = ({ definition }: Quantity): Operands =>
  definition.kind === 'input' ? [] : definition.operands;

export type SpanOf = (quantity: Quantity) => Span | undefined;

export function spanOfMonomial({ factors }: Pick<Monomial, 'factors'>, spanOf: SpanOf): Span | undefined {
  let product: Span | undefined;
  for (let first = 0, next = 1; first < factors.length; first = next++) {
    while (factors[next] === factors[first]) next++;
    const power = spanOf(factors[first])?.power(next - first);
    if (!power) return undefined;
    product = product?.times(power) ?? power;
  }
  return product ?? new Span(ONE);
}

export function spanOfPolynomial({ summands }: Polynomial, spanOf: SpanOf): Span | undefined {
  let sum = new Span(Fraction.ZERO);
  for (const [monomial, coefficient] of summands) {
    const span = spanOfMonomial(monomial, spanOf);
    if (!span) return undefined;
    sum = sum.plus(span.scaled(coefficient));
  }
  return sum;
}

/** Rounds to a float or, without a grid, to an integer. */
export const roundTo = (grid: Grid | undefined, x: Fraction, mode: ModeName): Fraction =>
  grid ? grid.round(x, mode) : x.toPlace(0, mode);

/** What a quantity can be while its operands lie in these spans. Irrational ends are good to so many bits. */
export function imageOf(definition: Definition, [x, y]: readonly (Span | undefined)[], bits: number): Span | undefined {
  switch (definition.kind) {
    case 'rounding': {
      const { grid, mode } = definition;
      return x && new Span(roundTo(grid, x.low, mode), roundTo(grid, x.high, mode));
    }
    case 'quotient': {
      const reciprocal = y?.reciprocal();
      if (x && reciprocal) return x.times(reciprocal).widened(bits);
      // An integer that is not zero makes nothing larger that it divides.
      return x && definition.operands[1].isWhole ? Span.around(x.magnitude) : undefined;
    }
    case 'root':
      return x?.root(bits);
    case 'remainder':
      return y && y.distanceFromZero.sign > 0 ? Span.around(y.magnitude) : x && y && Span.around(x.hull(y).magnitude);
    case 'choice':
      return x && y && x.hull(y);
    default:
      return undefined;
  }
}
