// What is true of products and of spans, as lemmas. Each holds whatever the arguments are.
import { ZERO } from '../fraction.js';
import { atMost, between, type Inequality, implies, type Lemma } from '../logic.js';
import { type Monomial, Polynomial } from '../polynomial.js';
import { imageOf, operandsOf, type Quantity, spanOfMonomial } from '../quantity.js';
import type { Span } from '../span.js';

/** A sum of products of numbers that are not negative is not negative either. It is positive if one product is. */
export function sumOfProducts(...pairs: (readonly [Inequality, Inequality])[]): Lemma[] {
  const excess = pairs.reduce((sum, [x, y]) => sum.plus(x.excess.times(y.excess)), Polynomial.ZERO);
  return implies(pairs.flat(), [{ excess, isStrict: pairs.some(([x, y]) => x.isStrict && y.isStrict) }]);
}

/** A product of numbers that are not negative is not negative. */
export function product(factors: readonly Inequality[]): Lemma[] {
  const excess = factors.reduce((all, factor) => all.times(factor.excess), Polynomial.ONE);
  return implies(factors, [{ excess, isStrict: factors.every(({ isStrict }) => isStrict) }]);
}

export const square = (x: Polynomial): Lemma[] => implies([], [atMost(ZERO, x.times(x))]);

type SpanOf = (x: Polynomial) => Span | undefined;

/** While its operands lie in these spans, a quantity lies in their image. */
export function enclosure(quantity: Quantity, spanOf: SpanOf, bits: number): Lemma[] {
  const operands = operandsOf(quantity);
  const spans = operands.map(spanOf);
  const image = imageOf(quantity.definition, spans, bits);
  const premises = spans.flatMap((span, position) => (span ? between(span, operands[position]) : []));
  return image ? implies(premises, between(image, quantity.value)) : [];
}

/** While its factors lie in these spans, a monomial lies in their product. */
export function productEnclosure(monomial: Monomial, spanOf: SpanOf, bits: number): Lemma[] {
  const spans = new Map(monomial.factors.map((factor) => [factor, spanOf(factor.value)]));
  const product = spanOfMonomial(monomial, (factor) => spans.get(factor))?.widened(bits);
  const premises = [...spans].flatMap(([{ value }, span]) => (span ? between(span, value) : []));
  return product ? implies(premises, between(product, Polynomial.of(monomial))) : [];
}
