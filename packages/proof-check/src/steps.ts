import type { Term } from '@anysmt/smt-core';
import type { ValueSet } from './sets.js';

/** That `smaller` is at most `larger`, because a comparison of the two is decided. */
export interface Inequality {
  readonly comparison: Term;
  readonly smaller: Term;
  readonly larger: Term;
  readonly weight: number;
}

/**
 * A claim about every model in the current case. A finite float may have a form: a polynomial in unknowns that lie in
 * [-1, 1], with a bound on the error. A step says how to get a form, and the checker computes it.
 */
export type Deduction =
  /** The term lies in `to`, by the operator of `by`: the term itself, or one that has it as an operand. */
  | { readonly rule: 'narrow'; readonly term: Term; readonly to: ValueSet; readonly by: Term }
  /** The term's form is its range: as a new unknown, or as pure error. */
  | { readonly rule: 'unknown' | 'error'; readonly term: Term }
  /** The term's form follows from its operands', with products linearised or multiplied out. */
  | { readonly rule: 'affine' | 'polynomial'; readonly term: Term }
  /** An `ite` has the form of one of its branches. */
  | { readonly rule: 'branch'; readonly term: Term; readonly branch: Term }
  /** A maximum, a minimum or a magnitude is beyond the weighted mean of its two candidates by at most `gap`. */
  | { readonly rule: 'chord'; readonly term: Term; readonly weight: number; readonly gap: number }
  /** The term's form keeps it from `low` to `high`, perhaps only once an inequality is added or subtracted. */
  | {
      readonly rule: 'bound';
      readonly term: Term;
      readonly low: number;
      readonly high: number;
      readonly given?: Inequality;
    }
  /** There is no model, because the weighted sum of the forms `smaller - larger` is positive. */
  | { readonly rule: 'conflict'; readonly inequalities: readonly Inequality[] };

/** A step of a proof by cases. */
export type Step =
  | Deduction
  /** Enters the case that the term lies in `now`, and keeps the case `later` for when that is closed. */
  | { readonly rule: 'split'; readonly term: Term; readonly now: ValueSet; readonly later: ValueSet }
  /**
   * The current case has been shown to have no model. `causes` has a bit for each split that this needs, by its depth; by
   * default, all. The splits after the last of them are closed too. With `isKept`, their first cases make the next nogood.
   */
  | { readonly rule: 'close'; readonly causes?: bigint; readonly isKept?: boolean }
  /** The formula is false, since every other case of a nogood holds. */
  | { readonly rule: 'recall'; readonly nogood: number; readonly term: Term };
