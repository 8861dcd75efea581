/** The operators of floating point that MathSAT does not have, or not with SMT-LIB's meaning. */
export const lackedFloatOperators = [
  'fp.fma',
  'fp.rem',
  'fp.from_real',
  'fp.to_real',
  'fp.raises',
  // It fixes the results that SMT-LIB leaves open.
  'fp.min',
  'fp.max',
  'fp.to_ubv',
  'fp.to_sbv',
] as const;
