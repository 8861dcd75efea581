import type { Without } from './extensions.js';

/**
 * The editions of the backend contract. A backend states the one that it was written for, and is never handed a theory
 * or an operation of a later one, whatever capabilities it has copied.
 */
export type Edition = 1 | 2 | 3;

/** What a backend may have besides Booleans and floats: its name in messages, and the edition that brought it. */
export const theories = {
  bitVectors: { words: 'bit-vectors', since: 1 },
  arrays: { words: 'arrays', since: 1 },
  constantArrays: { words: 'constant arrays', since: 1 },
  nestedArrays: { words: 'nested arrays', since: 1 },
  functions: { words: 'uninterpreted functions', since: 1 },
  uninterpretedSorts: { words: 'uninterpreted sorts', since: 1 },
  integers: { words: 'integers', since: 1 },
  reals: { words: 'reals', since: 1 },
  nonlinear: { words: 'nonlinear arithmetic', since: 1 },
  quantifiers: { words: 'quantifiers', since: 1 },
  datatypes: { words: 'datatypes', since: 2 },
  recursiveDatatypes: { words: 'recursive datatypes', since: 2 },
  strings: { words: 'strings', since: 2 },
  sequences: { words: 'sequences', since: 2 },
  sets: { words: 'operations on sets', since: 2 },
  hints: { words: 'hints on quantifiers', since: 2 },
  recursion: { words: 'recursive functions', since: 2 },
  lambdas: { words: 'arrays that stay a lambda', since: 2 },
  counting: { words: 'counting', since: 2 },
  nestedDatatypes: { words: 'datatypes that contain themselves within a sequence or an array', since: 3 },
  powers: { words: 'powers whose exponent is no whole constant', since: 3 },
} as const satisfies Record<string, { words: string; since: Edition }>;

/** A theory that a backend may have besides Booleans and floats. `nonlinear` is about integers and reals. */
export type Theory = Exclude<
  keyof typeof theories,
  | Without<'counting', 'counting'>
  | Without<'nestedDatatypes', 'nestedDatatypes'>
  | Without<'powers', 'powers'>
  | Without<'hints', 'hints'>
  | Without<'recursion', 'recursion' | 'lambdas'>
  | Without<'datatypes', 'datatypes' | 'recursiveDatatypes'>
  | Without<'strings', 'strings' | 'sequences'>
  | Without<'sets', 'sets'>
>;

/** Every theory of this release. */
export const allTheories = Object.keys(theories) as readonly Theory[];

/** The theories of the contract's first edition. This list never grows, so an adapter that declares it stays right. */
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
