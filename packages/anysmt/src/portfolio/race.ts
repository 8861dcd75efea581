import type { Answer, Query } from '@anysmt/smt-core/backend';
import type { Member } from './member.js';

/** A member's part in one race. */
export interface Entry {
  readonly member: Member;
  /** How long it leaves the query to the others, unless one gives up sooner. */
  readonly delayMs?: number;
  /** How long its first turns last while others wait for a thread. Later turns grow. Without this it never yields. */
  readonly turnsMs?: readonly number[];
  /** It may never end, so the race does not wait long for it alone. */
  readonly isHelper?: boolean;
}

export interface Rules {
  readonly threads: number;
  /** How many answers end the race. */
  readonly quorum: number;
}

export interface Finish {
  /** The `sat` and `unsat` answers, in order of arrival. */
  readonly answers: Answer[];
  /** What the members that gave up said, or threw. */
  readonly unknowns: Answer[];
  readonly errors: unknown[];
  /** The members that got a turn. */
  readonly ran: Set<Member>;
}

/** Each turn starts afresh, so turns must grow for the lost work to stay a small share. */
const TURN_GROWTH = 4;
const LAST_CHANCE_MS = 5_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Runner extends Entry {
  turns: number;
  isDue: boolean;
  /** Whether its turn is over, so that it yields as soon as another waits. */
  isOvertime: boolean;
}

/** Gives the entries turns on a number of threads, in order, until enough have answered or all have given up. */
class Race {
  readonly #finish: Finish = { answers: [], unknowns: [], errors: [], ran: new Set() };
  readonly #waiting: Runner[];
  readonly #running = new Map<Runner, AbortController>();
  readonly #timers: ReturnType<typeof setTimeout>[] = [];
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
    for (const runner of this.#waiting.filter(({ isDue }) => !isDue)) {
      this.#after(runner.delayMs as number, () => {
        runner.isDue = true;
      });
    }
    this.#schedule();
  }

  #after(delayMs: number, change: () => void): void {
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
      if (this.#running.size >= this.rules.threads) {
        const yielding = [...this.#running.keys()].find(({ isOvertime }) => isOvertime);
        if (!yielding) break;
        this.#running.get(yielding)?.abort();
        this.#running.delete(yielding);
        this.#waiting.push(yielding);
      }
      this.#waiting.splice(this.#waiting.indexOf(next), 1);
      this.#run(next);
    }
    if (this.#running.size === 0) this.#end();
  }

  #run(runner: Runner): void {
    const controller = new AbortController();
    const { signal } = controller;
    const { member, turnsMs } = runner;
    const turn = runner.turns++;
    runner.isDue = true;
    runner.isOvertime = false;
    this.#running.set(runner, controller);
    this.#finish.ran.add(member);
    const startClock = () => {
      if (!turnsMs) return;
      const listed = Math.min(turn, turnsMs.length - 1);
      this.#after(turnsMs[listed] * TURN_GROWTH ** (turn - listed), () => {
        runner.isOvertime = true;
      });
    };
    const { answers, unknowns, errors } = this.#finish;
    member.check({ ...this.query, signal }, startClock).then(
      (answer) => signal.aborted || this.#retire(runner, answer.status === 'unknown' ? unknowns : answers, answer),
      (error) => signal.aborted || this.#retire(runner, errors, error),
    );
  }

  #retire<Outcome>(runner: Runner, outcomes: Outcome[], outcome: Outcome): void {
    outcomes.push(outcome);
    this.#running.delete(runner);
    const successor = runner.isHelper ? undefined : this.#waiting.find(({ isHelper }) => !isHelper);
    if (successor) successor.isDue = true;
    if (this.#finish.answers.length >= this.rules.quorum) this.#end();
    else if ([...this.#running.keys(), ...this.#waiting].every(({ isHelper }) => isHelper))
      this.#after(LAST_CHANCE_MS, this.#end);
    this.#schedule();
  }

  readonly #end = (): void => {
    this.#isOver = true;
    this.query.signal.removeEventListener('abort', this.#end);
    for (const timer of this.#timers) clearTimeout(timer);
    for (const controller of this.#running.values()) controller.abort();
    this.resolve(this.#finish);
  };
}

/** Runs a race. The members that have not answered by its end are cancelled. */
export function race(entries: readonly Entry[], query: Query, rules: Rules): Promise<Finish> {
  query.signal.throwIfAborted();
  return new Promise((resolve) => new Race(entries, query, rules, resolve).start());
}

/** What to say when nobody has answered: each member's reason, or the first error if none even ran to the end. */
export function noAnswer({ unknowns, errors }: Finish): Answer {
  const reasons = unknowns.flatMap((answer) => (answer.status === 'unknown' ? answer : []));
  const solvers = reasons.filter(({ by }) => by !== 'search');
  if (solvers.length === 0 && errors.length > 0) throw errors[0];
  const details = reasons.map(({ by, reason, detail }) => `${by}: ${detail ?? reason}`);
  const failures = errors.map((error) => (error instanceof Error ? error.message : String(error)));
  return {
    status: 'unknown',
    reason: (solvers[0] ?? reasons[0])?.reason ?? 'cancelled',
    detail: [...details, ...failures].join('; '),
  };
}
