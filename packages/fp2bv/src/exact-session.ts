import type { Answer, Query, Session } from '@anysmt/smt-core/backend';
import { LoweredStack } from './lowered-stack.js';
import { CannotMix, Encoding } from './lowering/encoding.js';

/** Lowers each query for `inner`, and lifts its model or core. */
export function exactSession(inner: Session, encoding: Encoding): Session {
  let stack = new LoweredStack(encoding);

  async function lower(query: Query): Promise<Query> {
    try {
      return await stack.lower(query);
    } catch (error) {
      // Work that stopped halfway may rely on assertions that the next query no longer has.
      stack = new LoweredStack(error instanceof CannotMix ? new Encoding(undefined) : stack.encoding);
      if (error instanceof CannotMix) return lower(query);
      throw error;
    }
  }

  async function check(query: Query): Promise<Answer> {
    const lowered = await lower(query);
    const answer = await inner.check({ ...lowered, assumptions: [...new Set(lowered.assumptions)] });
    if (answer.status === 'sat') return { ...answer, assignment: await stack.lift(answer.assignment, query.signal) };
    if (answer.status === 'unknown' || !answer.core) return answer;
    const needed = new Set(answer.core);
    return { ...answer, core: query.assumptions.filter((_, i) => needed.delete(lowered.assumptions[i])) };
  }

  return { check, dispose: () => inner.dispose() };
}
