import { type Capabilities, Float } from '@anysmt/smt-core';
import record from './capabilities.json' with { type: 'json' };

/** The names of anysmt's own backends. */
export const ownNames: readonly string[] = Object.keys(record);

/** Reads JSON that holds capabilities, whose formats must be the very sorts. */
export const parseCapabilities = <T>(text: string): T =>
  JSON.parse(text, (_, value) => (value?.kind === 'Float' ? Float(value.eb, value.sb) : value));

let recorded: ReadonlyMap<string, Capabilities> | undefined;

/** What each of anysmt's own backends can do, which is so known without its adapter. A test keeps the record true. */
export function recordedCapabilities(): ReadonlyMap<string, Capabilities> {
  recorded ??= new Map(parseCapabilities<[string, Capabilities][]>(JSON.stringify(Object.entries(record))));
  return recorded;
}
