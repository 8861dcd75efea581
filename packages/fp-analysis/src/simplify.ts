import { BottomUp, consequences, type DefinitionRules, Definitions, type Equation } from '@anysmt/passes';
import type { Term } from '@anysmt/smt-core';
import { make, type Pacer, uses } from '@anysmt/smt-core/backend';
import { Namespace, onceUsing, type Pass, Trail, type Transform } from '@anysmt/smt-core/internal';
import { encodingEquations } from './bits/fields.js';
import { floatEquations } from './equations.js';
import { resimplified } from './identities.js';
import { wholeNumberRules } from './whole-numbers.js';

const hasFloats = (term: Term) => uses(term, 'floats');
const isFloatOrMode = ({ sort }: Term) => sort.kind === 'Float' || sort.kind === 'RoundingMode';

/** A term with one of these may have no exact value in a model, so a constant that it defines is not replaced. */
const NOT_ALWAYS_EVALUABLE = [
  'integers',
  'reals',
  'strings',
  'sequences',
  'datatypes',
  'recursion',
  'binders',
] as const;

function isWorthReplacing({ constant, formula }: Equation): boolean {
  if (isFloatOrMode(constant)) return true;
  return (
    ['Bool', 'BitVec'].includes(constant.sort.kind) && !NOT_ALWAYS_EVALUABLE.some((feature) => uses(formula, feature))
  );
}

const definitionRules = (namespace: Namespace): DefinitionRules => ({
  concerns: () => true,
  equationsOf: (conjunct) =>
    [...floatEquations(conjunct, namespace), ...encodingEquations(conjunct, namespace)].filter(isWorthReplacing),
});

/** Applies the exact identities, and gives a sum or a product that comes in both orders one term. `forCircuits` also moves arithmetic on small integers to vectors, which the provers would rather see as floats. */
export class Identities extends BottomUp implements Transform {
  constructor(trail: Trail, forCircuits = false) {
    /** For each sum or product so far, the term with its operands swapped, mapped to the one that came first. */
    const commuted = new Map<Term, Term>();
    function shared(term: Term): Term {
      if (term.op !== 'fp.add' && term.op !== 'fp.mul') return term;
      const earlier = commuted.get(term);
      const [mode, x, y] = term.args;
      if (!earlier) trail.set(commuted, make(term.op, [mode, y, x]), term);
      return earlier ?? term;
    }
    const onVectors = (term: Term) => (forCircuits && wholeNumberRules[term.op]?.(term.args, term.indices)) || term;
    super(trail, hasFloats, (term, args) => shared(onVectors(resimplified(term, args))));
  }
}

/** Asserts what follows by connectives alone, so that the later passes see the bounds and definitions in it. */
export const floatConsequences: Pass = {
  name: 'consequences',
  appliesTo: onceUsing('floats'),
  start: ({ constrain }) => ({
    apply: async (formulas) => formulas,
    async assert(assertions, pacer) {
      for (const formula of await consequences(assertions, pacer)) if (!uses(formula, 'binders')) constrain(formula);
      return assertions;
    },
  }),
};

/** Substitutes the floats, rounding modes, bit-vectors and Booleans that assertions define. */
export const floatDefinitions: Pass = {
  name: 'definitions',
  appliesTo: onceUsing('floats'),
  start: ({ trail, namespace }) => new Definitions(trail, definitionRules(namespace)),
};

export const floatIdentities: Pass = {
  name: 'identities',
  appliesTo: onceUsing('floats'),
  start: ({ trail }) => new Identities(trail, true),
};

/** These passes on one conjunction, for code that has no session. */
export async function simplifyOnce(
  formulas: readonly Term[],
  pacer: Pacer,
  namespace = new Namespace(),
): Promise<{ formulas: Term[]; definitions: Definitions }> {
  const trail = new Trail();
  const definitions = new Definitions(trail, definitionRules(namespace));
  const defined = await definitions.assert(formulas.concat(await consequences(formulas, pacer)), pacer);
  return { formulas: await new Identities(trail).apply(defined, pacer), definitions };
}
