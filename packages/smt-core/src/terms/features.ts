import type { Operator } from '../operators/table.js';
import type { Sort } from '../sorts.js';
import type { Term } from './types.js';

/** The theories that a backend may have besides Booleans and floats. */
export const theoryNames = [
  'bitVectors',
  'arrays',
  'constantArrays',
  'nestedArrays',
  'functions',
  'uninterpretedSorts',
  'integers',
  'reals',
  'nonlinear',
  'quantifiers',
] as const;

/** A theory that a backend may have besides Booleans and floats. `nonlinear` is about integers and reals. */
export type Theory = (typeof theoryNames)[number];

/** What a term can contain: a theory, floats or rounding modes, or a bound variable. */
export type Feature = Theory | 'floats' | 'variables';

/** Each term carries the union of these bits over all its subterms. */
export const featureBit = Object.fromEntries(
  [...theoryNames, 'floats', 'variables'].map((name, position) => [name, 1 << position]),
) as Readonly<Record<Feature, number>>;

export function featuresOfSort(sort: Sort): number {
  switch (sort.kind) {
    case 'Bool':
      return 0;
    case 'BitVec':
      return featureBit.bitVectors;
    case 'Float':
    case 'RoundingMode':
      return featureBit.floats;
    case 'Int':
      return featureBit.integers;
    case 'Real':
      return featureBit.reals;
    case 'Uninterpreted':
      return featureBit.uninterpretedSorts;
    case 'Array': {
      const parts = featuresOfSort(sort.index) | featuresOfSort(sort.element);
      return parts | (parts & featureBit.arrays ? featureBit.nestedArrays : featureBit.arrays);
    }
    case 'Function':
      return sort.domain.reduce(
        (all, part) => all | featuresOfSort(part),
        featureBit.functions | featuresOfSort(sort.range),
      );
  }
}

export function featuresOfOperator(op: Operator, args: readonly Term[]): number {
  switch (op) {
    case 'var':
      return featureBit.variables;
    case 'forall':
    case 'exists':
      return featureBit.quantifiers;
    case 'const_array':
      return featureBit.constantArrays;
    case '*':
      return args[0].op === 'literal' || args[1].op === 'literal' ? 0 : featureBit.nonlinear;
    case '/':
    case 'div':
    case 'mod':
      return args[1].op === 'literal' ? 0 : featureBit.nonlinear;
    default:
      return 0;
  }
}

export const featuresOf = (term: Term): number => (term as Term & { readonly features: number }).features;

/** Whether a term or any subterm has the feature. Takes constant time. */
export function uses(term: Term, feature: Feature): boolean {
  return (featuresOf(term) & featureBit[feature]) !== 0;
}
