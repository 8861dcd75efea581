/** The base of every error that anysmt throws on purpose. Its message is meant for the user. */
export class AnysmtError extends Error {
  override name = 'AnysmtError';
}

/** Operands of the wrong sort or number, or a value that does not fit its sort. */
export class SortError extends AnysmtError {
  override name = 'SortError';
}

/** A well-formed query that the chosen backend cannot take, or one beyond the stated limits. */
export class UnsupportedError extends AnysmtError {
  override name = 'UnsupportedError';
}

/** A call out of order, such as `pop` without `push`, or an invalid option. */
export class UsageError extends AnysmtError {
  override name = 'UsageError';
}
