/** A failure with a message for the user. It never has a `cause`, since the client's errors hold the password. */
export class QueueError extends Error {
  override name = 'QueueError';
}

/** A failed connection to several addresses of one host has only a code. */
export const reasonOf = (error: unknown): string =>
  (error as Error).message || (error as NodeJS.ErrnoException).code || String(error);

export const ignore = (): undefined => undefined;
