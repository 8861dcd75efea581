import { type Backend, UsageError } from '@anysmt/smt-core';
import { type Answer, defineBackend, formulasOf, type Query } from '@anysmt/smt-core/backend';
import { requireCount } from '../checks.js';
import { agreement } from './cross-check.js';
import { anyOf, disposeAll, Member, unsuited } from './member.js';
import { noAnswer, race } from './race.js';

/** Options of `portfolio`. */
export interface PortfolioOptions {
  /** Waits for two answers, and throws a `DisagreementError` if they differ. Default: false. */
  readonly crossCheck?: boolean;
  /** The most members that run at once; they then take turns. Default: all of them. */
  readonly threads?: number;
}

const FIRST_TURN_MS = 1_000;

/**
 * Races backends on each query, takes the first answer and cancels the rest. A member that lacks something in
 * the query sits it out, and one that gives up or fails leaves the race to the others.
 *
 * @example
 * const solver = await portfolio([bitwuzla(), fp2bv(yices()), search()]).open();
 */
export function portfolio(
  backends: readonly Backend[],
  { crossCheck = false, threads, ...others }: PortfolioOptions = {},
): Backend {
  for (const key of Object.keys(others)) throw new UsageError(`portfolio has no option '${key}'`);
  requireCount('threads', threads);
  if (typeof crossCheck !== 'boolean')
    throw new UsageError(`crossCheck must be true or false, but got ${String(crossCheck)}`);
  if (!Array.isArray(backends) || backends.some((backend) => typeof backend?.connect !== 'function')) {
    throw new UsageError('portfolio takes an array of backends');
  }
  const quorum = crossCheck ? 2 : 1;
  if (backends.length < quorum)
    throw new UsageError(crossCheck ? 'a cross-check needs two backends' : 'a portfolio needs a backend');

  async function check(members: Member[], query: Query): Promise<Answer> {
    const formulas = formulasOf(query);
    const able = members.filter((member) => !member.lacks(formulas));
    if (able.length === 0) throw unsuited(members, formulas);
    const entries = able.map((member) => ({ member, turnsMs: [FIRST_TURN_MS] }));
    const finish = await race(entries, query, { threads: threads ?? able.length, quorum });
    if (finish.answers.length === 0) return noAnswer(finish);
    return crossCheck ? agreement(query, finish.answers) : finish.answers[0];
  }

  return defineBackend({
    name: 'portfolio',
    capabilities: anyOf(backends),
    async connect(options) {
      const members = backends.map((backend) => new Member(backend, options));
      const dispose = () => disposeAll(members);
      // The user chose these, so one that cannot start is an error rather than a silent loss.
      await Promise.all(members.map((member) => member.connect())).catch(async (error) => {
        await dispose();
        throw error;
      });
      return { check: (query) => check(members, query), dispose };
    },
  });
}
