import type { Encoded, TermBatch } from '@anysmt/smt-core/backend';
import type { SearchResult, Settings } from './attempt.js';

export interface Job {
  terms: TermBatch;
  /** By their numbers in `terms`. */
  assertions: number[];
  settings: Settings;
  limitMs?: number;
  /** A job with the key of the one that was cancelled last goes on where that stopped. */
  key?: number;
}

/** Each job gets exactly one reply, also when it is cancelled. */
export type Request = Job | 'cancel';

export interface Reply {
  status: SearchResult['status'];
  by: SearchResult['by'];
  /** For `sat`, the constants by number with their values. */
  values?: [number, Encoded][];
  /** Why the checker rejected a proof. */
  objection?: string;
  isOutOfWork?: true;
  /** Why it broke down. */
  failure?: string;
}
