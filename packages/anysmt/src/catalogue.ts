import { readFileSync } from 'node:fs';
import { type Backend, type Capabilities, Float, UsageError } from '@anysmt/smt-core';
import { type BackendSettings, type Library, libraries } from '@anysmt/solver-host';

/** One of anysmt's own backends. */
export interface Entry {
  /** The package of its adapter. */
  readonly adapter: string;
  /** The adapter's export that makes it. */
  readonly factory: string;
  /** Absent when npm brings all that it needs. */
  readonly library?: Library;
}

const native = (library: Library): [string, Entry] => [
  library.name,
  { adapter: `@anysmt/backend-${library.name}`, factory: library.name, library },
];

export const catalogue: ReadonlyMap<string, Entry> = new Map([
  native(libraries.z3),
  ['z3-wasm', { adapter: '@anysmt/backend-z3', factory: 'z3Wasm' }],
  ...[libraries.bitwuzla, libraries.cvc5, libraries.yices, libraries.mathsat, libraries.boolector].map(native),
]);

/** Whether a package can be imported from here. Asking loads nothing. */
export function hasPackage(name: string): boolean {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    return false;
  }
}

/** The commands that a backend still needs, in order; none when it is ready. */
export function missingSteps({ adapter, library }: Entry, libraryPath?: string): string[] {
  return [
    ...(hasPackage(adapter) ? [] : [`npm install ${adapter}`]),
    ...(!library || library.locate(libraryPath) ? [] : [library.installCommand]),
  ];
}

/** Imports an adapter, which is an optional peer, and makes its backend. */
export async function loadAdapter(name: string, entry: Entry, settings: BackendSettings): Promise<Backend> {
  if (!hasPackage(entry.adapter)) {
    const steps = missingSteps(entry, settings.library).map((step) => `\`${step}\``);
    throw new UsageError(`the adapter for ${name} is not installed. Run ${steps.join(', then ')}`);
  }
  return (await import(entry.adapter))[entry.factory](settings);
}

let recorded: ReadonlyMap<string, Capabilities> | undefined;

/** What each of anysmt's own backends can do, installed or not, as the build recorded it. */
export function recordedCapabilities(): ReadonlyMap<string, Capabilities> {
  if (!recorded) {
    const text = readFileSync(new URL('../dist/capabilities.json', import.meta.url), 'utf8');
    const byName = JSON.parse(text, (_, value) => (value?.kind === 'Float' ? Float(value.eb, value.sb) : value));
    recorded = new Map([...catalogue.keys()].filter((name) => name in byName).map((name) => [name, byName[name]]));
  }
  return recorded;
}
