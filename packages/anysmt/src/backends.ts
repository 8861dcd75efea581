import type { SearchOptions } from '@anysmt/fp-search';
import { fp2bv } from '@anysmt/fp2bv';
import { sketches } from '@anysmt/fp2bv/internal';
import { withSorts } from '@anysmt/passes';
import { type Backend, UsageError } from '@anysmt/smt-core';
import { withPasses } from '@anysmt/smt-core/internal';
import { ownNames } from './capabilities.js';
import type { BackendConfig, BackendFactory, Config } from './config/config.js';
import { normalName } from './config/merge.js';
import { platform } from './platform/platform.js';
import { unknownWord } from './spelling.js';

const registered = new Map<string, BackendFactory>();

const isOwn = (name: string) => name === 'auto' || ownNames.includes(name);
/** Names that programs and configurations could give to backends of their own before anysmt had these. Theirs still win. */
const YIELDING = ['bitwuzla-wasm', 'cvc5-wasm', 'cadical'];
const isTaken = (name: string) => isOwn(name) && !YIELDING.includes(name);
const isDefinition = ({ command, module }: BackendConfig) => command !== undefined || module !== undefined;

/**
 * Gives a name to a backend of your own, so that the configuration can choose it. The factory runs only when it does.
 *
 * @example
 * registerBackend('stp', async (settings) => (await import('anysmt-backend-stp')).stp(settings));
 */
export function registerBackend(name: string, factory: BackendFactory): void {
  if (typeof name !== 'string' || normalName(name) === '' || typeof factory !== 'function') {
    throw new UsageError('registerBackend takes a name and a function that makes the backend');
  }
  const key = normalName(name);
  if (isTaken(key) || (registered.get(key) ?? factory) !== factory) {
    throw new UsageError(`there is already a backend named '${key}'`);
  }
  registered.set(key, factory);
}

/** The names of the backends that the configuration defines. */
export function definedNames({ backends = {} }: Config): string[] {
  return Object.keys(backends).filter((name) => isDefinition(backends[name]));
}

export const isUsers = (name: string, config: Config) =>
  registered.has(name) || isDefinition(config.backends?.[name] ?? {});

/** The solvers that `auto` uses unless the user lists them. */
export async function ownSolvers(config: Config): Promise<Backend[]> {
  const settings = Object.entries(config.backends ?? {}).filter(([name]) => !isUsers(name, config));
  const installed = await platform.installedSolvers({ ...config, backends: Object.fromEntries(settings) });
  return installed.filter(({ name }) => !isUsers(name, config));
}

function unknownBackend(name: string, config: Config): string {
  return unknownWord('backend', name, ['auto', ...ownNames, ...registered.keys(), ...definedNames(config)]);
}

/** Refuses settings that would silently do nothing: those under a misspelt name, or that their backend ignores. */
export function validateBackends(config: Config): void {
  for (const [name, settings] of Object.entries(config.backends ?? {})) {
    const fail = (problem: string) => new UsageError(`backends.${name}: ${problem}`);
    const { command, module, library, theories, floats, logic } = settings;
    if (name === 'auto') throw fail('settings belong to one solver; name the backend that they are for');
    if (isTaken(name) && isDefinition(settings)) throw fail('this name is taken; give your backend another');
    if (command && (module || library)) throw fail('a command goes with neither module nor library');
    if (!command && (theories || floats || logic)) throw fail('theories, floats and logic describe a command');
    if (!isOwn(name) && !registered.has(name) && !isDefinition(settings)) throw fail(unknownBackend(name, config));
  }
}

function requireBackend(backend: Backend, origin: string): Backend {
  if (typeof backend?.connect === 'function' && backend.capabilities) return backend;
  throw new UsageError(
    `${origin} must be a backend, but got ${typeof backend === 'function' ? 'a function' : backend}`,
  );
}

/** The backend of this name with its settings, as its adapter makes it. */
export async function loadBackend(name: string, config: Config): Promise<Backend> {
  const { module, ...settings } = config.backends?.[name] ?? {};
  if (settings.command) return platform.loadProgram(name, settings);
  const factory = module === undefined ? registered.get(name) : await platform.importFactory(name, module);
  if (factory) return requireBackend(await factory(settings), `what the factory of ${name} makes`);
  if (!ownNames.includes(name)) throw new UsageError(unknownBackend(name, config));
  return platform.loadOwn(name, settings);
}

/** A solver that the user named. If its library is missing, that is an error rather than a silent loss. */
export async function chosenSolver(name: string, config: Config): Promise<Backend> {
  if (name === 'auto') throw new UsageError('solvers lists what auto may use, so it cannot hold auto');
  if (!isUsers(name, config)) platform.requireLibrary(name, config.backends?.[name] ?? {});
  return loadBackend(name, config);
}

/** A backend with as much of `fp2bv` as the setting `fp` asks for, and with the sorts that can be supplied. */
export function withFloats(backend: Backend, { fp = 'auto', sketch, checkProofs = true }: Config): Backend {
  requireBackend(backend, "the setting 'backend', when it is not a name,");
  const hasVectors = backend.capabilities.theories.includes('bitVectors');
  if (fp === 'native' && sketch && hasVectors)
    return withPasses(withSorts(backend), ({ solver }) => ({ helper: sketches(solver, checkProofs) }));
  if (fp === 'native' || (fp === 'auto' && !hasVectors)) return withSorts(backend);
  return fp2bv(backend, { mode: fp === 'fp2bv' ? 'all' : 'missing', sketch, checkProofs });
}

/** The methods that the setting `search` asks for, if any. */
export function searchOptionsOf({ search = 'off', checkProofs }: Config): SearchOptions | undefined {
  return search === 'off' ? undefined : { models: search !== 'proofs', proofs: search !== 'models', checkProofs };
}
