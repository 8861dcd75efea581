import assert from 'node:assert';

const toCents = (dollars: number) => Math.floor(dollars * 100);

/** A price loses a cent on its way through dollars. */
export function roundTrip(price: number) {
  const cents = price & 0x3ff;
  const dollars = cents / 100;
  const back = toCents(dollars);
  assert.strictEqual(back, cents);
}
