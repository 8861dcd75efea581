const FIRST_COPY = Symbol.for('anysmt.smt-core');

/** Two copies are harmless while their terms never meet, so this is no error. */
export function warnOfSecondCopy(): void {
  const shared = globalThis as { [FIRST_COPY]?: string };
  shared[FIRST_COPY] ??= import.meta.url;
  if (shared[FIRST_COPY] === import.meta.url) return;
  console.warn(
    `anysmt: two copies of @anysmt/smt-core are loaded, ${shared[FIRST_COPY]} and ${import.meta.url}. ` +
      'Sorts, terms and backends of one do not work with the other. `npm ls @anysmt/smt-core` shows what brings each.',
  );
}
