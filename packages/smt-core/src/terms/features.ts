import type { Theory } from '../theories/names.js';
import { allTheories } from '../theories/names.js';
import type { Term } from './types.js';

/** What a term can contain besides the theories. */
const details = [
  /** Floats or rounding modes. */
  'floats',
  /** A bound variable. */
  'variables',
  /** A quantifier or a `lambda`, which the evaluator cannot take. */
  'binders',
  /** A `distinct` that is one term. */
  'distinct',
  'regexes',
  /** An array that is compared, or that a function takes or gives. */
  'comparedArrays',
  /** A datatype with too many fields within it to be flattened. */
  'wideDatatypes',
  /** Floats or rounding modes within a datatype or a sequence. */
  'containedFloats',
] as const;

/** What a term can contain. */
export type Feature = Theory | (typeof details)[number];

/** Each term carries the union of these bits over all its subterms. */
export const featureBit = Object.fromEntries(
  [...allTheories, ...details].map((name, position) => [name, 1 << position]),
) as Readonly<Record<Feature, number>>;

export const featuresOf = (term: Term): number => (term as Term & { readonly features: number }).features;

/** Whether a term or any subterm has the feature. Takes constant time. */
export function uses(term: Term, feature: Feature): boolean {
  return (featuresOf(term) & featureBit[feature]) !== 0;
}
