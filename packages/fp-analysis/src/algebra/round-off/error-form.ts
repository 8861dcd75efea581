// An error form states a polynomial as its ideal value plus a bounded round-off. The bound holds while the leaves lie in
// a box and each choice takes a given branch. It is tightened by halving the part of the box in which it is largest.
import type { Algebra } from '../algebra.js';
import { type Fraction, ZERO } from '../fraction.js';
import { atMost, below, between, implies, type Lemma, type Literal, type Statement } from '../logic.js';
import type { Polynomial } from '../polynomial.js';
import { operandsOf, type Quantity } from '../quantity.js';
import { Span } from '../span.js';
import { type Box, Computation } from './box-bound.js';
import { Ideals, meantBy, type Ratio, type Step } from './ideal.js';

/** The case for which a form is wanted. Its answers become premises, so the form is right whatever they are. */
export interface Situation {
  holds(statement: Statement): boolean;
  spanOf(x: Polynomial): Span | undefined;
}

interface Part {
  readonly box: Box;
  readonly bound: Fraction;
  /** For each leaf that has been halved, the share of the bound that another halving may gain. */
  readonly gains: ReadonlyMap<Quantity, number>;
}

/** Tuned on the eight kernels of FPBench in docs/internals/performance.md. */
const GAIN_DECAY = 8;

/** The steps below a polynomial in order, and the leaves at which they end. */
function stepsBelow(result: Polynomial, opaque: ReadonlySet<Quantity>, situation: Situation) {
  const [steps, leaves]: [Step[], Quantity[]] = [[], []];
  const branches: Literal[] = [];
  const reached = new Set(result.quantities);
  for (const quantity of reached) {
    const { definition } = quantity;
    const isWhole = definition.kind === 'remainder' || (definition.kind === 'rounding' && !definition.grid);
    if (definition.kind === 'input' || isWhole || opaque.has(quantity)) {
      leaves.push(quantity);
      continue;
    }
    let operands = operandsOf(quantity);
    if (definition.kind === 'choice') {
      const takesFirst = situation.holds(definition.condition);
      branches.push(takesFirst ? definition.condition : -definition.condition);
      operands = [operands[takesFirst ? 0 : 1]];
    }
    steps.push({ quantity, operands });
    for (const operand of operands) for (const part of operand.quantities) reached.add(part);
  }
  return { steps: steps.sort((a, b) => a.quantity.id - b.quantity.id), leaves, branches };
}

/** The ideals with the coefficients as they are or, if the result then cancels, with those that were probably meant. */
function idealsFor(algebra: Algebra, steps: readonly Step[], result: Polynomial, box: Box): Ideals {
  const isNeverNegative = (leaf: Quantity) => (box.get(leaf)?.low.sign ?? -1) >= 0;
  const plain = new Ideals(algebra, steps, (coefficient) => coefficient, isNeverNegative);
  const cancels = (ideals: Ideals) => ideals.of(result)?.top.degree === 0;
  if (cancels(plain)) return plain;
  const coefficients = [result, ...steps.flatMap(({ operands }) => operands)].flatMap(({ summands }) =>
    summands.map(([, coefficient]) => coefficient),
  );
  const precision = Math.min(...steps.map(({ quantity }) => quantity.grid?.precision ?? Infinity));
  const guessed = new Ideals(algebra, steps, meantBy(coefficients, precision), isNeverNegative);
  return cancels(guessed) ? guessed : plain;
}

export class ErrorForm {
  /** They cover the box, and the one with the largest bound comes last. */
  readonly #parts: Part[] = [];

  private constructor(
    readonly result: Polynomial,
    readonly ideal: Ratio,
    readonly premises: readonly Statement[],
    readonly box: Box,
    private readonly computation: Computation,
    bound: Fraction,
  ) {
    this.#insert({ box, bound, gains: new Map() });
  }

