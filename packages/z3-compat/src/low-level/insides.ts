import type { Kernel } from '../kernel.js';
import type { Runner } from '../solving/engine.js';
import type { Settings } from '../solving/params.js';

/**
 * What the low-level API needs of a context.
 * @internal
 */
export interface Insides {
  readonly kernel: Kernel;
  readonly runner: Runner;
  readonly settings: Settings;
  /** The fault of the last call, if it had one. */
  error?: { readonly code: number; readonly message: string };
}

/** @internal */
export const insides = new WeakMap<object, Insides>();

/** A name, as `mk_string_symbol` gives it. */
export type Name = string | number;
