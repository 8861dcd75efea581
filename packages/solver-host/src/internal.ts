// What anysmt's own packages share. It is no part of the API: any release may change it.
import type { Library } from './libraries/library.js';

export { platformName } from './libraries/places.js';
export { programFile } from './libraries/program.js';

/** Loads the installer only now, since no program that merely solves needs it. */
export async function fetchForPlatform(library: Library, platform: string, folder: string): Promise<string> {
  return (await import('./libraries/install.js')).fetchForPlatform(library, platform, folder);
}
export { recordedLibraries, recordedWasmFacts } from './libraries/recorded.js';
export { userCache } from './libraries/user-cache.js';
export { hasFault, type KnownFault } from './libraries/versions.js';
export { makeMachineCode } from './process/compiler-process.js';
