import { floatConsequences, floatDefinitions, floatIdentities, floatTheorems, realFacts } from '@anysmt/fp-analysis';
import { optimizing } from '@anysmt/optimize';
import { withSorts } from '@anysmt/passes';
import type { Backend, BuiltInBackend } from '@anysmt/smt-core';
import { UnsupportedError } from '@anysmt/smt-core';
import type { OptionRules } from '@anysmt/smt-core/internal';
import { is, validateOptions, withPasses } from '@anysmt/smt-core/internal';
import { sketches } from './approximate/policy.js';
import { Encoding } from './lowering/encoding.js';
import { circuitsPass } from './lowering/pass.js';

/** Options of `fp2bv`. */
export interface Fp2bvOptions {
  /** `missing`, the default, lowers only what the backend lacks; `all` lowers all floating point. */
  readonly mode?: 'missing' | 'all';
  /**
   * Whether a query with much arithmetic first goes to the backend in short fixed-point numbers, for a few seconds at
   * most. The answers are exact either way. Default: only when no floating point is left to the backend.
   */
  readonly sketch?: boolean;
  /** Whether the `unsat` of a sketch counts only once its bounds have been redone in exact arithmetic. Default: true. */
  readonly checkProofs?: boolean;
}

const rules: OptionRules<Fp2bvOptions> = { mode: is.oneOf('missing', 'all'), sketch: is.flag, checkProofs: is.flag };

/**
 * Gives IEEE 754 floating point, in every format and rounding mode, to a backend that has bit-vectors. It also gets
 * uninterpreted sorts in formulas without quantifiers and, if it has functions, the datatypes that are not recursive.
 *
 * @example
 * await using solver = await fp2bv(yices()).open();
 */
export function fp2bv(backend: Backend, options: Fp2bvOptions = {}): BuiltInBackend {
  validateOptions('fp2bv', rules, options);
  return withCircuits(backend, options, false);
}

/** As `fp2bv`. With `byRelations`, a quotient or a root is an unknown whose product is right, which suits other queries. */
export function withCircuits(backend: Backend, options: Fp2bvOptions, byRelations: boolean): BuiltInBackend {
  if (!backend.capabilities.theories.includes('bitVectors')) {
    throw new UnsupportedError(`fp2bv needs bit-vectors, which ${backend.name} does not support`);
  }
  const { mode = 'missing', sketch, checkProofs = true } = options;
  return optimizing(
    withPasses(withSorts(backend), ({ solver, settings }) => {
      // An earlier `fp2bv` has left nothing missing.
      if (settings.floats && mode === 'missing') return sketch ? { helper: sketches(solver, checkProofs) } : {};
      const encoding = new Encoding(mode === 'all' ? undefined : solver.capabilities.floats);
      const { lowersAll } = encoding;
      return {
        floats: { ...simplifyingPasses, realFacts, circuits: circuitsPass(encoding, byRelations), lowersAll },
        helper: (sketch ?? lowersAll) ? sketches(solver, checkProofs) : undefined,
      };
    }),
  );
}

const simplifyingPasses = {
  consequences: floatConsequences,
  definitions: floatDefinitions,
  identities: floatIdentities,
  theorems: floatTheorems,
};
