import type { Term } from '@anysmt/smt-core';
import { uses } from '@anysmt/smt-core/backend';

const WIDELY_KNOWN = new Set(
  `QF_BV QF_ABV QF_UFBV QF_AUFBV BV UFBV QF_UF QF_BVFP QF_ABVFP QF_LIA QF_LRA QF_NIA QF_NRA QF_UFLIA QF_UFLRA
  QF_AUFLIA LIA LRA`.split(/\s+/),
);

/** The narrowest logic that solvers widely know and that has all these terms, or `ALL`. */
export function logicOf(terms: readonly Term[]): string {
  const has = (feature: Parameters<typeof uses>[1]) => terms.some((term) => uses(term, feature));
  if (has('constantArrays') || has('nestedArrays')) return 'ALL';
  const numbers = (has('integers') ? 'I' : '') + (has('reals') ? 'R' : '');
  const theories = [
    has('arrays') && 'A',
    (has('functions') || has('uninterpretedSorts')) && 'UF',
    // A float literal is spelt with bit-vectors.
    (has('bitVectors') || has('floats')) && 'BV',
    has('floats') && 'FP',
    numbers && `${has('nonlinear') ? 'N' : 'L'}${numbers}A`,
  ];
  const logic = (has('quantifiers') ? '' : 'QF_') + (theories.filter(Boolean).join('') || 'BV');
  return WIDELY_KNOWN.has(logic) ? logic : 'ALL';
}
