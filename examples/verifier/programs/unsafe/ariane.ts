const toInt16 = (x: number) => (x << 16) >> 16;

/** As on Ariane 5: a conversion that was safe for a slower rocket. The figures are made up. */
export function horizontalBias(velocity: number) {
  if (!(Math.abs(velocity) <= 3000)) return;
  const bias = velocity * 16;
  const word = toInt16(bias);
  if (word !== Math.trunc(bias)) throw new RangeError(`operand error: ${bias} does not fit 16 bits`);
}
