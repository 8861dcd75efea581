/** What the reader refuses, besides the limits of the core. */
export const textLimits = Object.freeze({
  /** Characters in one command. */
  commandLength: 2 ** 28,
  /** Characters of the values in one response. */
  responseLength: 2 ** 26,
  /** Digits in one response, counting only numbers of over 100,000 digits, which are slow to print. */
  responseDigits: 3_000_000,
  /** Characters in a sort that is written out without abbreviations. */
  sortLength: 10_000,
  /** Terms that applications of `define-fun` may make in the open scopes, beyond one for each character read. */
  expansion: 5_000_000,
  /** Terms that applications of `define-fun` may make in the body of one function. */
  expansionInDefinition: 250_000,
  /** Levels of terms and `let`s within each other. */
  nesting: 4_000_000,
  /** The size of the exponent of `^`. */
  exponent: 1024,
});

/** What a level of a term takes while it is read, rewritten and solved. Measured on chains of quantifiers, the costliest. */
const BYTES_PER_LEVEL = 1024;
/** Node's limit counts its young generation too, which long-lived terms cannot use. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** Any heap holds this many levels, so a shallower term does not ask for the size of the heap. */
const ALWAYS_HELD = 10_000;

let heldLevels: number | undefined;

/** Why terms may not nest this deep, if so. Past its heap Node would end with a crash report. */
export function whyTooDeep(levels: number): string | undefined {
  if (levels <= ALWAYS_HELD) return undefined;
  if (levels > textLimits.nesting) return `terms nest deeper than the limit of ${textLimits.nesting}`;
  if (heldLevels === undefined) {
    const heapBytes = globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics().heap_size_limit ?? Infinity;
    heldLevels = Math.max(ALWAYS_HELD, Math.floor((heapBytes - YOUNG_BYTES) / BYTES_PER_LEVEL));
  }
  if (levels <= heldLevels) return undefined;
  return `terms nest deeper than the limit of ${heldLevels} for Node's heap; allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES`;
}
