// Terms and models as JSON, for the cache and the queue. Unlike what goes to a solver's process, this is read by other
// releases and may have been damaged, so operators go by name and nothing that is read is taken on trust.
import { AnysmtError } from '@anysmt/smt-core';

export type Json = boolean | number | string | readonly Json[];

/** Data that does not have the expected form. */
export class MalformedError extends AnysmtError {
  override name = 'MalformedError';
}

export function requireForm(holds: unknown, what: string): asserts holds {
  if (!holds) throw new MalformedError(`${what} is malformed`);
}

export function listIn(data: unknown, what: string): readonly unknown[] {
  requireForm(Array.isArray(data), what);
  return data;
}

/** The item of a list at a position that was read. */
export function itemAt<T>(items: readonly T[], position: unknown, what: string): T {
  requireForm(Number.isInteger(position) && (position as number) in items, what);
  return items[position as number];
}
