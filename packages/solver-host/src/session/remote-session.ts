// The parent's end of a session. A solver cannot be relied on to stop when asked, so a deadline kills it. Every query
// brings its whole assertion stack, so the next check only has to start a new solver and send everything again. A crash
// is handled in the same way, and so is a query that the solver's present context was not set up for.
//
// A solver that is still starting is not killed, or checks with short limits would never get an answer. Its first check
// is part of its start, since that runs on code which is not yet compiled or loaded.
import { AnysmtError, type Term, UnsupportedError, UsageError } from '@anysmt/smt-core';
import { type Answer, noteRestart, Pacer, type Query, type Session, traced } from '@anysmt/smt-core/backend';
import { job, untilAborted, type WithJob } from '@anysmt/smt-core/internal';
import type { NativeOptions, Setup } from '../driver.js';
import type { Channel, CheckRequest, JobMessage, Reply, Request } from '../protocol.js';
import { assignmentOf } from './assignment.js';
import { featuresOf, Mirror, needsCore } from './mirror.js';
import { type RestartableSession, reclaimable } from './reclaim.js';

/** How to reach a solver, and how to use it. */
export interface Remote {
  /** The solver's name in messages. */
  readonly name: string;
  /** A channel to a solver that has been greeted. Called again after each kill or crash. */
  start(): Promise<Channel>;
  readonly seed: number | undefined;
  readonly options: NativeOptions;
  /** Whether to solve a query afresh, as the first always is, though the solver could go on from the last. */
  readonly prefersOneShot?: (features: Setup['features']) => boolean;
  /** The answer for an interpolant as the solver has printed it, given the terms by number. */
  readonly withInterpolant?: (text: string, terms: readonly Term[]) => Promise<Answer>;
}

/** A first check counts as a part of the start for this many times as long as the rest took. Tuned on the embedded Z3. */
const FIRST_CHECK_SHARE = 2;

const errorClasses = { UsageError, UnsupportedError };

/** After a fault, not even the solver's global state can be trusted. */
const isFault = (reply: Reply) => reply.kind === 'unknown' && (reply.reason === 'crashed' || reply.reason === 'memory');

class RemoteSession implements RestartableSession {
  readonly #remote: Remote;
  #channel: Channel;
  #restart: Promise<Answer | undefined> | undefined;
  #mirror: Mirror | undefined;
  /** How long the solver took to start, until it gets its first check. */
  #startMs: number;
  /** Settles when a first check that has missed its deadline is over. */
  #lateCheck: Promise<void> | undefined;

  constructor(remote: Remote, channel: Channel, startMs: number) {
    this.#remote = remote;
    this.#channel = channel;
    this.#startMs = startMs;
  }

