import { type Term, UsageError } from '@anysmt/smt-core';
import { rewrite } from '@anysmt/smt-core/backend';
import { Simplifier } from '../simplify/simplifier.js';
import { Trail } from '../trail.js';
import { Encoding } from './encoding.js';
import { Lowerer } from './lowerer.js';

/** Turns terms with floating point into terms without, with no solver. */
export interface Lowering {
  /**
   * A term without floats that has the same value wherever the constraints hold. A float becomes its IEEE bits,
   * and a float constant `x` an auxiliary `x.bits`. The constraints only define auxiliary constants; each is given
   * once, and must be asserted in the current scope.
   */
  lower(term: Term): { readonly term: Term; readonly constraints: readonly Term[] };
  /** Opens a scope. */
  push(): void;
  /** Closes scopes. Constraints that were given in them are given again when next needed. */
  pop(count?: number): void;
}

/**
 * A lowering of all floating point, for printing or inspecting circuits. To solve, use `fp2bv`.
 *
 * @example
 * const { term, constraints } = createLowering().lower(x.add(y).isNaN());
 */
export function createLowering(): Lowering {
  const constraints: Term[] = [];
  const trail = new Trail();
  const lowerer = new Lowerer(new Encoding(undefined), trail, (formula) => constraints.push(formula));
  const simplifier = new Simplifier(trail);
  let depth = 0;
  return {
    lower: (term) => ({ term: lowerer.termFor(simplifier.termFor(rewrite(term))), constraints: constraints.splice(0) }),
    push() {
      depth++;
      trail.push();
    },
    pop(count = 1) {
      if (!Number.isInteger(count) || count < 0 || count > depth)
        throw new UsageError(`cannot pop ${count} of ${depth} scopes`);
      depth -= count;
      trail.pop(count);
    },
  };
}
