import type { Installation, InstallOptions } from './libraries/install.js';
import { type Library, LibraryError } from './libraries/library.js';

export type { SolverTraits, Workaround } from './backend.js';
export type { NativeOptions } from './driver.js';
export { type BackendSettings, hostedBackend, type SolverDescription } from './hosted-backend.js';
export { type Artefact, Library, LibraryError, type LibraryFacts, type LibraryLocation } from './libraries/library.js';
export { libraries } from './libraries/recorded.js';
export { WasmBuild, type WasmFacts } from './libraries/wasm-build.js';
export { programBackend } from './program-backend.js';
export type { DriverTraits } from './session/connect.js';
export type { RestartableSession } from './session/reclaim.js';
export type { Installation, InstallOptions };

/**
 * Fetches the pinned build of a library with pip or Maven, unless it is there already, and verifies its checksum.
 * It installs all or nothing.
 *
 * @throws LibraryError with the cause, such as a missing client or a corrupt download.
 * @example
 * import { library } from '@anysmt/backend-yices';
 * await installLibrary(library, { onProgress: console.error });
 */
export async function installLibrary(library: Library, options: InstallOptions = {}): Promise<Installation> {
  // Loaded only now, to keep it out of every program's start-up.
  const { install } = await import('./libraries/install.js');
  return install(library, options);
}

/**
 * An adapter's own command, for users who have not installed `anysmt`. It takes the one argument `install`, fetches the
 * library, and sets the exit status.
 *
 * @example
 * await runInstaller(library, process.argv.slice(2));
 */
export async function runInstaller(library: Library, args: readonly string[]): Promise<void> {
  try {
    if (args.join(' ') !== 'install')
      throw new LibraryError(`the only command is 'install', which fetches ${library.name}`);
    const { path, fetched } = await installLibrary(library, { onProgress: console.error });
    console.log(`${library.name} ${library.version} ${fetched ? 'is now' : 'was already'} installed: ${path}`);
  } catch (error) {
    if (!(error instanceof LibraryError)) throw error;
    console.error(`anysmt: ${error.message}`);
    process.exitCode = 2;
  }
}
