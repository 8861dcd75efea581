import { type Backend, type Capabilities, UnsupportedError, UsageError } from '@anysmt/smt-core';
import { defineBackend, type FloatOperator, floatOperators, modeNames, type Theory } from '@anysmt/smt-core/backend';
import { sketchingSession } from './approximate/session.js';
import { exactSession } from './exact-session.js';
import { Encoding } from './lowering/encoding.js';
import { withRealFacts } from './reals/session.js';

/** Options of `fp2bv`. */
export interface Fp2bvOptions {
  /** `missing`, the default, lowers only what the backend lacks; `all` lowers all floating point. */
  readonly mode?: 'missing' | 'all';
  /**
   * Whether a query with much arithmetic, all of it lowered, first goes to the backend in short fixed-point numbers,
   * for a few seconds at most. The answers are exact either way. Default: true.
   */
  readonly sketch?: boolean;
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

/**
 * Gives IEEE 754 floating point, in every format and rounding mode, to a backend that has bit-vectors.
 *
 * @example
 * await using solver = await fp2bv(yices()).open();
 */
export function fp2bv(backend: Backend, options: Fp2bvOptions = {}): Backend {
  const { mode = 'missing', sketch = true } = options;
  if (mode !== 'missing' && mode !== 'all')
    throw new UsageError(`the mode of fp2bv is 'missing' or 'all', but got '${mode}'`);
  if (!backend.capabilities.theories.includes('bitVectors')) {
    throw new UnsupportedError(`fp2bv needs bit-vectors, which ${backend.name} does not support`);
  }
  const encoding = new Encoding(mode === 'missing' ? backend.capabilities.floats : undefined);
  return defineBackend({
    name: backend.name,
    capabilities: capabilitiesOver(backend.capabilities),
    async connect(sessionOptions) {
      const inner = await backend.connect(sessionOptions);
      const exact = withRealFacts(exactSession(inner, encoding));
      return sketch && encoding.lowersAll ? sketchingSession(inner, exact) : exact;
    },
  });
}
