const FIRST_COPY = Symbol.for('anysmt.smt-core');

/** Two copies are harmless while their terms never meet, so this is no error. */
export function warnOfSecondCopy(): void {
  const shared = globalThis as { [FIRST_COPY]?: string };
  const own = import.meta.url ?? 'one in a bundle';
  shared[FIRST_COPY] ??= own;
  if (shared[FIRST_COPY] === own) return;
  console.warn(
    `anysmt: two copies of @anysmt/smt-core are loaded, ${shared[FIRST_COPY]} and ${own}. ` +
      'Sorts, terms and backends of one do not work with the other. `npm ls @anysmt/smt-core` shows what brings each.',
  );
}
