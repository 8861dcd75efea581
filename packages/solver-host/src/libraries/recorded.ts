import { Library, type LibraryFacts } from './library.js';
import type { WasmFacts } from './wasm-build.js';

/** The adapters' pins as JSON, by name. The build fills it in, since this package cannot import its dependants. */
declare const RECORDED_PINS: string;
declare const RECORDED_WASM_PINS: string;

/** These let anysmt describe a library without loading its adapter, even when the adapter is not installed. */
export const recordedLibraries: Readonly<Record<string, Library>> = Object.fromEntries(
  Object.values<LibraryFacts>(JSON.parse(RECORDED_PINS)).map((facts) => [facts.name, new Library(facts)]),
);

/** The same for the WebAssembly builds. */
export const recordedWasmFacts: Readonly<Record<string, WasmFacts>> = JSON.parse(RECORDED_WASM_PINS);

/**
 * The pinned libraries of anysmt's own adapters, as they were when this package was built.
 *
 * @deprecated Import `library` from the solver's adapter, which owns the pin.
 */
export const libraries = { ...recordedLibraries } as {
  readonly z3: Library;
  readonly bitwuzla: Library;
  readonly cvc5: Library;
  readonly yices: Library;
  readonly mathsat: Library;
  readonly boolector: Library;
};
