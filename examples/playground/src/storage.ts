// What the page keeps between visits. A browser may forbid storage, and then even naming `localStorage` throws.

/** The page shares its origin with the rest of a site. */
const PREFIX = 'anysmt-playground:';

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const recall = (key: string): string | undefined =>
  attempt(() => localStorage.getItem(PREFIX + key) ?? undefined);

/** Whether the value has been kept. */
export function keep(key: string, value: string): boolean {
  const write = () => {
    localStorage.setItem(PREFIX + key, value);
    return true;
  };
  return attempt(write) ?? false;
}

export const forget = (key: string): void => attempt(() => localStorage.removeItem(PREFIX + key));

export function keysStartingWith(start: string): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}
