import { type Backend, UsageError } from '@anysmt/smt-core';
import { type BackendSettings, type Library, LibraryError, WasmBuild } from '@anysmt/solver-host';
import { recordedLibraries, recordedWasmFacts } from '@anysmt/solver-host/internal';
import { hasPackage, importPackage } from './packages.js';

/** One of anysmt's own backends. */
export interface OwnBackend {
  /** The package of its adapter. */
  readonly adapter: string;
  /** The adapter's export that makes it. */
  readonly factory: string;
  /** Absent when npm brings all that it needs. */
  readonly library?: Library;
}

const native = (name: string): [string, OwnBackend] => [
  name,
  { adapter: `@anysmt/backend-${name}`, factory: name, library: recordedLibraries[name] },
];

const embedded = (solver: string): [string, OwnBackend] => [
  `${solver}-wasm`,
  {
    adapter: `@anysmt/backend-${solver}`,
    factory: `${solver}Wasm`,
    library: new WasmBuild(recordedWasmFacts[`${solver}-wasm`], import.meta.url),
  },
];

export const catalogue: ReadonlyMap<string, OwnBackend> = new Map([
  native('z3'),
  ['z3-wasm', { adapter: '@anysmt/backend-z3', factory: 'z3Wasm' }],
  native('bitwuzla'),
  embedded('bitwuzla'),
  native('cvc5'),
  embedded('cvc5'),
  ...['yices', 'mathsat', 'boolector'].map(native),
  ['cadical', { ...embedded('cadical')[1], factory: 'cadical' }],
]);

/** The commands that a backend still needs, in order; none when it is ready. */
export function missingSteps({ adapter, library }: OwnBackend, libraryPath?: string): string[] {
  return [
    ...(hasPackage(adapter) ? [] : [`npm install ${adapter}`]),
    ...(!library || library.locate(libraryPath) ? [] : [library.installCommand]),
  ];
}

/** Imports an adapter, which is an optional peer, and makes its backend. */
export async function loadAdapter(name: string, entry: OwnBackend, settings: BackendSettings): Promise<Backend> {
  if (!hasPackage(entry.adapter)) {
    const steps = missingSteps(entry, settings.library).map((step) => `\`${step}\``);
    throw new UsageError(`the adapter for ${name} is not installed. Run ${steps.join(', then ')}`);
  }
  const factories = await importPackage<Record<string, (settings: BackendSettings) => Backend>>(entry.adapter);
  return factories[entry.factory](settings);
}

/** The entry with the pin of the adapter that is installed, which may be of another release than the recorded one. */
export async function withOwnPin(entry: OwnBackend): Promise<OwnBackend> {
  if (!entry.library || !hasPackage(entry.adapter)) return entry;
  const pins = await importPackage<{ library: Library; wasmBuild?: Library }>(entry.adapter);
  return { ...entry, library: entry.library instanceof WasmBuild ? (pins.wasmBuild ?? entry.library) : pins.library };
}

/**
 * Why the installed adapter cannot use this library, if so. Only starting the solver tells, and its process is kept
 * for the next `open`.
 */
export async function whyUnfit(name: string, entry: OwnBackend, library: string): Promise<string | undefined> {
  try {
    const solver = await (await loadAdapter(name, entry, { library })).open();
    await solver.dispose();
    return undefined;
  } catch (error) {
    if (error instanceof LibraryError) return error.message;
    throw error;
  }
}
