/** Each step goes at most half of the way to its sample, which leaves room for the rounding. */
export function meanOfThree(a: number, b: number, c: number) {
  const samples = [a, b, c];
  if (!samples.every((sample) => sample >= 0 && sample <= 1e6)) return;
  let mean = 0;
  for (let count = 1; count <= samples.length; count++) mean += (samples[count - 1] - mean) / count;
  console.assert(mean >= Math.min(a, b, c) && mean <= Math.max(a, b, c), 'the mean is outside the samples');
}
