export function assume(condition: unknown): asserts condition {
  if (!condition) throw new RangeError('a precondition is not met');
}

export const between = (value: number, least: number, most: number) => value >= least && value <= most;

export const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);
