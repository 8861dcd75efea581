// Finds squares that a candidate takes to be negative. These cuts make the monomials meet a semidefinite relaxation, which
// decides most claims about quadratic forms without any splitting.
import { Fraction, type Lemma, Monomial, ONE, Polynomial, square } from '@anysmt/fp-analysis/algebra';
import type { Candidate } from './candidate.js';

const LARGEST_BASIS = 9;
const SWEEPS = 8;
/** The coefficients of a cut have the first of these many bits with which it is violated. Long ones slow the simplex. */
const BITS = [9, 24];
/** A square that is completed may have numbers of this many times the precision. */
const LONGEST_COEFFICIENT = 8;

/** The eigenvectors of a symmetric matrix whose eigenvalues are negative, by Jacobi's rotations. The matrix is changed. */
function negativeDirections(matrix: number[][]): number[][] {
  const vectors = matrix.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i < matrix.length; i++) {
      for (let j = 0; j < i; j++) {
        const angle = Math.atan2(2 * matrix[i][j], matrix[i][i] - matrix[j][j]) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const row of matrix) [row[i], row[j]] = [cos * row[i] + sin * row[j], cos * row[j] - sin * row[i]];
        for (const rows of [matrix, vectors]) {
          const [one, other] = [rows[i], rows[j]];
          rows[i] = one.map((x, k) => cos * x + sin * other[k]);
          rows[j] = one.map((x, k) => cos * other[k] - sin * x);
        }
      }
    }
  }
  return vectors.filter((_, i) => matrix[i][i] < -1e-12);
}

export function negativeSquares(candidate: Candidate, monomials: ReadonlySet<Monomial>): Lemma[] {
  const roots = [...monomials].filter((monomial) => monomials.has(monomial.times(monomial)));
  const basis = [Monomial.UNIT, ...roots.sort((a, b) => a.degree - b.degree)].slice(0, LARGEST_BASIS);
  const valueAt = (x: Monomial, y: Monomial) => candidate.at(Polynomial.of(x.times(y)));
  // Each monomial is scaled to about 1, so that doubles can hold the matrix and no monomial outweighs the others.
  const places = basis.map((x) => {
    const size = Math.max(
      valueAt(x, x).logarithm / 2,
      ...basis.map((y) => valueAt(x, y).logarithm / (y.degree > 0 ? 2 : 1)),
    );
    return x.degree > 0 && Number.isFinite(size) ? Math.round(size) : 0;
  });
  const matrix = basis.map((x, i) =>
    basis.map((y, j) => valueAt(x, y).sign * 2 ** Math.min(valueAt(x, y).logarithm - places[i] - places[j], 100)),
  );
  return negativeDirections(matrix).flatMap((direction) => {
    for (const bits of BITS) {
      const coefficientAt = (i: number) => Fraction.of(BigInt(Math.round(direction[i] * 2 ** bits)), -places[i]);
      const lemmas = candidate.violated(
        square(Polynomial.sum(basis.map((monomial, i) => [monomial, coefficientAt(i)]))),
      );
      if (lemmas.length > 0) return lemmas;
    }
    return [];
  });
}

/** The squares that a quadratic polynomial is a weighted sum of, as far as it has squares of its quantities. They are exact. */
export function completedSquares(x: Polynomial, precision: number): Lemma[] {
  const lemmas: Lemma[] = [];
  for (let rest = x; rest.degree === 2; ) {
    const pivot = rest.summands.find(([{ factors }]) => factors.length === 2 && factors[0] === factors[1]);
    if (!pivot) break;
    const [{ factors }, weight] = pivot;
    const share = ONE.over(weight.shifted(1));
    const others = rest.summands.flatMap(([monomial, coefficient]) => {
      const position = monomial === pivot[0] ? -1 : monomial.factors.indexOf(factors[0]);
      return position < 0
        ? []
        : [[Monomial.of(monomial.factors.toSpliced(position, 1)), coefficient.times(share)] as const];
    });
    const base = Polynomial.sum(others).plus(factors[0].value);
    if (base.summands.some(([, { size }]) => size > LONGEST_COEFFICIENT * precision)) break;
    lemmas.push(...square(base));
    rest = rest.minus(base.times(base).times(weight));
  }
  return lemmas;
}
