import type { Backend, Capabilities, Term } from '@anysmt/smt-core';
import { UnsupportedError } from '@anysmt/smt-core';
import type { Answer, Operation, Query, Session, SessionOptions } from '@anysmt/smt-core/backend';
import { findGap } from '@anysmt/smt-core/backend';
import { Follower, whileStarting } from '@anysmt/smt-core/internal';

import { SharedSession } from './shared-session.js';

const nothing = () => {};

/** A backend in a race. It is started when first needed, and may still be stopping when its next query comes. */
export class Member {
  /** How many times in a row it has failed to start. */
  failedStarts = 0;
  readonly #options: SessionOptions;
  readonly #queries = new SharedSession(async (query, onStart) => {
    if (this.#session) {
      onStart?.();
      return this.#session.check(query);
    }
    const { early, up } = this.#start();
    up.then(() => query.signal.aborted || onStart?.(), nothing);
    const session = await early;
    query.signal.throwIfAborted();
    return session.check(query);
  });
  readonly #accepted = new WeakSet<Term>();
  /** What it lacks for the assertions, in words. */
  readonly #gaps = new Follower((trail) => ({ trail, lacks: [] as string[] }));
  /** The session as soon as it takes queries, and once its solver is up. */
  #connection: { readonly early: Promise<Session>; readonly up: Promise<Session> } | undefined;
  #session: Session | undefined;

  /** With `runsPassesEarly`, the passes of a first query run while the solver starts. That needs a backend of ours. */
  constructor(
    readonly backend: Omit<Backend, 'open'>,
    options: SessionOptions,
    private readonly runsPassesEarly = false,
  ) {
    this.#options = options;
  }

  /** A member that answers with `check`, on a session that somebody else has opened and will dispose of. */
  static of(name: string, capabilities: Capabilities, check: Session['check']): Member {
    const session = { check, dispose: async () => {} };
    const member = new Member({ name, capabilities, connect: async () => session }, {});
    member.#session = session;
    return member;
  }

  get isUp(): boolean {
    return this.#session !== undefined;
  }

  /** Whether it heeds this field of a query. */
  heeds(operation: Operation): boolean {
    return this.backend.capabilities.operations?.includes(operation) ?? false;
  }

  /** What it lacks for a query, in words. */
  lacks({ scopes, assumptions }: Query): string | undefined {
    for (const formulas of this.#gaps.moveTo(scopes)) {
      const { trail, lacks } = this.#gaps.state;
      const lacked = lacks.length === 0 && this.#lacksFor(formulas);
      if (lacked) trail.append(lacks, lacked);
    }
    return this.#gaps.state.lacks[0] ?? this.#lacksFor(assumptions);
  }

  /** Starts the backend. Nobody need wait for the result: after a failure, the next call tries again. */
  connect(): Promise<Session> {
    return this.#session ? Promise.resolve(this.#session) : this.#start().up;
  }

  #start() {
    if (this.#connection) return this.#connection;
    const starts: Promise<unknown>[] = [];
    const watch = this.runsPassesEarly && { [whileStarting]: (start: Promise<unknown>) => starts.push(start) };
    const early = this.backend.connect({ ...this.#options, ...watch });
    const up = early.then((session) => Promise.all(starts).then(() => session));
    up.then(
      (session) => {
        this.#session = session;
        this.failedStarts = 0;
      },
      () => {
        this.#connection = undefined;
        this.failedStarts++;
        this.#queries.idle.then(async () => (await early).dispose()).catch(nothing);
      },
    );
    this.#connection = { early, up };
    return this.#connection;
  }

  /** `onStart` is called when the backend is up and gets the query. */
  check(query: Query, onStart?: () => void): Promise<Answer> {
    return this.#queries.check(query, onStart);
  }

  async dispose(): Promise<void> {
    const release = this.#queries.idle.then(async () => (await this.#connection?.up.catch(nothing))?.dispose());
    // A backend that is still starting is released once it is up, and `dispose` does not wait for that.
    if (this.#session) await release;
    else release.catch(nothing);
  }

  #lacksFor(formulas: readonly Term[]): string | undefined {
    for (const formula of formulas) {
      const gap = findGap(this.backend.capabilities, formula, this.#accepted);
      if (gap) return gap.lacks;
    }
    return undefined;
  }
}

/** The members that support a whole query. It throws if none does, even when each formula suits some member. */
export function ableOf(members: readonly Member[], query: Query): Member[] {
  const able = members.filter((member) => !member.lacks(query));
  if (able.length > 0) return able;
  const reasons = new Set(members.map((member) => `${member.backend.name} lacks ${member.lacks(query)}`));
  throw new UnsupportedError(`no backend supports the whole query: ${[...reasons].join('; ')}`);
}
