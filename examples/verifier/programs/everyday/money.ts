import assert from 'node:assert';
import { assume, between } from './assume.js';

interface Item {
  readonly cents: number;
  readonly quantity: number;
  readonly isGift?: boolean;
}

enum Tier {
  Basic,
  Silver,
  Gold,
}

const isCents = (amount: number) => Number.isInteger(amount) && between(amount, 0, 100_000_000);

export function cartTotal(items: readonly Item[]): number {
  assume(
    items.every(({ cents, quantity }) => isCents(cents) && Number.isInteger(quantity) && between(quantity, 1, 99)),
  );
  const total = items.filter((item) => !item.isGift).reduce((sum, item) => sum + item.cents * item.quantity, 0);
  assert(Number.isSafeInteger(total) && total >= 0);
  return total;
}

export function splitBill(cents: number, people: number): number[] {
  if (!isCents(cents)) throw new RangeError(`${cents} is no amount`);
  if (!Number.isInteger(people) || people < 1 || people > 8)
    throw new RangeError('one to eight people can split a bill');
  const share = Math.floor(cents / people);
  const shares: number[] = [];
  for (let i = 0; i < people; i++) shares.push(i < cents % people ? share + 1 : share);
  assert(shares.reduce((sum, each) => sum + each, 0) === cents);
  return shares;
}

export function discounted(cents: number, tier: Tier): number {
  assume(isCents(cents));
  const percent = { [Tier.Basic]: 0, [Tier.Silver]: 5, [Tier.Gold]: 15 }[tier];
  const price = cents - Math.round((cents * percent) / 100);
  assert(price >= 0 && price <= cents);
  return price;
}

export function toCents(dollars: number): number {
  assume(between(dollars, 0, 1_000_000));
  const cents = Math.floor(dollars * 100);
  assert(cents / 100 <= dollars);
  return cents;
}

export function compound(principal: number, rate: number, years: number): number {
  assume(between(principal, 1, 1e9) && between(rate, 0, 0.2) && Number.isInteger(years) && between(years, 0, 50));
  const balance = principal * (1 + rate) ** years;
  assert(balance >= principal);
  return balance;
}
