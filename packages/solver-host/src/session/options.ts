import { UsageError } from '@anysmt/smt-core';

const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Refuses settings that a backend's factory does not take, such as `yices({ libary })`. */
export function validateSettings(name: string, settings: unknown, keys: readonly string[]): void {
  if (!isRecord(settings)) throw new UsageError(`${name} takes an object of settings, but got ${String(settings)}`);
  const stray = Object.keys(settings).find((key) => !keys.includes(key));
  if (stray) throw new UsageError(`${name} has no setting '${stray}'; it has ${keys.join(', ')}`);
  const { library, options = {} } = settings as { library?: unknown; options?: unknown };
  if (library !== undefined && typeof library !== 'string')
    throw new UsageError(`the library of ${name} must be a path, but got ${String(library)}`);
  if (!isRecord(options)) throw new UsageError(`the options of ${name} must be an object, but got ${String(options)}`);
  for (const [key, value] of Object.entries(options)) {
    if (['string', 'number', 'boolean'].includes(typeof value)) continue;
    throw new UsageError(
      `the option '${key}' of ${name} must be text, a number or a Boolean, but got ${String(value)}`,
    );
  }
}
