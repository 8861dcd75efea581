import type { ArrayOf, Term } from '@anysmt/smt-core';
import { formulasOf, Pacer, type Session, uses } from '@anysmt/smt-core/backend';
import { ArrayInstantiation } from './array-instantiation.js';

/**
 * Which constant arrays to encode: all; all in a query that compares arrays, leaving the solver those that only read and
 * write them; or in such a query, those of the sorts that pass a test.
 */
export type Emulation = true | 'whenCompared' | ((sort: ArrayOf) => boolean);

/** Gives constant arrays to a solver that has only `select`, `store` and equality. Queries with quantifiers pass unchanged. */
export function withConstantArrays(session: Session, emulation: Emulation = true): Session {
  const applies = typeof emulation === 'function' ? emulation : () => true;
  return {
    async check(query) {
      const formulas = formulasOf(query);
      const has = (feature: 'constantArrays' | 'quantifiers') => formulas.some((formula) => uses(formula, feature));
      const needed = has('constantArrays') && !has('quantifiers') && (emulation === true || comparesArrays(formulas));
      if (!needed) return session.check(query);

      const pacer = new Pacer(query.signal);
      const instantiation = new ArrayInstantiation(applies);
      const { lemmas, guesses } = await instantiation.run(formulas, pacer);
      const assumptions = query.assumptions.map(instantiation.replaced);
      const scopes = [...query.scopes.map((scope) => scope.map(instantiation.replaced)), lemmas];
      let answer = await session.check({ ...query, scopes: [...scopes, guesses], assumptions });
      if (answer.status === 'unsat' && guesses.length > 0)
        answer = await session.check({ ...query, scopes, assumptions });

      if (answer.status === 'sat') return { ...answer, assignment: await instantiation.lift(answer.assignment, pacer) };
      if (answer.status === 'unknown' || !answer.core) return answer;
      const core = new Set(answer.core);
      return { ...answer, core: query.assumptions.filter((_, i) => core.has(assumptions[i])) };
    },
    dispose: () => session.dispose(),
  };
}

/** Whether a query compares arrays: by `=`, or as the arguments or the values of functions and other arrays. */
function comparesArrays(formulas: readonly Term[]): boolean {
  const reached = new Set(formulas);
  for (const term of reached) {
    const touchesArrays = [term, ...term.args].some(({ sort }) => sort.kind === 'Array');
    if (uses(term, 'nestedArrays') || (touchesArrays && (term.op === '=' || term.op === 'apply'))) return true;
    for (const arg of term.args) if (uses(arg, 'arrays')) reached.add(arg);
  }
  return false;
}
