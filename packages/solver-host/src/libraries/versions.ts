/** From one version up to, and without, another. */
export interface VersionRange {
  readonly from: string;
  readonly below: string;
}

const partsOf = (version: string) => (version.match(/\d+(\.\d+)+/) ?? version.match(/\d+/))?.[0].split('.').map(Number);

function compare(a: readonly number[], b: readonly number[]): number {
  const longer = a.length > b.length ? a : b;
  return longer.map((_, i) => (a[i] ?? 0) - (b[i] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** Whether the first dotted number in a text lies in the range. */
export function isWithin(version: string, range: VersionRange): boolean {
  const [parts, from, below] = [version, range.from, range.below].map(partsOf);
  return !!parts && compare(parts, from ?? []) >= 0 && compare(parts, below ?? []) < 0;
}
