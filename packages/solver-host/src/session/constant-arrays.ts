import type { Query, Session } from '@anysmt/smt-core/backend';
import { Pacer, uses } from '@anysmt/smt-core/backend';
import { ArrayInstantiation } from './array-instantiation.js';

/**
 * Gives constant arrays to a solver that has only `select`, `store` and equality.
 * Queries with quantifiers pass unchanged, as do those that `applies` turns down.
 */
export function withConstantArrays(session: Session, applies: (query: Query) => boolean = () => true): Session {
  return {
    async check(query) {
      const formulas = query.scopes.flat().concat(query.assumptions);
      const has = (feature: 'constantArrays' | 'quantifiers') => formulas.some((formula) => uses(formula, feature));
      if (!has('constantArrays') || has('quantifiers') || !applies(query)) return session.check(query);

      const pacer = new Pacer(query.signal);
      const instantiation = new ArrayInstantiation();
      const { lemmas, guesses } = await instantiation.run(formulas, pacer);
      const assumptions = query.assumptions.map(instantiation.replaced);
      const scopes = [...query.scopes.map((scope) => scope.map(instantiation.replaced)), lemmas];
      let answer = await session.check({ ...query, scopes: [...scopes, guesses], assumptions });
      if (answer.status === 'unsat' && guesses.length > 0)
        answer = await session.check({ ...query, scopes, assumptions });

      if (answer.status === 'sat') return { ...answer, assignment: await instantiation.lift(answer.assignment, pacer) };
      if (answer.status === 'unknown' || !answer.core) return answer;
      const needed = new Set(answer.core);
      return { ...answer, core: query.assumptions.filter((_, i) => needed.has(assumptions[i])) };
    },
    dispose: () => session.dispose(),
  };
}

/** Whether a query compares arrays: by `=`, or as the arguments or the values of functions and other arrays. */
export function comparesArrays({ scopes, assumptions }: Query): boolean {
  const reached = new Set(scopes.flat().concat(assumptions));
  for (const term of reached) {
    const touchesArrays = [term, ...term.args].some(({ sort }) => sort.kind === 'Array');
    if (uses(term, 'nestedArrays') || (touchesArrays && (term.op === '=' || term.op === 'apply'))) return true;
    for (const arg of term.args) if (uses(arg, 'arrays')) reached.add(arg);
  }
  return false;
}
