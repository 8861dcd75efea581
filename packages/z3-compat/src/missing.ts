// What has no counterpart in anysmt. The manual lists the same names.
import { Z3Error } from './errors.js';

/** A function or a class of `z3-solver` that has no counterpart here. Using it throws an error that names it. */
export interface Missing {
  (...args: unknown[]): never;
  new (...args: unknown[]): never;
}

export function refuse(name: string): never {
  throw new Z3Error(`${name} has no counterpart in anysmt, so @anysmt/z3-compat does not have it`);
}

/** A stub that throws when it is called, as do its members, such as `FiniteSet.sort`. Reading it is no error. */
export function missing(name: string): Missing {
  // biome-ignore lint/complexity/useArrowFunction: `new` must reach it
  const stub = function () {
    refuse(name);
  };
  const get = (target: object, key: string | symbol) =>
    typeof key === 'symbol' || key === 'then' || key in target ? Reflect.get(target, key) : missing(`${name}.${key}`);
  return new Proxy(stub, { get }) as Missing;
}

export const missingFromContext = [
  'Tactic',
  'Goal',
  'Simplifier',
  'AndThen',
  'OrElse',
  'Repeat',
  'TryFor',
  'When',
  'Cond',
  'Skip',
  'Fail',
  'FailIf',
  'ParOr',
  'ParAndThen',
  'With',
  'FiniteSet',
  'TypeVariable',
  'Ext',
  'mkPartialOrder',
  'mkLinearOrder',
  'mkPiecewiseLinearOrder',
  'mkTreeOrder',
  'mkTransitiveClosure',
  'mkChar',
  'mkCharLe',
  'mkCharToInt',
  'mkCharToBV',
  'mkCharFromBV',
  'mkCharIsDigit',
  'polynomialSubresultants',
] as const;

/** Gives a class methods that throw. */
export function lack(owner: { prototype: object }, label: string, names: readonly string[]): void {
  for (const name of names)
    Object.defineProperty(owner.prototype, name, { value: () => refuse(`${label}.${name}`), writable: true });
}
