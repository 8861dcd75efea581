import type { Capabilities, Term } from '@anysmt/smt-core';
import { type FloatOperator, floatOperators, modeNames, type Theory } from '@anysmt/smt-core/backend';
import { onceUsing, type Pass, Restart } from '@anysmt/smt-core/internal';
import { Abstraction } from '../abstraction/abstraction.js';
import { CannotMix, Encoding } from './encoding.js';
import { Lowerer } from './lowerer.js';

/** What circuits need besides bit-vectors. An unspecified result is an uninterpreted function. */
const needs: Partial<Record<FloatOperator, readonly Theory[]>> = {
  'fp.to_ubv': ['functions'],
  'fp.to_sbv': ['functions'],
  'fp.to_real': ['functions', 'reals'],
  'fp.from_real': ['reals'],
};

function supplies(capabilities: Capabilities): Capabilities {
  const operators = floatOperators.filter((op) =>
    (needs[op] ?? []).every((theory) => capabilities.theories.includes(theory)),
  );
  // Its circuits are practical in every format, so another fp2bv above has nothing to add.
  return {
    ...capabilities,
    floats: { operators, formats: 'any', modes: modeNames, asIndices: true, practicalExponentBits: {} },
  };
}

/** Turns into circuits the floating point that an encoding does not leave to the backend. */
export function circuitsPass(encoding: Encoding, byRelations = false): Pass {
  return {
    name: 'circuits',
    appliesTo: onceUsing('floats'),
    supplies,
    start({ trail, namespace, constrain }) {
      const abstraction = new Abstraction(trail, namespace, constrain, byRelations);
      const lowerer = new Lowerer(encoding, trail, namespace, constrain, { abstraction });
      async function lower(formulas: readonly Term[], preparing: Promise<void>): Promise<Term[]> {
        try {
          await preparing;
          return formulas.map((formula) => lowerer.termFor(formula));
        } catch (error) {
          if (!(error instanceof CannotMix)) throw error;
          throw new Restart(
            "the backend's own floats do not mix with these circuits",
            circuitsPass(new Encoding(undefined)),
          );
        }
      }
      return {
        apply(formulas, pacer) {
          abstraction.note(formulas);
          return lower(formulas, lowerer.prepare(formulas, pacer));
        },
        assert(formulas, pacer) {
          abstraction.note(formulas);
          return lower(formulas, lowerer.prepareAsserted(formulas, pacer));
        },
        refine: (...given) => abstraction.refine(...given, lowerer.termFor),
        lift: async (assignment) => lowerer.lift(assignment),
      };
    },
  };
}
