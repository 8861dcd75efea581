/** What the reader refuses, besides the limits of the core. */
export const textLimits = Object.freeze({
  /** Characters in one command. */
  commandLength: 2 ** 28,
  /** Characters in a sort that is written out without abbreviations. */
  sortLength: 10_000,
  /** Terms that applications of `define-fun` may make in the open scopes, beyond one for each character read. */
  expansion: 2_000_000,
});
