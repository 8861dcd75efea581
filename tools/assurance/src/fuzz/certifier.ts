import { CERTIFIABLE, certifying, provers } from '@anysmt/certify';
import type { Backend } from '@anysmt/smt-core';
import { withOpen } from '@anysmt/smt-core/internal';

/** Certifies above a backend that refutes everything, so that its provers get every chance to refute what has a model. */
export function certifierAlone(library?: string): Backend {
  // With this name, intervals have their turn before the clauses show a model.
  const check = async () => ({ status: 'unsat', by: 'intervals' }) as const;
  const connect = async () => ({ check, dispose: async () => {} });
  return certifying(withOpen({ name: 'a liar', capabilities: CERTIFIABLE, connect }), { prover: provers(2, library) });
}
