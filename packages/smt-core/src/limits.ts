import { UnsupportedError } from './errors.js';

/** Sizes past which a request is refused at once, rather than left to exhaust time or memory. */
export const limits = Object.freeze({
  /** Bits in a bit-vector. */
  width: 2 ** 20,
  /** Exponent bits in a float format. */
  exponentBits: 256,
  /** Significand bits in a float format. */
  significandBits: 4096,
  /** Exponent bits of the operands of `fp.rem`. */
  remainderExponentBits: 32,
  /** Exponent bits of a float that is converted to a real, or from a symbolic one. */
  realExponentBits: 20,
  /** Digits of a numeral, and the size of its decimal exponent. */
  numeralDigits: 1_000_000,
  /** Bits in an integer, numerator or denominator that is computed. */
  numberBits: 2 ** 23,
  /** Bits in the smaller of a numerator and its denominator, apart from factors of two, since reducing a fraction is slow. */
  fractionBits: 2 ** 17,
  /** Steps of work on long numbers, strings and matches for one term. A step adds one bit, and the limit is about half a second. */
  arithmeticSteps: 2 ** 30,
  /** Bits in all the values of over 4,096 bits that one model's terms take. */
  evaluatedBits: 2 ** 31,
  /** The degree of the polynomial of an irrational number. */
  algebraicDegree: 128,
  /** Bits to which an irrational number is narrowed, to compare or round it. */
  algebraicBits: 8192,
  /** Steps in unfolding recursive functions while one term is evaluated: about half a second. */
  unfoldingSteps: 2_000_000,
  /** Operands of a `distinct` that must compare every pair: of arrays, under a quantifier, or without functions. */
  distinctOperands: 2000,
  /** Levels of arrays and datatypes within each other. */
  sortDepth: 100,
  /** Levels of values within a value of a recursive datatype, such as the length of a list. */
  valueDepth: 1000,
  /** Fields within a datatype that anysmt supplies to a solver, those of inner datatypes included. */
  datatypeLeaves: 10_000,
  /** Datatypes that are declared together. */
  datatypesAtOnce: 1000,
  /** Code units in a string, or elements in a sequence with those of the strings and sequences in it. */
  sequenceLength: 2 ** 22,
  /** A count of `re.loop` or `re.^`. */
  repetitions: 1_000_000,
  /** Characters in the source of a `RegExp`. */
  regExpLength: 10_000,
  /** Levels of groups within each other in a `RegExp`. */
  regExpDepth: 100,
  /** A count in a `RegExp` without the flag `u` or `v`, if what it repeats can match half of a surrogate pair. */
  regExpUnrolling: 1000,
  /** Open scopes. */
  scopes: 1_000_000,
});

/** Refuses `actual` when it is above the named limit. */
export function enforceLimit(limit: keyof typeof limits, actual: number, what: string): void {
  if (actual > limits[limit]) throw new UnsupportedError(`${what} is ${actual}, above the limit of ${limits[limit]}`);
}
