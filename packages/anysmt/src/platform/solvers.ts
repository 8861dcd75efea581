import { type Backend, UsageError } from '@anysmt/smt-core';
import { recordedCapabilities } from '../capabilities.js';
import type { BackendConfig, Config } from '../config/config.js';
import { solversIn } from '../config/merge.js';
import { lazily } from '../lazy.js';
import { catalogue, loadAdapter, type OwnBackend, whyUnfit } from './catalogue.js';
import { hasPackage } from './packages.js';

/** The backends that `auto` considers: all of ours, except those whose licence makes them a user's own choice. */
const candidates = () => [...catalogue].filter(([, { library }]) => !library?.restricted);

/** The names of the backends that a configuration may start. */
export function namesInUse(config: Config): readonly string[] {
  const byDefault = candidates().map(([name]) => name);
  return solversIn(config, byDefault);
}

/** Whether `auto` can use a backend. Only a library of the system's is tried first, since nobody chose that one. */
async function isUsable(name: string, entry: OwnBackend, path: string | undefined): Promise<boolean> {
  if (!hasPackage(entry.adapter)) return false;
  const location = entry.library?.locate(path);
  if (!location) return !entry.library;
  // Z3's adapter turns to the embedded build by itself, so the old libz3 of many systems delays no other solver.
  if (location.source !== 'system' || name === 'z3') return true;
  // A failure that is not the library's, such as a lack of descriptors, may be over by the first check.
  return !(await whyUnfit(name, entry, location.path).catch(() => undefined));
}

/** The solvers that `auto` uses unless the user lists them. */
export async function installedSolvers(config: Config): Promise<Backend[]> {
  const entries = candidates();
  const usable = await Promise.all(
    entries.map(([name, entry]) => isUsable(name, entry, config.backends?.[name]?.library)),
  );
  const names = new Set(entries.filter((_, i) => usable[i]).map(([name]) => name));
  for (const name of ['z3', 'bitwuzla', 'cvc5']) if (names.has(name)) names.delete(`${name}-wasm`);
  if (names.size === 0)
    throw new UsageError(
      'no solver is installed. Run `npm install @anysmt/backend-z3`; a bundle needs it in a node_modules folder beside or above itself',
    );
  return [...recordedCapabilities()]
    .filter(([name]) => names.has(name))
    .map(([name, capabilities]) => lazily(name, capabilities, () => loadOwn(name, config.backends?.[name] ?? {})));
}

/** One of anysmt's own backends. Z3 without its library is the embedded build. */
export function loadOwn(name: string, settings: BackendConfig): Promise<Backend> {
  const isEmbedded = name === 'z3' && !catalogue.get(name)?.library?.locate(settings.library);
  return loadAdapter(name, catalogue.get(isEmbedded ? 'z3-wasm' : name) as OwnBackend, settings);
}

export function requireLibrary(name: string, { library }: BackendConfig): void {
  if (name !== 'z3') catalogue.get(name)?.library?.require(library);
}