  /** Nothing if no rounding below the result can be bounded. It ends at `ends`, and at any step that stands in the way. */
  static of(
    algebra: Algebra,
    result: Polynomial,
    situation: Situation,
    ends: readonly Quantity[] = [],
  ): ErrorForm | undefined {
    for (const opaque = new Set(ends); ; ) {
      const { steps, leaves, branches } = stepsBelow(result, opaque, situation);
      if (!steps.some(({ quantity }) => quantity.definition.kind === 'rounding')) return undefined;
      const spans = leaves.map((leaf) => [leaf, situation.spanOf(leaf.value)] as const);
      const box = new Map(spans.filter((entry): entry is [Quantity, Span] => entry[1] !== undefined));
      const computation = new Computation(steps, idealsFor(algebra, steps, result, box));
      const outcome = computation.boundOn(box, result);
      if (!outcome.bound) {
        if (!outcome.obstacle) return undefined;
        opaque.add(outcome.obstacle);
        continue;
      }
      const ideal = computation.ideals.of(result);
      // The spans keep divisors away from zero and radicands above it, except in the steps that are exact.
      const conditions = steps.flatMap(({ quantity: { definition }, operands }) => {
        const [x, y] = operands;
        if (operands.some((operand) => computation.isInexact(operand))) return [];
        if (definition.kind === 'quotient') return situation.holds(below(ZERO, y)) ? below(ZERO, y) : below(y, ZERO);
        return definition.kind === 'root' ? atMost(ZERO, x) : [];
      });
      const premises = [...branches, ...[...box].flatMap(([{ value }, span]) => between(span, value)), ...conditions];
      return ideal && new ErrorForm(result, ideal, premises, box, computation, outcome.bound);
    }
  }

  /** The most by which the result is off its ideal value. */
  get bound(): Fraction {
    return this.#worst.bound;
  }

  /** The part of the box in which the round-off may be largest. */
  get worstBox(): Box {
    return this.#worst.box;
  }

  /** The bound at the middle of the worst part. No halving brings the bound far below this. */
  estimate(): Fraction {
    const point = new Map([...this.worstBox].map(([leaf, { middle }]) => [leaf, new Span(middle)]));
    return this.computation.boundOn(point, this.result).bound ?? ZERO;
  }

  /** Halves the worst part, along the leaf whose last halving gained most. */
  tighten(): void {
    const part = this.#parts.pop() as Part;
    const { box, bound, gains } = part;
    const gainOf = ([leaf, { width }]: [Quantity, Span]) => (width.sign === 0 ? -1 : (gains.get(leaf) ?? 1));
    const [leaf, span] = [...box].sort((a, b) => gainOf(b) - gainOf(a))[0] ?? [];
    if (!leaf) {
      this.#insert(part);
      return;
    }
    const halves = [new Span(span.low, span.middle), new Span(span.middle, span.high)].map((half) => {
      const smaller = new Map(box).set(leaf, half);
      return { box: smaller, bound: this.computation.boundOn(smaller, this.result).bound?.min(bound) ?? bound };
    });
    for (const half of halves) {
      const gain = 1 - 2 ** (half.bound.logarithm - bound.logarithm) || 0;
      // A leaf that has gained nothing is tried again once the others gain as little.
      this.#insert({ ...half, gains: new Map(gains).set(leaf, Math.max(gain / 2, gainOf([leaf, span]) / GAIN_DECAY)) });
    }
  }

  /** The result less its ideal value. */
  roundOff(algebra: Algebra): Polynomial {
    return this.result.minus(algebra.quotient(this.ideal.top, this.ideal.bottom));
  }

  lemmas(algebra: Algebra): Lemma[] {
    return implies(this.premises, between(Span.around(this.bound), this.roundOff(algebra)));
  }

  get #worst(): Part {
    return this.#parts[this.#parts.length - 1];
  }

  #insert(part: Part): void {
    const parts = this.#parts;
    let [low, high] = [0, parts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (parts[middle].bound.compare(part.bound) < 0) low = middle + 1;
      else high = middle;
    }
    parts.splice(low, 0, part);
  }
}
