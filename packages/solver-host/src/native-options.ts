import { UsageError } from '@anysmt/smt-core';
import type { NativeOptions, Setup } from './driver.js';

type OptionValue = NativeOptions[string];

/**
 * Sets the seed, then the user's options, then those that the adapter needs, which a user cannot set.
 * What `set` throws becomes a `UsageError` that names the option.
 *
 * @example
 * applyOptions(setup, { seed: 'random-seed', needed: { models: true } }, (name, value) => api.set(name, `${value}`));
 */
export function applyOptions(
  { seed, options }: Setup,
  own: { readonly seed: string; readonly needed: NativeOptions },
  set: (name: string, value: OptionValue) => void,
): void {
  for (const [name, value] of Object.entries(seed === undefined ? options : { [own.seed]: seed, ...options })) {
    try {
      if (Object.hasOwn(own.needed, name)) throw new Error('anysmt sets it as each query needs');
      set(name, value);
    } catch (error) {
      throw new UsageError(`cannot set '${name}' to ${value}: ${(error as Error).message}`);
    }
  }
  for (const [name, value] of Object.entries(own.needed)) set(name, value);
}

/** The value of an option for a solver that takes numbers, where `true` is 1. Throws when it is no whole number. */
export function wholeNumber(value: OptionValue): number {
  const digits = String(value)
    .replace(/^true$/, '1')
    .replace(/^false$/, '0');
  if (!/^\d+$/.test(digits) || !Number.isSafeInteger(Number(digits)))
    throw new Error('it takes a whole number, true or false');
  return Number(digits);
}
