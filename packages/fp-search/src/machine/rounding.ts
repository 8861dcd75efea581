/** The rounding modes by their number in compiled code. */
export const MODES = ['RNE', 'RNA', 'RTP', 'RTN', 'RTZ'] as const;

export type Mode = (typeof MODES)[number];

/** Rounds to a whole number, and keeps the sign of zero. */
export function roundToInteger(x: number, mode: Mode): number {
  if (mode === 'RTP') return Math.ceil(x);
  if (mode === 'RTN') return Math.floor(x);
  const inner = Math.trunc(x);
  if (mode === 'RTZ') return inner;
  const fraction = Math.abs(x - inner);
  const away = fraction > 0.5 || (fraction === 0.5 && (mode === 'RNA' || inner % 2 !== 0));
  return away ? inner + Math.sign(x) : inner;
}

export const isNegative = (x: number): boolean => x < 0 || (x === 0 && 1 / x < 0);