  async check(query: Query): Promise<Answer> {
    const attempt = () => traced(query, 'solver', this.#remote.name, (own) => this.#attempt(own));
    const answer = await attempt();
    // A solver that died while idle may be noticed only after the next query was sent. That query gets another attempt.
    return answer.status === 'unknown' && this.#channel.missedRequest ? attempt() : answer;
  }

  async #attempt(query: Query): Promise<Answer> {
    query.signal.throwIfAborted();
    if (this.#lateCheck) await untilAborted(this.#lateCheck, query.signal);
    if (!this.#channel.alive) {
      noteRestart(query, this.#remote.name, 'a new process');
      const failure = await untilAborted(this.#startAgain(), query.signal);
      if (failure) return failure;
    }
    if (job in query) {
      const reply = (await this.#send({ kind: 'job', data: query[job] }, query.signal)) as Reply | JobMessage;
      return reply.kind === 'job' ? ({ status: 'unsat', [job]: reply.data } as WithJob<Answer>) : this.#failure(reply);
    }
    const last = query.afresh || query.interpolate || query.horn ? undefined : this.#mirror;
    // Until the solver has answered, what it holds is not known.
    this.#mirror = undefined;
    const [mirror, request] = await this.#prepare(query, last);
    query.signal.throwIfAborted();
    const reply = await this.#send(request, query.signal);
    const contextSurvives = reply.kind === 'unknown' ? reply.isIntact : reply.kind !== 'refused';
    if (contextSurvives) this.#mirror = mirror;
    if (reply.kind === 'unsat' && reply.interpolant !== undefined && this.#remote.withInterpolant)
      return this.#remote.withInterpolant(reply.interpolant, mirror.terms);
    return this.#answer(reply, mirror);
  }

  #send(request: CheckRequest | JobMessage, signal: AbortSignal): Promise<Reply> {
    const channel = this.#channel;
    const endOfStart = performance.now() + FIRST_CHECK_SHARE * this.#startMs;
    this.#startMs = 0;
    const reply = channel.send(request as Request);
    return untilAborted(reply, signal, () => {
      const leftMs = endOfStart - performance.now();
      if (leftMs <= 0) return channel.kill();
      const timer = setTimeout(() => channel.kill(), leftMs);
      this.#lateCheck = reply.then((late) => {
        clearTimeout(timer);
        this.#lateCheck = undefined;
        if (isFault(late)) channel.kill();
      });
    });
  }

  async dispose(): Promise<void> {
    this.#mirror = undefined;
    if (this.#lateCheck) this.#channel.kill();
    await this.#restart;
    this.#channel.release();
  }

  endSolver(): void {
    this.#mirror = undefined;
    this.#channel.kill();
  }

  /** Starts a new solver. One has started before, so a failure is temporary: this check is `unknown`, and the next tries again. */
  #startAgain(): Promise<Answer | undefined> {
    this.#mirror = undefined;
    const began = performance.now();
    this.#restart ??= this.#remote
      .start()
      .then(
        (channel) => {
          this.#channel = channel;
          this.#startMs = performance.now() - began;
          return undefined;
        },
        (error: Error) => ({ status: 'unknown', reason: 'crashed', detail: error.message }) as const,
      )
      .finally(() => {
        this.#restart = undefined;
      });
    return this.#restart;
  }

  async #prepare(query: Query, last: Mirror | undefined): Promise<[Mirror, CheckRequest]> {
    const pacer = new Pacer(query.signal);
    const earlier = last?.isContinuedBy(query) ? last.setup : undefined;
    const next = await last?.request(query, pacer);
    if (last && next) return [last, next];
    if (last) noteRestart(query, this.#remote.name, 'a new context');

    // Solvers simplify far more when they know that no other check follows, so only a second check goes incremental.
    const { seed, options, prefersOneShot } = this.#remote;
    const needed = featuresOf(query);
    const continues = earlier !== undefined && !needed.includes('recursion') && !prefersOneShot?.(needed);
    const incremental = needsCore(query) || continues;
    // The features of earlier queries are kept. Otherwise two kinds of query that alternate would each need a new context.
    const kept = incremental && !earlier?.features.includes('recursion') ? earlier : undefined;
    const features = [...new Set([...needed, ...(kept?.features ?? [])])];
    const cores = needsCore(query) || !!kept?.cores;
    const mirror = new Mirror({
      features,
      incremental,
      cores,
      seed,
      options,
      ...(query.interpolate && { interpolants: true }),
    });
    return [mirror, (await mirror.request(query, pacer)) as CheckRequest];
  }

  #answer(reply: Reply, { terms }: Mirror): Answer {
    if (reply.kind === 'sat') {
      const invariants = reply.invariants && new Map(reply.invariants.map(([id, formula]) => [terms[id], formula]));
      return { status: 'sat', assignment: assignmentOf(reply.model, terms), ...(invariants && { invariants }) };
    }
    if (reply.kind === 'unsat') return { status: 'unsat', core: reply.core?.map((id) => terms[id]) };
    return this.#failure(reply);
  }

  #failure(reply: Reply): Answer {
    if (reply.kind !== 'unknown') throw errorOf(this.#remote.name, reply);
    if (isFault(reply)) this.#channel.kill();
    return { status: 'unknown', reason: reply.reason, detail: reply.detail };
  }
}

function errorOf(name: string, reply: Reply): Error {
  if (reply.kind === 'refused') return new errorClasses[reply.error](`${name}: ${reply.message}`);
  return new AnysmtError(`${name}: ${reply.kind === 'unknown' ? reply.detail : `an unexpected '${reply.kind}'`}`);
}

/** A session with a solver that runs elsewhere. It kills the solver at a deadline and replays the stack on a new one. */
export async function connectRemote(remote: Remote): Promise<Session> {
  const { name, seed, options } = remote;
  const began = performance.now();
  const channel = await remote.start();
  if (Object.keys(options).length > 0) {
    const setup = { features: [], incremental: true, cores: false, seed, options };
    const reply = await channel.send({ kind: 'try', setup });
    if (reply.kind !== 'ready') {
      channel.kill();
      throw errorOf(name, reply);
    }
  }
  return reclaimable(new RemoteSession(remote, channel, performance.now() - began));
}
