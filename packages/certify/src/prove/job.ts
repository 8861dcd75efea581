import type { TermBatch } from '@anysmt/smt-core/backend';
import type { Certificate, Method } from '../certificate.js';

/** What a prover's thread is asked to refute. */
export interface Job {
  readonly terms: TermBatch;
  /** By their numbers in `terms`. */
  readonly formulas: readonly number[];
  readonly method: Method;
  /** Whether to keep the proof. Otherwise each step is dropped once it has been checked. */
  readonly keepsProof: boolean;
  readonly seed: number | undefined;
}

/** A thread gives `refuted` only once the checker has accepted its proof. */
export type JobResult =
  { readonly outcome: 'refuted'; readonly certificate?: Certificate } | { readonly outcome: 'satisfied' };
