import assert from 'node:assert';

/** In whole cents, a bill splits with nothing lost, and no one pays over a cent more than another. */
export function splitInFour(amount: number) {
  if (!(amount >= 0 && amount <= 1e6)) return;
  const cents = Math.round(amount * 100) | 0;
  const shares = [0, 0, 0, 0];
  for (let i = 0; i < shares.length; i++) shares[i] = (cents + i) >> 2;
  assert(shares[0] + shares[1] + shares[2] + shares[3] === cents);
  assert(shares[3] - shares[0] <= 1);
}
