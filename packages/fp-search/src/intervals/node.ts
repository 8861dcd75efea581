import type { Transfer } from '@anysmt/fp-analysis/machine';
import {
  type Format,
  type Grid,
  Interval,
  machineFormatOf,
  type Rounded,
  WIDEST_WORD,
  wholeNumbers,
} from '@anysmt/fp-analysis/machine';
import type { Sort, Term } from '@anysmt/smt-core';

/**
 * What the linear relaxation knows of an operation. `copy` keeps its operand's real value, up to rounding. `max` and `min`
 * choose between their last two operands.
 */
export type Kind = Rounded | 'neg' | 'abs' | 'copy' | 'ite' | 'max' | 'min' | 'less' | 'equal' | 'other';

/** Whether the values of a sort fit an interval of doubles. */
export const hasIntervals = (sort: Sort): boolean =>
  sort.kind === 'BitVec' ? sort.width <= WIDEST_WORD : sort.kind === 'Bool' || machineFormatOf(sort) !== undefined;

/** A float, a Boolean or an unsigned word, with the values that it can have in a solution within the current box. */
export class Node {
  /** Its place in the graph, after its operands. */
  index = 0;
  /** Only a float has one. */
  readonly format: Format | undefined;
  /** A Boolean has none. */
  readonly grid: Grid | undefined;
  readonly users: Node[] = [];
  readonly values = new Interval();
  /** The operands' values, padded to three. */
  readonly inputs: Interval[];
  /** Whether it or an operand is a word. */
  readonly hasWords: boolean;
  /** Whether `values` leaves out something that the operands can produce, and so restricts them. */
  restricts = false;
  /** Whether it or an operand has changed since the last forward and backward pass. */
  needsForward = false;
  needsBackward = false;
  /** The splits that `values` depends on: a bit for each, by its depth. */
  causes = 0n;
  /** The most that rounding adds to the error, in units of the last place. */
  roundOff = 0;

  constructor(
    readonly term: Term,
    /** None for a variable or a literal. */
    readonly transfer?: Transfer,
    readonly operands: Node[] = [],
    readonly kind: Kind = 'other',
  ) {
    const { sort } = term;
    this.format = machineFormatOf(sort);
    this.grid = sort.kind === 'BitVec' ? wholeNumbers : this.format;
    if (this.format) this.values.set(-Infinity, Infinity, true);
    else this.values.set(0, sort.kind === 'BitVec' ? Number(1n << BigInt(sort.width)) - 1 : 1, false);
    this.inputs = [0, 1, 2].map((position) => (operands[position] ?? this).values);
    this.hasWords = [this, ...operands].some(({ grid }) => grid === wholeNumbers);
    for (const operand of operands) operand.users.push(this);
  }
}
