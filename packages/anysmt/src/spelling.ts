function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j], row[j + 1], row[j] - Number(a[i] === b[j])) + 1);
    row = next;
  }
  return row[b.length];
}

/** Says that a word is unknown, which known one it resembles, or else which there are. */
export function unknownWord(what: string, word: string, known: readonly string[]): string {
  const plain = word.toLowerCase().slice(0, 100);
  const distanceTo = (other: string) =>
    plain.length > 3 && other.toLowerCase().startsWith(plain) ? 1 : editDistance(plain, other.toLowerCase());
  const [nearest] = known.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  const guess = nearest && distanceTo(nearest) <= Math.min(2, plain.length / 2) ? ` (did you mean '${nearest}'?)` : '';
  return `unknown ${what} '${word}'${guess}; there are ${known.join(', ')}`;
}
