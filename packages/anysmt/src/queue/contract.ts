import type { CertifyOptions } from '@anysmt/certify';
import type { Backend } from '@anysmt/smt-core';

/** Where the queries of a batch are solved: in this process, or on the workers of a queue. */
export interface Workers {
  readonly backend: Backend;
  /** Has a queue's workers find the certified proofs. */
  readonly prover?: CertifyOptions['prover'];
  /** How many queries to have under way, so that no worker waits. */
  readonly jobs: number;
  /** Why no further query can be sent, once that is so. */
  readonly failure: Error | undefined;
  /** Withdraws the queries that have no answer yet. */
  close(): Promise<void>;
}
