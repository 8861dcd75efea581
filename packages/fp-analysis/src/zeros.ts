// A sparse matrix that is written out in full multiplies mostly by zero. Each such product is a zero or NaN, and adding
// those commutes with every other addition. So a sum keeps them apart, and its chain of roundings gets short.
import type { FloatValue, Term } from '@anysmt/smt-core';
import { build } from '@anysmt/smt-core/backend';

const sumsOfZeros = new WeakSet<Term>();

export const isZero = ({ value }: Term): boolean => (value as FloatValue | undefined)?.kind === 'zero';

const vanishes = (term: Term) =>
  isZero(term) || (term.op === 'fp.mul' && term.args.some(isZero)) || sumsOfZeros.has(term);

function partsOf(mode: Term, term: Term): [number: Term | undefined, zero: Term | undefined] {
  if (vanishes(term)) return [undefined, term];
  const [ownMode, x, y] = term.args;
  if (term.op !== 'fp.add' || ownMode !== mode) return [term, undefined];
  return vanishes(y) ? [x, y] : vanishes(x) ? [y, x] : [term, undefined];
}

/** A sum with the addends that are zeros or NaN added last, if it has any. */
export function zerosLast(mode: Term, x: Term, y: Term): Term | undefined {
  const [[first, firstZero], [second, secondZero]] = [partsOf(mode, x), partsOf(mode, y)];
  const add = (a: Term | undefined, b: Term | undefined) => (a && b ? build('fp.add', [mode, a, b]) : (a ?? b));
  const zero = add(firstZero, secondZero);
  if (!zero) return undefined;
  if (zero.op === 'fp.add') sumsOfZeros.add(zero);
  return add(add(first, second), zero);
}
