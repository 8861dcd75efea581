import type { Lemma } from '@anysmt/bitblast';

/** The version of the format, which covers the clauses too: a change in any circuit or gate needs a new one. */
export const FORMAT = 1;

/** How a proof goes: by the clauses of the circuits, or by intervals. */
export type Method = 'clauses' | 'intervals';

/** What a checker must know to rebuild the problem that a proof refutes. */
export interface Header {
  readonly format: typeof FORMAT;
  readonly method: Method;
  /** The equations that are substituted, by their places among those of the formulas. */
  readonly definitions: readonly number[];
  readonly lemmas: readonly Lemma[];
}

/** A proof that some formulas have no model. Its texts come in chunks of bytes. */
export interface Certificate<Text = readonly Uint8Array[]> {
  readonly header: Header;
  /** In LRAT, or a line of JSON for each step of intervals. */
  readonly proof: Text;
  /** In DIMACS. A checker needs none, and only compares them with its own. */
  readonly clauses?: Text;
}
