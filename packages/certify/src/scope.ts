import { type Capabilities, type Sort, type Term, UnsupportedError } from '@anysmt/smt-core';
import { findGap, floatOperators, modeNames, sortUses, subterms, uses } from '@anysmt/smt-core/backend';

/** What a certified proof can be about. */
export const CERTIFIABLE: Capabilities = {
  theories: ['bitVectors', 'arrays', 'constantArrays', 'nestedArrays', 'functions'],
  floats: { operators: floatOperators, formats: 'any', modes: modeNames, asIndices: true },
};

function indexSortsIn(sort: Sort): Sort[] {
  return sort.kind === 'Array' ? [sort.index, ...indexSortsIn(sort.element)] : [];
}

function lackIn(formulas: readonly Term[]): string | undefined {
  const accepted = new Set<Term>();
  for (const formula of formulas) {
    const gap = findGap(CERTIFIABLE, formula, accepted);
    if (gap) return gap.lacks;
  }
  const has = (feature: Parameters<typeof uses>[1]) => formulas.some((formula) => uses(formula, feature));
  if (has('counting')) return 'counting';
  const comparesConstants = has('constantArrays') && has('comparedArrays');
  if (!has('nestedArrays') && !comparesConstants) return undefined;
  const indexSorts = subterms(formulas).flatMap(({ sort }) => indexSortsIn(sort));
  if (indexSorts.some(({ kind }) => kind === 'Array')) return 'arrays as indices';
  // As bits, such an array has cells that no float names, and two constant arrays could differ in those alone.
  const hasSpareCells = comparesConstants && indexSorts.some((sort) => sortUses(sort, 'floats'));
  return hasSpareCells ? 'constant arrays beside equal arrays and floats as indices' : undefined;
}

/** Throws an `UnsupportedError` that names what cannot be certified. Real literals must have been folded. */
export function requireCertifiable(formulas: readonly Term[]): void {
  const lack = lackIn(formulas);
  if (lack) throw new UnsupportedError(`a query with ${lack} cannot be turned into clauses, or be certified`);
}
