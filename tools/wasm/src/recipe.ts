import type { Pin } from './sources.js';
import type { Workshop } from './workshop.js';

/** Sources that are compiled with the same flags. Paths are relative to the workshop. */
export interface Component {
  readonly name: string;
  readonly sources: readonly string[];
  readonly flags: readonly string[];
  /** The folders of its headers, as the compiler searches them. */
  readonly includes: readonly string[];
  /** How many C++ files are compiled as one unit, which saves reading the same headers again. Default: 1. */
  readonly filesPerUnit?: number;
}

/** What a recipe has made ready to be compiled and linked. */
export interface Prepared {
  readonly components: readonly Component[];
  /** The C functions that the module exports. */
  readonly exports: readonly string[];
  /** The functions that are left out of the build. They become imports, which fail when they are called. */
  readonly leftOut?: RegExp;
  /** The path of each licence's text, by the name of what it covers. */
  readonly licences: Readonly<Record<string, string>>;
  /** How hard Binaryen works on the linked module. */
  readonly linkLevel: '-O2' | '-O3';
}

/** How to build one solver. If GMP is among its pins, it is linked with that, whose sources are in the workshop's folder `gmp` by then. */
export interface Recipe {
  /** The name of the module's file, less `.wasm`. */
  readonly solver: string;
  /** A rough time on two cores, for the first line of progress. */
  readonly minutes: number;
  readonly pins: readonly Pin[];
  prepare(workshop: Workshop): Promise<Prepared>;
}
