import { type Backend, type Capabilities, type Term, UnsupportedError } from '@anysmt/smt-core';
import { type Answer, findGap, type Query, type Session, type SessionOptions } from '@anysmt/smt-core/backend';

const nothing = () => {};

/** A backend in a race. It is started when first needed, and may still be stopping when its next query comes. */
export class Member {
  readonly #options: SessionOptions;
  readonly #accepted = new WeakSet<Term>();
  #connection: Promise<Session> | undefined;
  #session: Session | undefined;
  #idle: Promise<void> = Promise.resolve();

  constructor(
    readonly backend: Backend,
    options: SessionOptions,
  ) {
    this.#options = options;
  }

  get isUp(): boolean {
    return this.#session !== undefined;
  }

  /** What it lacks for these formulas, in words. */
  lacks(formulas: readonly Term[]): string | undefined {
    for (const formula of formulas) {
      if (this.#accepted.has(formula)) continue;
      const gap = findGap(this.backend.capabilities, formula, this.#accepted);
      if (gap) return gap.lacks;
      this.#accepted.add(formula);
    }
    return undefined;
  }

  /** Starts the backend. Nobody need wait for the result: a failure comes up again at each check. */
  connect(): Promise<Session> {
    if (!this.#connection) {
      this.#connection = this.backend.connect(this.#options);
      this.#connection.then((session) => {
        this.#session = session;
      }, nothing);
    }
    return this.#connection;
  }

  /** `onStart` is called when the backend is up and gets the query. */
  check(query: Query, onStart: () => void): Promise<Answer> {
    const answer = this.#idle.then(async () => {
      const session = this.#session ?? (await this.connect());
      query.signal.throwIfAborted();
      onStart();
      const found = await session.check(query);
      return { ...found, by: found.by ?? this.backend.name };
    });
    this.#idle = answer.then(nothing, nothing);
    return answer;
  }

  async dispose(): Promise<void> {
    const release = this.#idle.then(async () => (await this.#connection?.catch(nothing))?.dispose());
    // One that is still starting is released when it is up, but nobody waits for that.
    if (this.#session) await release;
    else release.catch(nothing);
  }
}

export async function disposeAll(members: readonly Member[]): Promise<void> {
  await Promise.all(members.map((member) => member.dispose()));
}

/** The error for formulas that each suit some member, but all together none. */
export function unsuited(members: readonly Member[], formulas: readonly Term[]): UnsupportedError {
  const reasons = new Set(members.map((member) => `${member.backend.name} lacks ${member.lacks(formulas)}`));
  return new UnsupportedError(`no backend supports the whole query: ${[...reasons].join('; ')}`);
}

/** What at least one of the backends can do. */
export function anyOf(backends: readonly Backend[]): Capabilities {
  const union = <T>(lists: (readonly T[])[]) => [...new Set(lists.flat())];
  const theories = union(backends.map(({ capabilities }) => capabilities.theories));
  const floats = backends.flatMap(({ capabilities }) => capabilities.floats ?? []);
  if (floats.length === 0) return { theories };
  const formats = floats.map((each) => each.formats);
  return {
    theories,
    floats: {
      operators: union(floats.map(({ operators }) => operators)),
      formats: formats.every((each) => each !== 'any') ? union(formats) : 'any',
      modes: union(floats.map(({ modes }) => modes)),
      asIndices: floats.some(({ asIndices }) => asIndices),
    },
  };
}
