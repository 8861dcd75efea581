import { fileURLToPath } from 'node:url';
import { AnysmtError, type BuiltInBackend } from '@anysmt/smt-core';
import type { Session, SessionOptions } from '@anysmt/smt-core/backend';
import { Pipeline } from '@anysmt/smt-core/internal';
import { assemble } from './backend.js';
import type { NativeOptions } from './driver.js';
import { type Library, LibraryError } from './libraries/library.js';
import { WasmBuild } from './libraries/wasm-build.js';
import { acquire } from './process/pool.js';
import { SolverProcess } from './process/solver-process.js';
import { SolverThread } from './process/solver-thread.js';
import { connectDriver, type DriverTraits, type Launcher } from './session/connect.js';
import { withInterpolant } from './session/interpolant.js';
import { validateSettings } from './session/options.js';

/** What the factory of every native backend takes. */
export interface BackendSettings {
  /** The solver's shared library, or a folder that holds it. By default it is searched for. */
  readonly library?: string;
  /** Options in the solver's own words, passed on to it. */
  readonly options?: NativeOptions;
}

/** An adapter as the parent process sees it. */
export interface SolverDescription extends DriverTraits {
  /** The module that calls `serve`: `new URL('./child.js', import.meta.url)`. */
  readonly child: { readonly href: string };
  /** A shared library or a `WasmBuild`. Absent when the child finds its solver by itself. */
  readonly library?: Library;
  /**
   * Another build, with the same theories, that stands in when the library is missing or is an unfit one of the system's.
   * Its answers give its name in `by`.
   */
  readonly fallback?: SolverDescription;
}

/** Only Node is known to end a thread in the middle of WebAssembly, which a deadline needs. */
const canEndThreads = () => !process.versions.bun && !process.versions.deno;

function launcherFor({ name, child, library }: SolverDescription, path?: string, memoryLimitMb?: number): Launcher {
  const Kind = library instanceof WasmBuild && canEndThreads() ? SolverThread : SolverProcess;
  return async () => {
    const greeting = { kind: 'greet', library: path, memoryLimitMb } as const;
    const [channel, reply] = await acquire(fileURLToPath(child.href), greeting, Kind);
    const errorFor = (problem: string) =>
      library && !channel.wasInterrupted
        ? new LibraryError(`${name} cannot use ${path}: ${problem}. ${library.advice}`)
        : new AnysmtError(`${name} cannot start: ${problem}`);
    return { channel, reply, errorFor };
  };
}

/**
 * The backend that runs an adapter in a child process or a thread. Nothing is searched for or loaded until it is opened.
 *
 * @example
 * export const yices = (settings?: BackendSettings) => hostedBackend({ name: 'yices', capabilities, child, library }, settings);
 */
export function hostedBackend(solver: SolverDescription, settings: BackendSettings = {}): BuiltInBackend {
  const { name, library, fallback } = solver;
  validateSettings(name, settings, library ? ['library', 'options'] : ['options']);
  const options = { ...settings.options };

  async function standIn(build: SolverDescription, sessionOptions: SessionOptions): Promise<Session> {
    // The passes have run by now, so only the other build's bare solver is needed.
    const session = await Pipeline.of(hostedBackend({ ...build, name }, { options })).connectSolver(sessionOptions);
    return { check: async (query) => ({ ...(await session.check(query)), by: build.name }), dispose: session.dispose };
  }

  return assemble(solver, async (sessionOptions) => {
    const location = fallback ? library?.locate(settings.library) : library?.require(settings.library);
    if (fallback && !location) return standIn(fallback, sessionOptions);
    const launch = launcherFor(solver, location?.path, sessionOptions.memoryLimitMb);
    try {
      return await connectDriver({ ...solver, withInterpolant }, launch, options, sessionOptions);
    } catch (error) {
      // Many systems have an old library that nobody chose.
      const isUnchosen = location?.source === 'system' && error instanceof LibraryError;
      if (fallback && isUnchosen) return standIn(fallback, sessionOptions);
      throw error;
    }
  });
}
