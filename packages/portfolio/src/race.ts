import type { Answer, Query, Trace } from '@anysmt/smt-core/backend';
import { formulasOf } from '@anysmt/smt-core/backend';
import { failureOf, LONGEST_TIMER_MS, noteRestart, outcomeOf } from '@anysmt/smt-core/internal';
import type { Member } from './member.js';

/** A member's part in one race. */
export interface Entry {
  readonly member: Member;
  /** How long it leaves the query to the others, unless one gives up sooner. */
  readonly delayMs?: number;
  /** How long its first turns last while others wait for a thread. Later turns grow. Without this it never yields. */
  readonly turnsMs?: readonly number[] | (() => readonly number[]);
  /** It may never end, so the race does not wait long for it alone. */
  readonly isHelper?: boolean;
  /** How long the race waits for a helper alone. Default: `LAST_CHANCE_MS`. */
  readonly lastChanceMs?: number;
  /** Whether it can take the query is found out only when its turn comes, which most queries do not last for. */
  readonly mayLack?: boolean;
}

export interface Rules {
  readonly threads: number;
  /** How many answers end the race. */
  readonly quorum: number;
  /** The member that the others only help: an error of its own ends the race. */
  readonly principal?: Member;
}

/** How a member's last turn ended. */
export type Result = { readonly member: Member; readonly elapsedMs: number } & (
  | { readonly answer: Answer }
  | { readonly error: unknown }
);

export interface Finish {
  /** The `sat` and `unsat` answers, in order of arrival. */
  readonly answers: (Result & { readonly answer: Answer })[];
  /** What the members that gave up said, or threw. */
  readonly failures: Result[];
  /** The members that got a turn. */
  readonly ran: Set<Member>;
}

/** Each turn starts afresh, so turns must grow for the lost work to stay a small share. */
const TURN_GROWTH = 4;
const LAST_CHANCE_MS = 5_000;
/** The rest of the time limit is for the passes before the race, and for late timers. */
const SHARE_FOR_HELPERS = 0.8;

interface Runner extends Entry {
  turns: number;
  isDue: boolean;
  /** Whether its turn is over, so that it yields as soon as another waits. */
  isOvertime: boolean;
}

/** A member at work. */
interface Turn {
  readonly controller: AbortController;
  readonly trace: Trace | undefined;
}

/** Gives the entries turns on a number of threads, in order, until enough have answered or all have given up. */
class Race {
  readonly #finish: Finish = { answers: [], failures: [], ran: new Set() };
  readonly #waiting: Runner[];
  readonly #running = new Map<Runner, Turn>();
  readonly #timers: ReturnType<typeof setTimeout>[] = [];
  readonly #started = Date.now();
  #isOver = false;

  constructor(
    entries: readonly Entry[],
    private readonly query: Query,
    private readonly rules: Rules,
    private readonly resolve: (finish: Finish) => void,
  ) {
    this.#waiting = entries.map((entry) => ({ ...entry, turns: 0, isDue: !entry.delayMs, isOvertime: false }));
  }

