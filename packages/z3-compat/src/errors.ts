/** An error of this package. Those of anysmt itself, such as a `SortError`, pass through as they are. */
export class Z3Error extends Error {}

/** An argument that a function does not take, such as an expression of another context. */
export class Z3AssertionError extends Z3Error {}

export function ensure(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Z3AssertionError(message);
}

export function ensureIndex(index: number, length: number, what: string): void {
  if (!(Number.isInteger(index) && index >= 0 && index < length))
    throw new RangeError(`there is no ${what} ${index} among ${length}`);
}
