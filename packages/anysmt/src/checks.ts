import { UsageError } from '@anysmt/smt-core';

export function requireCount(name: string, count: unknown): void {
  if (count !== undefined && !(Number.isInteger(count) && (count as number) >= 1)) {
    throw new UsageError(`${name} must be a whole number of at least 1, but got ${String(count)}`);
  }
}