  start(): void {
    this.query.signal.addEventListener('abort', this.#end);
    this.#awaitDelays(0);
    this.#schedule();
  }

  /** One timer at a time, since most queries end before the first. */
  #awaitDelays(elapsedMs: number): void {
    const later = this.#waiting.filter(({ isDue }) => !isDue);
    if (later.length === 0) return;
    const delayMs = Math.min(...later.map((runner) => runner.delayMs as number));
    this.#after(delayMs - elapsedMs, () => {
      for (const runner of later) runner.isDue ||= runner.delayMs === delayMs;
      this.#awaitDelays(delayMs);
    });
  }

  #after(delayMs: number, change: () => void): void {
    if (this.#isOver) return;
    const timer = setTimeout(
      () => {
        change();
        this.#schedule();
      },
      Math.min(delayMs, LONGEST_TIMER_MS),
    );
    this.#timers.push(timer);
  }

  #schedule(): void {
    while (!this.#isOver) {
      const next = this.#waiting.find(({ isDue }) => isDue || this.#running.size === 0);
      if (!next) break;
      if (next.mayLack && this.#dropUnable()) continue;
      if (this.#running.size >= this.rules.threads) {
        const yielding = [...this.#running.keys()].find(({ isOvertime }) => isOvertime);
        if (!yielding) break;
        this.#stop(yielding, 'yielded its thread');
        this.#waiting.push(yielding);
      }
      this.#waiting.splice(this.#waiting.indexOf(next), 1);
      this.#run(next);
    }
    if (this.#running.size === 0) this.#end();
  }

  /** Tells whether any that wait lack something for the query. */
  #dropUnable(): boolean {
    const unable = this.#waiting.filter(({ mayLack, member }) => mayLack && member.lacks(this.query));
    for (const runner of unable) this.#waiting.splice(this.#waiting.indexOf(runner), 1);
    return unable.length > 0;
  }

  #run(runner: Runner): void {
    const controller = new AbortController();
    const { signal } = controller;
    const { member } = runner;
    const turnsMs = typeof runner.turnsMs === 'function' ? runner.turnsMs() : runner.turnsMs;
    const turn = runner.turns++;
    if (turn > 0) noteRestart(this.query, member.backend.name, `turn ${turn + 1}`);
    const trace = this.query.trace?.begin('member', member.backend.name, formulasOf(this.query));
    runner.isDue = true;
    runner.isOvertime = false;
    this.#running.set(runner, { controller, trace });
    this.#finish.ran.add(member);
    let started = Date.now();
    const startClock = () => {
      started = Date.now();
      if (!turnsMs) return;
      const listed = Math.min(turn, turnsMs.length - 1);
      this.#after(turnsMs[listed] * TURN_GROWTH ** (turn - listed), () => {
        if (!signal.aborted) runner.isOvertime = true;
      });
    };
    const heard = this.#heard();
    const excludes = heard.length > 0 && member.heeds('excludes') ? heard : undefined;
    member.check({ ...this.query, signal, trace, excludes }, startClock).then(
      (answer) => signal.aborted || this.#hear(runner, { member, answer, elapsedMs: Date.now() - started }, excludes),
      (error) => signal.aborted || this.#retire(runner, { member, error, elapsedMs: Date.now() - started }),
    );
  }

  /** The opinions that count no more. */
  #heard(): string[] {
    return this.#finish.answers.flatMap(({ answer }) => answer.opinion ?? []).concat(this.query.excludes ?? []);
  }

  /** An opinion that comes a second time confirms nothing, so its member goes on without it, if it can. */
  #hear(runner: Runner, result: Result & { readonly answer: Answer }, excluded: readonly string[] = []): void {
    const { member, answer } = result;
    const { opinion = '', status } = answer;
    const contradicts = this.#finish.answers.some((earlier) => earlier.answer.status !== status);
    if (status === 'unknown' || contradicts || !this.#heard().includes(opinion)) this.#retire(runner, result);
    else if (member.heeds('excludes') && !excluded.includes(opinion)) {
      this.#stop(runner, `${status}, which repeats the ${opinion}`);
      this.#waiting.unshift(runner);
      this.#schedule();
    } else {
      const detail = `it only repeats the ${opinion}`;
      this.#retire(runner, { ...result, answer: { status: 'unknown', reason: 'incomplete', detail } });
    }
  }

  #retire(runner: Runner, result: Result): void {
    const { answers, failures } = this.#finish;
    if ('answer' in result && result.answer.status !== 'unknown') answers.push(result);
    else failures.push(result);
    this.#running
      .get(runner)
      ?.trace?.end('answer' in result ? outcomeOf(result.answer) : failureOf(result.error, this.query.signal));
    this.#running.delete(runner);
    if (answers.length < this.rules.quorum) this.#dropUnable();
    const successor = runner.isHelper ? undefined : this.#waiting.find(({ isHelper }) => !isHelper);
    if (successor) successor.isDue = true;
    if (answers.length >= this.rules.quorum || ('error' in result && runner.member === this.rules.principal))
      this.#end();
    else {
      const left = [...this.#running.keys(), ...this.#waiting];
      const chances = left.map(({ lastChanceMs = LAST_CHANCE_MS }) => lastChanceMs);
      if (left.every(({ isHelper }) => isHelper))
        this.#after(Math.min(Math.max(0, ...chances), this.#timeForHelpers()), this.#end);
    }
    this.#schedule();
  }

  /** A race that ran into its time limit could not tell why no solver took part. */
  #timeForHelpers(): number {
    const { timeoutMs = Infinity } = this.query;
    const hasOnlyErrors = this.#finish.failures.every((result) => 'error' in result);
    return hasOnlyErrors ? (timeoutMs - (Date.now() - this.#started)) * SHARE_FOR_HELPERS : Infinity;
  }

  #stop(runner: Runner, outcome: string): void {
    const turn = this.#running.get(runner);
    this.#running.delete(runner);
    turn?.trace?.end(outcome);
    turn?.controller.abort();
  }

  readonly #end = (): void => {
    this.#isOver = true;
    this.query.signal.removeEventListener('abort', this.#end);
    for (const timer of this.#timers) clearTimeout(timer);
    for (const runner of [...this.#running.keys()]) this.#stop(runner, 'cancelled');
    this.resolve(this.#finish);
  };
}

/** Runs a race. The members that have not answered by its end are cancelled. */
export function race(entries: readonly Entry[], query: Query, rules: Rules): Promise<Finish> {
  query.signal.throwIfAborted();
  return new Promise((resolve) => new Race(entries, query, rules, resolve).start());
}
