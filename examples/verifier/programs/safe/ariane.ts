const toInt16 = (x: number) => (x << 16) >> 16;

/** The same conversion is safe for a slower rocket. The figures are made up. */
export function horizontalBias(velocity: number) {
  if (!(Math.abs(velocity) <= 2000)) return;
  const bias = velocity * 16;
  const word = toInt16(bias);
  if (word !== Math.trunc(bias)) throw new RangeError(`operand error: ${bias} does not fit 16 bits`);
}
