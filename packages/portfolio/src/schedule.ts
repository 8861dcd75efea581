import { type Backend, UsageError } from '@anysmt/smt-core';
import type { Answer, Operation, Query, Session } from '@anysmt/smt-core/backend';
import { operationsWhere } from '@anysmt/smt-core/internal';
import type { ScriptPrinter } from './cross-check.js';
import { agreement } from './cross-check.js';
import { ableOf, type Member } from './member.js';
import { type Answered, type Entry, type RaceResult, race, type TurnResult } from './race.js';
import { withinTime } from './within-time.js';

/** The fields of a query that the scheduler heeds when these backends are its members. */
export function operationsOver(...backends: readonly Pick<Backend, 'capabilities'>[]): readonly Operation[] {
  const isHeeded = (operation: Operation) =>
    backends.some(({ capabilities }) => capabilities.operations?.includes(operation));
  return [
    ...operationsWhere(({ scheduled }) => scheduled === 'itself'),
    ...operationsWhere(({ scheduled }) => scheduled === 'oneMember').filter(isHeeded),
  ];
}

const unraced = operationsWhere(({ scheduled }) => scheduled === 'oneMember');

/** Decides which members race on a query, and when each runs. */
export interface Policy {
  readonly members: readonly Member[];
  /** The most members that run at once. Default: all. */
  readonly threads?: number;
  /** The member that the others only help. Without an answer, what it said or threw is the session's own. */
  readonly principal?: Member;
  /** Makes a check wait for two answers. It prints the query that they disagree on. */
  readonly crossCheck?: ScriptPrinter;
  /** The race for a query, in the order in which its members get a thread. */
  plan(query: Query): readonly Entry[] | Promise<readonly Entry[]>;
  /** Is told how a race ended. Queries in a session are alike, so that can guide the next plan. */
  learn?(result: RaceResult, elapsedMs: number): void;
}

const signed = ({ member, answer }: Answered): Answer => ({
  ...answer,
  by: answer.by ?? member.backend.name,
});

/** What to say when nobody has answered: each member's reason, or the first error if no solver even ran to the end. */
function noAnswer(failures: readonly TurnResult[]): Answer {
  const errors = failures.flatMap((result) => ('error' in result ? [result.error] : []));
  const reasons = failures.flatMap((result) =>
    'answer' in result && result.answer.status === 'unknown'
      ? { ...result.answer, backend: result.member.backend }
      : [],
  );
  const telling = reasons.filter(({ backend }) => !backend.capabilities.heuristic);
  if (telling.length === 0 && errors.length > 0) throw errors[0];
  const details = reasons.map(({ backend, by = backend.name, reason, detail }) => `${by}: ${detail ?? reason}`);
  const messages = errors.map((error) => (error instanceof Error ? error.message : String(error)));
  return {
    status: 'unknown',
    reason: (telling[0] ?? reasons[0])?.reason ?? 'cancelled',
    detail: [...details, ...messages].join('; '),
  };
}

function verdict({ answers, failures }: RaceResult, query: Query, { principal, crossCheck }: Policy): Answer {
  const own = (answers.length > 0 ? answers : failures).find(({ member }) => member === principal);
  if (own && 'error' in own) throw own.error;
  if (own) return own.answer;
  if (answers.length === 0) return noAnswer(failures);
  return crossCheck ? agreement(query, answers.map(signed), crossCheck) : signed(answers[0]);
}

/** Gives an operation such as `interpolate` to one member. The caller checks what it brings, so no second one is needed. */
async function askOne({ members, principal }: Policy, asked: readonly Operation[], query: Query): Promise<Answer> {
  if (principal) return principal.check(query);
  const heeding = members.filter(
    (member) => asked.every((name) => member.heeds(name)) && !member.backend.capabilities.heuristic,
  );
  const [member] = ableOf(heeding, query);
  return signed({ member, answer: await member.check(query) } as Answered);
}

/** A session that races the members of a policy on each query, and releases them with itself. */
export function scheduled(policy: Policy): Session {
  const { members, threads = Infinity, principal, crossCheck } = policy;
  return {
    async check(query) {
      const asked = unraced.filter((name) => query[name] !== undefined);
      if (query.stepLimit && crossCheck) throw new UsageError('a cross-check cannot have a limit in steps');
      if (asked.length > 0) return askOne(policy, asked, query);
      const started = Date.now();
      const entries = await policy.plan(query);
      // A member that stops by itself at `solverTimeMs` keeps its state, which cancelling it would lose. Members whose
      // delay is longer than that limit are left out.
      const { solverTimeMs } = query;
      const inTime = entries.filter(({ delayMs = 0 }) => !solverTimeMs || delayMs < solverTimeMs);
      const racing = inTime.filter(({ isFallback }) => !isFallback);
      const keepsTime = !solverTimeMs || (racing.length === 1 && racing[0].member.heeds('solverTimeMs'));
      // Most queries need no help, and should not pay for a race.
      if (entries.length === 1 && entries[0].member === principal && !query.excludes && keepsTime)
        return principal.check(query);
      const rules = {
        threads,
        principal,
        isDecided: ({ length }: RaceResult['answers']) => length >= (crossCheck ? 2 : 1),
      };
      const result = keepsTime
        ? await race(inTime, query, rules)
        : (await withinTime(solverTimeMs, query.signal, (signal) => race(entries, { ...query, signal }, rules)))?.value;
      if (!result) return { status: 'unknown', reason: 'timeout' };
      policy.learn?.(result, Date.now() - started);
      return verdict(result, query, policy);
    },
    async dispose() {
      await Promise.all(members.map((member) => member.dispose()));
    },
  };
}

/** As `scheduled`, for members that the user chose: one that cannot start is an error rather than a silent loss. */
export async function startedAll(policy: Policy): Promise<Session> {
  const session = scheduled(policy);
  try {
    await Promise.all(policy.members.map((member) => member.connect()));
    return session;
  } catch (error) {
    await session.dispose();
    throw error;
  }
}

/** The first answer of entries that get one thread in turn. */
export async function firstAnswer(entries: readonly Entry[], query: Query): Promise<Answer> {
  const { answers, failures } = await race(entries, query, { threads: 1, isDecided: ({ length }) => length > 0 });
  return answers.length > 0 ? signed(answers[0]) : noAnswer(failures);
}

/** The models of all entries, which each have a `part` of a query. Or else a refutation of one part, or why there is none. */
export async function solveParts(entries: readonly Entry[], query: Query, threads: number): Promise<Answer[]> {
  const isRefuted = ({ answer }: Answered) => answer.status === 'unsat';
  const isDecided = (answers: RaceResult['answers']) => answers.length === entries.length || answers.some(isRefuted);
  const { answers, failures } = await race(entries, query, { threads, isDecided });
  query.signal.throwIfAborted();
  const decisive = answers.find(isRefuted) ?? failures.find((result) => 'error' in result) ?? failures[0];
  if (decisive && 'error' in decisive) throw decisive.error;
  const results = decisive
    ? [decisive]
    : entries.flatMap(({ member }) => answers.filter((result) => result.member === member));
  return results.map(({ answer }) => answer);
}
