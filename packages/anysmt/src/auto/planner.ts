import { suitsInstantiation } from '@anysmt/passes';
import { ableOf, type Entry, type Member, type Policy, type RaceResult } from '@anysmt/portfolio/internal';
import { featuresIn, formulasOf, type Query, subterms } from '@anysmt/smt-core/backend';
import { warmUp } from '../warm-up.js';
import { dividesFloats, prefersCircuits } from './floats.js';
import { POLICY } from './policy.js';

type Has = ReturnType<typeof featuresIn>;
export type Kind = Exclude<keyof typeof POLICY.preference, 'ownFloats' | 'relations' | 'instances'>;

export function kindOf(has: Has): Kind {
  if (has('quantifiers')) return POLICY.features.generalQuantifiers.some(has) ? 'general' : 'quantifiedBits';
  if (has('strings') || has('sequences')) return 'strings';
  if (POLICY.features.general.some(has)) return 'general';
  if (has('reals') && has('floats')) return 'general';
  if (has('integers') || has('reals')) return 'linear';
  return 'bits';
}

/** A theory that a solver needs for each kind of query. */
const NEEDS = {
  bits: 'bitVectors',
  linear: 'integers',
  quantifiedBits: 'quantifiers',
  general: 'nonlinear',
  strings: 'strings',
} as const satisfies Record<Kind, string>;

/** A solver's place in the order of preference for a kind of query, from 1. */
export function rankOf({ backend }: Member, kind: Kind): number {
  const preferred = POLICY.preference[kind];
  return preferred.indexOf(backend.name) + 1 || preferred.length + 1;
}

export const suitsSearch = (has: Has): boolean => has('floats') && !POLICY.features.stopSearch.some(has);

const isDemoted = (solver: Member) => solver.failedStarts >= POLICY.failedStartsToDemote;

/** The members that can take part in a race. */
export interface Roster<T> {
  readonly solvers: readonly T[];
  /** A second copy of a solver, which keeps its own floats where the first copy gets our circuits. */
  readonly ownFloats: T | undefined;
  /** A second copy of a solver, whose circuits state quotients and roots as relations. */
  readonly relations: T | undefined;
  /** A solver that gets quantifiers as instances. */
  readonly instances: T | undefined;
  readonly search: T | undefined;
  /** A second copy of a solver, with the options that a script has set. */
  readonly tuned?: T;
}

export interface AutoSettings {
  readonly threads: number;
  readonly crossCheck: Policy['crossCheck'];
  /** Whether the solvers come in the user's order of preference. */
  readonly keepsOrder: boolean;
  /** The solvers that start only when they are the first choice, or when the others have given up. */
  readonly lastResorts: readonly string[];
}

/** Plans a race for each query. The best solver starts alone, so that easy queries pay for nothing else. */
export class Planner implements Policy {
  readonly members: readonly Member[];
  readonly threads: number;
  readonly crossCheck: Policy['crossCheck'];
  readonly #keepsOrder: boolean;
  readonly #lastResorts: readonly string[];
  #searchDelayMs = POLICY.searchDelayMs.least;
  #searchWins = 0;
  #quickChecks = 0;
  #triesUntuned = true;
  #kind: Kind = 'bits';
  /** For each kind of query, the solver that answered the last. It still holds the stack, which the losers have lost. */
  readonly #winners = new Map<Kind, Member>();
  #lowLatency: 'idle' | 'starting' | 'ready' = 'idle';

  constructor(
    private readonly roster: Roster<Member>,
    { threads, crossCheck, keepsOrder, lastResorts }: AutoSettings,
  ) {
    this.members = Object.values(roster).flatMap((members) => members ?? []);
    this.threads = threads;
    this.crossCheck = crossCheck;
    this.#keepsOrder = keepsOrder;
    this.#lastResorts = lastResorts;
  }

  /** Starts the first choice for the kind of query that is likely to come. */
  startLikeliest(kind: Kind): void {
    this.#firstChoice(kind)?.connect();
  }

