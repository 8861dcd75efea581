/** The sum can round up to the modulus itself, and the second remainder takes that to 0. */
export function wrap(x: number, modulus: number) {
  if (!(Math.abs(x) <= 1e9 && modulus > 0 && modulus <= 1e9)) return;
  const wrapped = ((x % modulus) + modulus) % modulus;
  console.assert(wrapped >= 0 && wrapped < modulus, 'the result is out of range');
}
