import type { Term } from '@anysmt/smt-core';
import { type Answer, formulasOf, type Query, type Session, uses } from '@anysmt/smt-core/backend';
import { agreement } from './cross-check.js';
import { disposeAll, type Member, unsuited } from './member.js';
import { type Entry, type Finish, noAnswer, race } from './race.js';

/** The solvers for each kind of query, the best first. */
const PREFERENCE = {
  bits: ['bitwuzla', 'yices', 'cvc5', 'boolector', 'z3', 'z3-wasm'],
  linear: ['yices', 'z3', 'cvc5', 'z3-wasm'],
  general: ['z3', 'cvc5', 'bitwuzla', 'z3-wasm'],
};
/** It has the least overhead for each check, so it takes over after a run of quick ones. */
const NIMBLEST = 'yices';
const QUICK = { ms: 25, checks: 20 };
/** More would cost memory and rarely win. */
const MOST_SOLVERS = 3;

const SEARCH_DELAY_MS = { least: 60, most: 4_000 };
/** About what a native solver's process needs to start. */
const START_UP_MS = 100;
const RIVAL_DELAY_MS = 1_000;
const TURNS_MS = {
  several: { solver: undefined, search: [5_000, 15_000], rival: [4_000, 20_000], rivalDelay: RIVAL_DELAY_MS },
  // On one thread a rival stops the first solver, which loses its work; so it waits much longer.
  oneThread: { solver: [120, 1_000, 20_000], search: [700, 3_000, 10_000], rival: [10_000], rivalDelay: 20_000 },
};

function kindOf(formulas: readonly Term[]): keyof typeof PREFERENCE {
  const has = (feature: Parameters<typeof uses>[1]) => formulas.some((formula) => uses(formula, feature));
  if (has('quantifiers') || has('nonlinear')) return 'general';
  if (has('integers') || has('reals')) return has('floats') ? 'general' : 'linear';
  return 'bits';
}

export interface AutoSettings {
  readonly threads: number;
  readonly crossCheck: boolean;
  /** Whether the solvers come in the user's order of preference. */
  readonly keepsOrder: boolean;
}

/** Plans a race for each query. The best solver starts alone, so that easy queries pay for nothing else. */
export class AutoSession implements Session {
  #searchDelayMs = SEARCH_DELAY_MS.least;
  #quickChecks = 0;

  constructor(
    private readonly solvers: readonly Member[],
    private readonly search: Member | undefined,
    private readonly settings: AutoSettings,
  ) {
    // The likeliest solver starts while the user builds the first query.
    this.#ranked('bits')[0].connect();
  }

  async check(query: Query): Promise<Answer> {
    const { threads, crossCheck } = this.settings;
    const started = Date.now();
    const finish = await race(this.#entries(query), query, { threads, quorum: crossCheck ? 2 : 1 });
    this.#learn(finish, Date.now() - started);
    if (finish.answers.length === 0) return noAnswer(finish);
    return crossCheck ? agreement(query, finish.answers) : finish.answers[0];
  }

  dispose(): Promise<void> {
    return disposeAll(this.solvers.concat(this.search ?? []));
  }

  #ranked(kind: keyof typeof PREFERENCE): readonly Member[] {
    const rank = ({ backend }: Member) =>
      PREFERENCE[kind].indexOf(backend.name) + 1 || this.solvers.length + PREFERENCE[kind].length;
    return this.settings.keepsOrder ? this.solvers : this.solvers.toSorted((a, b) => rank(a) - rank(b));
  }

  /** The solvers for a query, in the order in which they start. */
  #choose(formulas: readonly Term[]): Member[] {
    const able = this.#ranked(kindOf(formulas)).filter((solver) => !solver.lacks(formulas));
    if (able.length === 0) throw unsuited(this.solvers, formulas);
    const wantsNimble = this.#quickChecks >= QUICK.checks && !this.settings.keepsOrder;
    const nimble = wantsNimble ? able.find(({ backend }) => backend.name === NIMBLEST) : undefined;
    nimble?.connect();
    return [...new Set(nimble?.isUp ? [nimble, ...able] : able)].slice(0, MOST_SOLVERS);
  }

  #entries(query: Query): Entry[] {
    const { threads, crossCheck } = this.settings;
    const formulas = formulasOf(query);
    const hasFloats = formulas.some((formula) => uses(formula, 'floats'));
    const searches = this.search && hasFloats && !formulas.some((formula) => uses(formula, 'quantifiers'));
    const [first, ...rivals] = this.#choose(formulas);
    const turns = threads === 1 ? TURNS_MS.oneThread : TURNS_MS.several;
    const search = {
      delayMs: this.#searchDelayMs + (first.isUp ? 0 : START_UP_MS),
      // A short time limit must leave time for the solver after the search's turn.
      turnsMs: turns.search.map((ms) => Math.min(ms, (query.timeoutMs ?? Infinity) / 3)),
      isHelper: true,
    };
    const firstTurns = searches
      ? turns.solver?.map((ms) => Math.max(ms, 2 * this.#searchDelayMs))
      : turns.solver?.slice(-1);
    return [
      { member: first, turnsMs: firstTurns },
      ...(searches ? [{ member: this.search, ...search }] : []),
      ...rivals.map((member, rank) => ({
        member,
        delayMs: turns.rivalDelay * (crossCheck ? rank : rank + 1),
        turnsMs: turns.rival,
      })),
    ];
  }

  /** Queries in a session are alike: a search that lost starts later next time, and one that won starts early. */
  #learn({ answers, ran }: Finish, elapsedMs: number): void {
    this.#quickChecks =
      elapsedMs < QUICK.ms ? this.#quickChecks + 1 : elapsedMs < RIVAL_DELAY_MS ? this.#quickChecks : 0;
    if (!this.search || !ran.has(this.search) || answers.length === 0) return;
    const won = answers[0].by === 'search' || answers[0].by === 'intervals';
    this.#searchDelayMs = won ? SEARCH_DELAY_MS.least : Math.min(2 * this.#searchDelayMs, SEARCH_DELAY_MS.most);
  }
}
