import { theoryNames } from '@anysmt/smt-core/backend';

/** The theories that cvc5 answers correctly. */
export const theories = [
  ...theoryNames,
  'hints',
  'recursion',
  'datatypes',
  'recursiveDatatypes',
  'nestedDatatypes',
  'strings',
  'sequences',
] as const;

/** What the table of operators must cover. */
export type Declared = (typeof theories)[number] | 'floats';

/**
 * Those that the older release of the WebAssembly build answers correctly. It can satisfy false formulas with datatypes,
 * with quantifiers and with products of unknowns, and it lacks the library for the roots of polynomials.
 */
export const wasmTheories = [
  ...theoryNames.filter((theory) => theory !== 'quantifiers' && theory !== 'nonlinear'),
  'strings',
  'sequences',
] as const;
