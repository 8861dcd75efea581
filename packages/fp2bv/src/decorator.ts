import { type Backend, type Capabilities, UnsupportedError, UsageError } from '@anysmt/smt-core';
import {
  type Answer,
  defineBackend,
  type FloatCapabilities,
  type FloatOperator,
  floatOperators,
  modeNames,
  type Query,
  type Session,
  type Theory,
} from '@anysmt/smt-core/backend';
import { LoweredStack } from './lowered-stack.js';
import { CannotMix, Encoding } from './lowering/encoding.js';

/** Options of `fp2bv`. */
export interface Fp2bvOptions {
  /** `missing`, the default, lowers only what the backend lacks; `all` lowers all floating point. */
  readonly mode?: 'missing' | 'all';
}

/** What circuits need besides bit-vectors. An unspecified result is an uninterpreted function. */
const needs: Partial<Record<FloatOperator, readonly Theory[]>> = {
  'fp.to_ubv': ['functions'],
  'fp.to_sbv': ['functions'],
  'fp.to_real': ['functions', 'reals'],
  'fp.from_real': ['reals'],
};

function capabilitiesOver({ theories }: Capabilities): Capabilities {
  const operators = floatOperators.filter((op) => (needs[op] ?? []).every((theory) => theories.includes(theory)));
  return { theories, floats: { operators, formats: 'any', modes: modeNames, asIndices: true } };
}

function decorate(inner: Session, native: FloatCapabilities | undefined): Session {
  let stack = new LoweredStack(new Encoding(native));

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

/**
 * Gives IEEE 754 floating point, in every format and rounding mode, to a backend that has bit-vectors.
 *
 * @example
 * await using solver = await fp2bv(yices()).open();
 */
export function fp2bv(backend: Backend, options: Fp2bvOptions = {}): Backend {
  const { mode = 'missing' } = options;
  if (mode !== 'missing' && mode !== 'all')
    throw new UsageError(`the mode of fp2bv is 'missing' or 'all', but got '${mode}'`);
  if (!backend.capabilities.theories.includes('bitVectors')) {
    throw new UnsupportedError(`fp2bv needs bit-vectors, which ${backend.name} does not support`);
  }
  const native = mode === 'missing' ? backend.capabilities.floats : undefined;
  return defineBackend({
    name: backend.name,
    capabilities: capabilitiesOver(backend.capabilities),
    connect: async (sessionOptions) => decorate(await backend.connect(sessionOptions), native),
  });
}
