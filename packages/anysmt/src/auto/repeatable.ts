// How `auto` answers when the answer must not depend on the clock: with `deterministic`, and under a limit in steps. The solvers
// come in a fixed order, and the search has a fixed amount of work. Where both have a model, the search's counts, even if the
// solver was faster.
import { ableOf, Member } from '@anysmt/portfolio/internal';
import type { Backend } from '@anysmt/smt-core';
import { type Answer, featuresIn, type Query, type Session, type SessionOptions } from '@anysmt/smt-core/backend';
import { Deadline, requestsIn } from '@anysmt/smt-core/internal';
import { kindOf, rankOf, suitsSearch } from './planner.js';
import { POLICY } from './policy.js';

interface Settings {
  readonly solvers: readonly Backend[];
  readonly search: Backend | undefined;
  readonly threads: number;
  /** Whether the solvers come in the user's order of preference. */
  readonly keepsOrder: boolean;
  /** Whether each query starts from nothing, so that its answer does not depend on earlier ones either. */
  readonly isolates: boolean;
}

const signed = (answer: Answer, { backend }: Member): Answer => ({ ...answer, by: answer.by ?? backend.name });

export class Repeatable implements Session {
  #solvers: readonly Member[];
  readonly #search: Member | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly options: SessionOptions,
  ) {
    this.#solvers = this.#newSolvers();
    this.#search = settings.search && new Member(settings.search, options);
  }

  async check(query: Query): Promise<Answer> {
    const isPlain = requestsIn(query, ({ isHint }) => !isHint).every(
      (name) => name === 'stepLimit' || name === 'afresh',
    );
    const search = isPlain && suitsSearch(featuresIn(query)) && !this.#search?.lacks(query) ? this.#search : undefined;
    try {
      return await (search ? this.#withSearch(search, query) : this.#solve(query));
    } finally {
      // What a solver holds after it was stopped depends on when that was.
      if (search || this.settings.isolates) await this.#replaceSolvers();
    }
  }

  async dispose(): Promise<void> {
    await Promise.all([...this.#solvers, this.#search].map((member) => member?.dispose()));
  }

  async #withSearch(search: Member, query: Query): Promise<Answer> {
    const loser = new Deadline(undefined, query.signal);
    const { signal } = loser;
    const searching = search.check({ ...query, signal, stepLimit: POLICY.repeatableSearchSteps });
    // The search's core is all the assumptions, so it is the last choice.
    const isFinal = ({ status }: Answer) => status === 'sat' || (status === 'unsat' && !query.wantsCore);
    const solve = () => this.#solve({ ...query, signal });
    const solving = this.settings.threads > 1 ? solve() : searching.then((found) => (isFinal(found) ? found : solve()));
    try {
      const refuted = solving.then(
        (answer) => (answer.status === 'unsat' ? answer : searching),
        () => searching,
      );
      const found = await Promise.race([searching, refuted]);
      if (isFinal(found)) return found;
      const solved = await solving;
      return solved.status === 'unknown' && found.status === 'unsat' ? found : solved;
    } finally {
      loser.cancel();
      loser.release();
    }
  }

  /** The next solver gets the query only when one lacks a method for it. */
  async #solve(query: Query): Promise<Answer> {
    let answer: Answer | undefined;
    for (const solver of this.#ranked(query).slice(0, POLICY.mostSolvers)) {
      answer = signed(await solver.check(query), solver);
      if (answer.status !== 'unknown' || answer.reason !== 'incomplete') break;
    }
    return answer as Answer;
  }

  #ranked(query: Query): Member[] {
    const needed = requestsIn(query, ({ isHint }) => !isHint).filter((name) => name !== 'afresh');
    const heeding = this.#solvers.filter((solver) => needed.every((operation) => solver.heeds(operation)));
    const kind = kindOf(featuresIn(query));
    const isTuned = Object.keys(this.options.scriptOptions ?? {}).length > 0;
    const rank = (solver: Member) =>
      isTuned && solver.backend.capabilities.scriptOptions ? -1 : this.settings.keepsOrder ? 0 : rankOf(solver, kind);
    return ableOf(
      (heeding.length > 0 ? heeding : this.#solvers).toSorted((a, b) => rank(a) - rank(b)),
      query,
    );
  }

  #newSolvers(): Member[] {
    return this.settings.solvers.map((solver) => new Member(solver, this.options));
  }

  async #replaceSolvers(): Promise<void> {
    const used = this.#solvers;
    this.#solvers = this.#newSolvers();
    await Promise.all(used.map((solver) => solver.dispose()));
  }
}

/** A session that hands the queries with a limit in steps to another, which it makes at the first of them. */
export function withStepLimits(session: Session, makeRepeatable: () => Session): Session {
  let repeatable: Session | undefined;
  return {
    check(query) {
      if (!query.stepLimit) return session.check(query);
      repeatable ??= makeRepeatable();
      return repeatable.check(query);
    },
    dispose: () => Promise.all([session.dispose(), repeatable?.dispose()]).then(() => {}),
  };
}
