// Which families of lemmas are asked to rule out a candidate, and in what order. Those that are finite and cheap come first.
// The weights were tuned on the everyday claims of the benchmark, and soundness depends on none of them.
import {
  type Algebra,
  atMost,
  between,
  Fraction,
  type Inequality,
  type Lemma,
  type Polynomial,
  type Quantity,
  type Span,
} from '@anysmt/fp-analysis/algebra';
import type { Candidate } from './candidate.js';
import { HandelmanLemmas } from './handelman.js';
import { ProductLemmas } from './products.js';
import type { RoundOffLemmas } from './round-off.js';
import { RoundingLemmas } from './roundings.js';
import { negativeSquares } from './squares.js';

const MOST_RESTARTS = 3;

/** Tells whether it has ruled out the candidate, or has done something else that brings a refutation nearer. */
export type Family = (candidate: Candidate) => boolean;

/** The family that states some lemmas, and succeeds if one is new. */
const stating =
  (lemmasOf: (candidate: Candidate) => Lemma[]): Family =>
  (candidate) =>
    candidate.algebra.logic.state(lemmasOf(candidate)) > 0;

/** Families that could each go on for ever. They are asked in proportion to their weights, until one succeeds. */
function inTurns(weighted: readonly (readonly [weight: number, Family])[]): Family {
  const turns = weighted.map(([weight, family]) => ({ weight, family, due: 1 / weight }));
  return (candidate) =>
    turns
      .toSorted((a, b) => a.due - b.due)
      .some((turn) => {
        turn.due += 1 / turn.weight;
        return turn.family(candidate);
      });
}

const assume = ({ algebra, solver }: Candidate, inequality: Inequality | undefined) =>
  inequality !== undefined && solver.assume(algebra.logic.literalOf(inequality));

/** Decides that one of some integers is at most the whole number below its value. */
const branchOn = (candidate: Candidate, wholes: readonly Polynomial[]) =>
  wholes.some((whole) => assume(candidate, atMost(whole, candidate.at(whole).toPlace(0, 'RTN'))));

/**
 * The simplex likes the ends of the inputs' ranges, and lemmas that are found there tend to hold only there. So this starts
 * again a few times, with such inputs in the middle of their ranges.
 */
function leavingCorners(ranges: ReadonlyMap<Quantity, Span | undefined>): Family {
  let restarts = 0;
  return (candidate) => {
    const { at, solver } = candidate;
    const inward = [...ranges].flatMap(([{ value }, span]) => {
      if (!span || span.width.sign === 0) return [];
      const [low, high] = [5n, 11n].map((sixteenths) => span.low.plus(span.width.times(Fraction.of(sixteenths, -4))));
      const margin = span.width.shifted(-20);
      const isAtEnd = [span.low, span.high].some((end) => at(value).minus(end).abs().compare(margin) < 0);
      return isAtEnd ? between({ low, high }, value) : [];
    });
    if (inward.length === 0 || restarts === MOST_RESTARTS) return false;
    restarts++;
    solver.backtrack(0);
    for (const inequality of inward) {
      solver.settle();
      if (!solver.isRefuted) assume(candidate, inequality);
    }
    return true;
  };
}

/** Follows each rounding by itself, and so proves claims that hold only just. */
export function byOrder(algebra: Algebra, ranges: ReadonlyMap<Quantity, Span | undefined>): Family[] {
  const [roundings, products] = [new RoundingLemmas(algebra), new ProductLemmas(algebra)];
  const signs = (point: Candidate) => {
    products.includeAll();
    return products.signs(point);
  };
  const fromBounds = (point: Candidate) => [
    ...roundings.bounds(point, true),
    ...roundings.enclosures(point),
    ...products.cuts(point, 'byBounds'),
  ];
  const fromOrders = (point: Candidate) => [
    ...roundings.exactness(point, 'binade'),
    ...products.order(point),
    ...roundings.impliedDistances(point),
  ];
  return [
    stating((point) => [...roundings.errors(point), ...roundings.bounds(point, false), ...signs(point)]),
    (point) => assume(point, roundings.outOfGaps(point)),
    stating((point) => [...roundings.exactness(point, 'itself'), ...roundings.order(point)]),
    stating((point) => products.order(point, roundings.scalings)),
    stating((point) => [...roundings.exactness(point, 'operands'), ...roundings.distances(point)]),
    (point) => branchOn(point, roundings.brokenIntegers(point).small),
    inTurns([
      [8, stating((point) => products.cuts(point, 'homogeneous'))],
      [3, stating((point) => products.cuts(point, 'bySigns'))],
      [1, stating(fromBounds)],
      [2, stating(fromOrders)],
      [1.5, (point) => products.extend(point) > 0],
      [1, leavingCorners(ranges)],
      [0.5, stating((point) => negativeSquares(point, products.monomials))],
      [0.25, (point) => branchOn(point, roundings.brokenIntegers(point).all)],
      [0.1, (point) => assume(point, products.split(point))],
    ]),
  ];
}

/** Replaces all the roundings below a comparison by one bound on their error, and reasons about the polynomials that are left. */
export function bySlack(algebra: Algebra, roundOff: RoundOffLemmas): Family[] {
  const [handelman, products] = [new HandelmanLemmas(), new ProductLemmas(algebra)];
  const cuts = (point: Candidate) => {
    products.includeAll(roundOff.isIdeal);
    const { monomials } = products;
    return [
      ...negativeSquares(point, monomials),
      ...handelman.violated(point, roundOff.inequalities(point), monomials),
    ];
  };
  return [
    stating((point) => roundOff.missing(point, false)),
    (point) => algebra.logic.state(roundOff.tighten(point)) > 0 || roundOff.isClosingIn,
    inTurns([
      [100, stating(cuts)],
      [2, stating((point) => [...roundOff.tightenAround(point), ...products.signs(point)])],
      [1.5, stating((point) => roundOff.missing(point, true))],
      [1, stating((point) => products.cuts(point, 'bySigns'))],
      [1, (point) => assume(point, products.split(point))],
    ]),
  ];
}
