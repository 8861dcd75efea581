import assert from 'node:assert';

const toCents = (dollars: number) => Math.round(dollars * 100);

/** Rounding to nearest brings every price up to $10.23 back from dollars. */
export function roundTrip(price: number) {
  const cents = price & 0x3ff;
  assert.strictEqual(toCents(cents / 100), cents);
}
