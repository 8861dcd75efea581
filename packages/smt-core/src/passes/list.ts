import type { Capabilities } from '../solving/capabilities.js';
import { distinctPass } from '../theories/boolean/distinct.js';
import { countingPass } from '../theories/counting/pass.js';
import type { Theory } from '../theories/names.js';
import { hintsPass } from '../theories/quantifiers/hints-pass.js';
import { guardsPass } from '../theories/recursion/guards.js';
import { opaqueRegexesPass } from '../theories/strings/opaque.js';
import type { Pass } from './pass.js';

/** The passes that an adapter and the decorators around it have asked for. Each has one place, so none can come twice. */
export interface PassSettings {
  readonly sets?: Record<'asAxioms' | 'asLemmas', Pass>;
  readonly datatypes?: Pass;
  readonly boxes?: Pass;
  readonly floats?: Record<
    'realFacts' | 'consequences' | 'definitions' | 'identities' | 'theorems' | 'circuits',
    Pass
  > & {
    /** Whether the circuits leave no floating point to the solver. */
    readonly lowersAll: boolean;
  };
  readonly constantArrays?: Record<'asAxioms' | 'asLemmas', Pass> & { readonly small?: Pass };
  readonly uninterpretedSorts?: Pass;
  /** Passes that keep clear of one solver's faults. */
  readonly workarounds?: readonly Pass[];
}

/** The passes before a solver with these capabilities of its own, in order. A query skips those that it does not need. */
export function passesFor(solver: Capabilities, settings: PassSettings): Pass[] {
  const has = (theory: Theory) => solver.theories.includes(theory);
  const { sets, datatypes, boxes, floats, constantArrays, uninterpretedSorts, workarounds = [] } = settings;
  // The floats that stay the solver's own reach it as they were written.
  const simplifying = floats?.lowersAll ? floats : undefined;
  return [
    // Every backend gets these four, and the later passes need not know the forms that they take away.
    !has('hints') && hintsPass,
    has('strings') && opaqueRegexesPass,
    distinctPass(solver),
    !has('counting') && countingPass,
    // Sets come before any pass that changes the sorts of arrays.
    sets?.asAxioms,
    sets?.asLemmas,
    // Flattening brings out the floats within datatypes.
    datatypes,
    // Floats that are still within datatypes or sequences stay there only for a solver that has them there.
    has('datatypes') && (!solver.floats?.inDatatypes || floats?.lowersAll) && boxes,
    floats?.realFacts,
    simplifying?.consequences,
    simplifying?.definitions,
    simplifying?.identities,
    simplifying?.theorems,
    floats?.circuits,
    // Flattening and circuits make constant arrays of their own.
    constantArrays?.small,
    constantArrays?.asAxioms,
    constantArrays?.asLemmas,
    // Constant arrays can bound the size of a sort, so they are gone before vectors stand for its elements.
    !has('uninterpretedSorts') && has('bitVectors') && uninterpretedSorts,
    ...workarounds,
    // Any pass that rebuilds a formula may turn a guard back into a connective.
    has('recursion') && guardsPass,
  ].filter((pass): pass is Pass => Boolean(pass));
}
