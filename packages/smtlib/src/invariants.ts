import { type Bool, type Term, transform } from '@anysmt/smt-core';
import { replace } from '@anysmt/smt-core/backend';

/** What a predicate stands for: a formula over constants for its arguments. */
export interface Invariant {
  readonly parameters: readonly Term[];
  readonly body: Term<Bool>;
}

/** A term with invariants in the place of their predicates. */
export const withInvariants = <T extends Term>(invariants: ReadonlyMap<Term, Invariant>, root: T): T =>
  transform(root, (term) => {
    const [predicate, ...args] = term.op === 'apply' ? term.args : [term];
    const invariant = invariants.get(predicate);
    if (invariant?.parameters.length !== args.length) return undefined;
    return replace(
      invariant.body,
      invariant.parameters.map((parameter, i) => [parameter, args[i]] as const),
    );
  }) as T;
