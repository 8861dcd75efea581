import { fp2bv } from '@anysmt/fp2bv';
import type { Backend } from '@anysmt/smt-core';
import type { Query, Session } from '@anysmt/smt-core/backend';
import { decorate, featuresIn } from '@anysmt/smt-core/internal';
import { withFloats } from '../backends.js';
import type { Config } from '../config/config.js';
import { POLICY } from './policy.js';

/** Whether our circuits suit a query better than a solver's own floats do. */
export function prefersCircuits(query: Query): boolean {
  const has = featuresIn(query);
  return has('floats') && !POLICY.ownFloatsWith.some(has);
}

/** A solver with floats of its own, which gets our circuits instead for the queries that they suit. One process serves both. */
export function withBetterFloats(solver: Backend, config: Config): Backend {
  const { sketch, checkProofs } = config;
  const connect: Backend['connect'] = async (options) => {
    const session = await solver.connect(options);
    const lent: Backend = {
      ...solver,
      connect: async () => ({ check: (query) => session.check(query), dispose: async () => {} }),
    };
    let own: Promise<Session> | undefined;
    let lowered: Promise<Session> | undefined;
    return {
      async check(query) {
        const lowers = prefersCircuits(query);
        if (lowers) lowered ??= fp2bv(lent, { mode: 'all', sketch, checkProofs }).connect(options);
        else own ??= withFloats(lent, config).connect(options);
        return (await ((lowers ? lowered : own) as Promise<Session>)).check(query);
      },
      dispose: () => session.dispose(),
    };
  };
  return decorate(solver, connect, withFloats(solver, config).capabilities);
}
