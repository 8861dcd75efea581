// Floats as real numbers: a translation of formulas into clauses over polynomials, and the lemmas that hold of rounding.
// The prover in `fp-search` chooses among the lemmas, and `proof-check` redoes its proof from them. So this folder is
// what such a proof trusts. It is an entry of its own, since only the search thread needs it.
export { Algebra } from './algebra/algebra.js';
export { effort, Fraction, gcd, ONE, ZERO } from './algebra/fraction.js';
export { type Bound, fractionOf, Grid, isNearest, rationalOf } from './algebra/grid.js';
export { DEPTHS, type Depth, type Guide, onGrid } from './algebra/lemmas/exactness.js';
export * from './algebra/lemmas/products.js';
export * from './algebra/lemmas/rounding.js';
export * from './algebra/logic.js';
export { Monomial, Polynomial } from './algebra/polynomial.js';
export { operandsOf, type Quantity, roundTo } from './algebra/quantity.js';
export { ErrorForm, type Situation } from './algebra/round-off/error-form.js';
export { Span } from './algebra/span.js';
export { isTranslated, Translation } from './algebra/translate/translation.js';
