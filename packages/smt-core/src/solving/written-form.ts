import type { Assignment } from '../evaluate/evaluator.js';
import type { Term } from '../terms/types.js';
import type { Query } from './contract.js';

/** A query as the user wrote it, with constants in the place of its outer existentials, and before any rewriting. */
export interface WrittenForm {
  readonly asserted: readonly Term[];
  /** What a core is chosen among, each with the assumption of the query that stands for it. */
  readonly assumed: readonly { readonly written: Term; readonly sent: Term }[];
  /** The asserted formulas and then the assumed ones, with their existentials too as they were written. */
  readonly untouched: readonly Term[];
  /** Whether the evaluator finds every formula true under an assignment. */
  accepts(assignment: Assignment): Promise<boolean>;
}

/** Kept beside a query rather than in it, so that a decorator which changes the query cannot hand on a form that no longer fits. */
export const writtenForms = new WeakMap<Query, () => WrittenForm>();

/** The written form of a query that comes straight from a solver. */
export const writtenFormOf = (query: Query): WrittenForm | undefined => writtenForms.get(query)?.();
