import { fp2bv } from '@anysmt/fp2bv';
import { withCircuits } from '@anysmt/fp2bv/internal';
import type { Backend } from '@anysmt/smt-core';
import type { Query } from '@anysmt/smt-core/backend';
import { featuresIn, formulasOf, subterms } from '@anysmt/smt-core/backend';
import { Pipeline, withOpen } from '@anysmt/smt-core/internal';
import { withFloats } from '../backends.js';
import type { Config } from '../config/config.js';
import { POLICY } from './policy.js';

/** Whether our circuits suit a query better than a solver's own floats do. */
export function prefersCircuits(query: Query): boolean {
  const has = featuresIn(query);
  return has('floats') && !POLICY.features.keepOwnFloats.some(has);
}

/** Whether a query has a quotient or a root of floats. */
export const dividesFloats = (query: Query): boolean =>
  subterms(formulasOf(query)).some(({ op }) => op === 'fp.div' || op === 'fp.sqrt');

export const withRelations = (solver: Backend): Backend => withCircuits(solver, { mode: 'all', sketch: false }, true);

/** A solver with floats of its own, which gets our circuits instead for the queries that they suit. One process serves both. */
export function withBetterFloats(solver: Backend, config: Config): Backend {
  const own = withFloats(solver, config);
  const lowered = fp2bv(solver, { mode: 'all', sketch: config.sketch, checkProofs: config.checkProofs });
  return withOpen({
    name: solver.name,
    capabilities: own.capabilities,
    async connect(options) {
      const shared = await Pipeline.of(own).connectSolver(options);
      const [asOwn, asLowered] = [own, lowered].map((backend) => Pipeline.of(backend).runOn(shared));
      return {
        check: (query) => (prefersCircuits(query) ? asLowered : asOwn).check(query),
        dispose: () => Promise.all([asOwn.dispose(), asLowered.dispose()]).then(shared.dispose),
      };
    },
  });
}
