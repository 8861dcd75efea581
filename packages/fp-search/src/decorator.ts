import { optimizing } from '@anysmt/optimize';
import { Member, operationsOver, startedAll } from '@anysmt/portfolio/internal';
import type { Backend, BuiltInBackend } from '@anysmt/smt-core';
import { featuresIn } from '@anysmt/smt-core/backend';
import type { OptionRules } from '@anysmt/smt-core/internal';
import { validateOptions, withOpen } from '@anysmt/smt-core/internal';
import type { SearchOptions } from './search.js';
import { search, searchRules } from './search.js';

/** Options of `fpSearch`. */
export interface FpSearchOptions extends SearchOptions {
  /** How long the backend works alone, so that easy queries pay nothing. Default: 50. */
  readonly delayMs?: number;
}

const rules: OptionRules<FpSearchOptions> = {
  ...searchRules,
  delayMs: ['a number from 0 to 2147483647', (ms: number) => typeof ms === 'number' && ms >= 0 && ms < 2 ** 31],
};

/**
 * Gives a backend the help of numeric search and of proofs by intervals and algebra, on another thread. The first answer wins;
 * a result's `by` is `search`, `intervals` or `algebra` when it is theirs.
 *
 * @example
 * const solver = await fpSearch(fp2bv(yices())).open();
 */
export function fpSearch(backend: Backend, options: FpSearchOptions = {}): BuiltInBackend {
  validateOptions('fpSearch', rules, options);
  const { delayMs = 50, ...methods } = options;
  const connect: Backend['connect'] = (sessionOptions) => {
    const members = [optimizing(backend), search(methods)].map((each) => new Member(each, sessionOptions));
    const [solver, helper] = [{ member: members[0] }, { member: members[1], delayMs, isHelper: true }];
    return startedAll({
      members,
      principal: solver.member,
      plan: (query) => (featuresIn(query)('floats') && !helper.member.lacks(query) ? [solver, helper] : [solver]),
    });
  };
  const capabilities = { ...backend.capabilities, operations: operationsOver(backend) };
  return optimizing(withOpen({ name: backend.name, capabilities, connect }));
}