  #firstChoice(kind: Kind): Member | undefined {
    return this.#ranked(kind).find(({ backend }) => backend.capabilities.theories.includes(NEEDS[kind]));
  }

  /** Starts the first choice for each kind of query, and waits until they are ready. One that fails is passed over as ever. */
  async startFirstChoices(): Promise<void> {
    const firstChoices = Object.keys(NEEDS).flatMap((kind) => this.#firstChoice(kind as Kind) ?? []);
    await Promise.allSettled([...new Set(firstChoices)].map((solver) => warmUp(solver, solver.backend.capabilities)));
  }

  plan(query: Query): Entry[] {
    const has = featuresIn(query);
    const searches = this.roster.search && suitsSearch(has);
    this.#kind = kindOf(has);
    const { tuned } = this.roster;
    if (tuned && has('quantifiers') && !tuned.lacks(query)) return this.#asTuned(tuned);
    const [first, ...others] = this.#choose(query, this.#kind);
    const encodings = this.#otherEncodings(query);
    const mostRivals = POLICY.mostSolvers - (has('quantifiers') || encodings.length > 1 ? 0 : 1);
    const rivals = [...encodings, ...others].slice(0, mostRivals);
    const turns = this.threads === 1 ? POLICY.turnsMs.oneThread : POLICY.turnsMs.severalThreads;
    const { afterWins, solverDelayMs } = POLICY.searchFirst;
    const hasTime = Math.min(query.timeoutMs ?? Infinity, query.solverTimeMs ?? Infinity) > 10 * solverDelayMs;
    const searchLeads = searches && hasTime && this.#searchWins >= afterWins && !this.crossCheck;
    const search = {
      delayMs: searchLeads ? 0 : this.#searchDelayMs,
      turnsMs: () => this.#searchTurns(query),
      isHelper: true,
    };
    const firstTurns = searches
      ? turns.solver?.map((ms) => Math.max(ms, 2 * this.#searchDelayMs))
      : turns.solver?.slice(-1);
    const delayOf = (rival: Member, rank: number) =>
      rival === this.roster.instances ? turns.instancesDelay : turns.rivalDelay * (this.crossCheck ? rank : rank + 1);
    return [
      { member: first, turnsMs: firstTurns, delayMs: searchLeads ? solverDelayMs : 0 },
      ...(searches ? [{ member: this.roster.search, ...search }] : []),
      ...rivals.map((member, rank) => ({
        member,
        isNeedless: () => member.lacks(query) !== undefined,
        ...(!member.isUp && this.#lastResorts.includes(member.backend.name)
          ? { isFallback: true }
          : { delayMs: delayOf(member, rank) }),
        turnsMs: member === this.roster.instances ? turns.instances : turns.rival,
      })),
    ];
  }

  /** A solver that won goes first next time. A search that lost starts later, and one that won starts early. */
  learn({ answers: [first], ran }: RaceResult, elapsedMs: number): void {
    const { lowLatency, searchDelayMs } = POLICY;
    if (!first && ran.size > 1) this.#triesUntuned = false;
    if (elapsedMs < lowLatency.quickMs) this.#quickChecks++;
    else if (elapsedMs >= lowLatency.slowMs) this.#quickChecks = 0;
    if (first && first.member !== this.roster.search && !this.crossCheck) this.#winners.set(this.#kind, first.member);
    if (!this.roster.search || !ran.has(this.roster.search) || !first) return;
    this.#searchWins = first.member === this.roster.search ? this.#searchWins + 1 : 0;
    this.#searchDelayMs =
      first.member === this.roster.search ? searchDelayMs.least : Math.min(2 * this.#searchDelayMs, searchDelayMs.most);
  }

  /** A script with options expects a quick `unknown` if no pattern matches, so its plan has a short second try. */
  #asTuned(tuned: Member): Entry[] {
    const untuned = this.#triesUntuned ? this.roster.solvers.filter(({ backend }) => backend === tuned.backend) : [];
    const second = { delayMs: Infinity, isHelper: true, lastChanceMs: POLICY.untunedMs };
    return [{ member: tuned }, ...untuned.map((member) => ({ member, ...second }))];
  }

  #searchTurns(query: Query): readonly number[] {
    const { oneThread, severalThreads } = POLICY.turnsMs;
    // A short time limit must leave time for the solver after the search's turn.
    if (this.threads === 1) return oneThread.search.map((ms) => Math.min(ms, (query.timeoutMs ?? Infinity) / 3));
    const operations = subterms(formulasOf(query)).filter(({ sort, args }) => sort.kind === 'Float' && args.length > 0);
    return severalThreads.search.slice(operations.length >= POLICY.manyOperations ? 1 : 0);
  }

  /** The members that put a query to a solver in another form. */
  #otherEncodings(query: Query): Member[] {
    const { ownFloats, relations, instances } = this.roster;
    const forFloats = () => (prefersCircuits(query) ? [ownFloats, dividesFloats(query) ? relations : undefined] : []);
    const members = suitsInstantiation(query) ? [instances] : forFloats();
    return members.filter((member): member is Member => member !== undefined && !member.lacks(query));
  }

  #ranked(kind: Kind): readonly Member[] {
    const rank = (solver: Member) =>
      this.#keepsOrder || solver === this.#winners.get(kind) ? 0 : rankOf(solver, kind);
    return this.roster.solvers.toSorted((a, b) => Number(isDemoted(a)) - Number(isDemoted(b)) || rank(a) - rank(b));
  }

  /** Gives the low-latency solver an empty query first, since it keeps its stack only from the second query on. */
  #startLowLatency(solver: Member): void {
    this.#lowLatency = 'starting';
    const empty = { scopes: [[]], assumptions: [], wantsCore: false, signal: new AbortController().signal };
    solver.check(empty).then(
      () => (this.#lowLatency = 'ready'),
      () => (this.#lowLatency = 'idle'),
    );
  }

  /** The solvers for a query, in the order in which they start. Only the first is known to support the query. */
  #choose(query: Query, kind: Kind): Member[] {
    const ranked = this.#ranked(kind);
    const wantsLowLatency = this.#quickChecks >= POLICY.lowLatency.afterChecks && !this.#keepsOrder;
    const lowLatency = wantsLowLatency
      ? ranked.find(
          (solver) => solver.backend.name === POLICY.lowLatency.name && !isDemoted(solver) && !solver.lacks(query),
        )
      : undefined;
    if (lowLatency && !this.crossCheck && (this.#lowLatency === 'ready' || lowLatency === ranked[0]))
      return [lowLatency, ...ranked.filter((solver) => solver !== lowLatency)];
    const able = ableOf(ranked, query);
    if (lowLatency && lowLatency !== able[0] && this.#lowLatency === 'idle') this.#startLowLatency(lowLatency);
    return lowLatency && this.#lowLatency === 'ready' ? [...new Set([lowLatency, ...able])] : able;
  }
}
