import type { CertifyOptions } from '@anysmt/certify';
import { optimizing } from '@anysmt/optimize';
import {
  type Backend,
  type BuiltInBackend,
  type BuiltInSolver,
  type SolverOptions,
  UsageError,
} from '@anysmt/smt-core';
import { is, validateOptions } from '@anysmt/smt-core/internal';
import { adviseOn, adviseOnCertifying } from './advice.js';
import { auto } from './auto/auto.js';
import type { Kind } from './auto/planner.js';
import { loadBackend, searchOptionsOf, validateBackends, withFloats } from './backends.js';
import { withCertification } from './certify.js';
import type { Config } from './config/config.js';
import { normalName } from './config/merge.js';
import { withInstancesLast } from './instances.js';
import { platform } from './platform/platform.js';
import { warmedUp } from './warm-up.js';

/** A configuration, which comes before `ANYSMT_BACKEND` and the file. */
export interface CreateSolverOptions extends Config {
  /** The configuration file, or `false` for none. Default: the nearest `anysmt.config.json` from the current folder up. */
  readonly config?: string | false;
  /** Gets what each check did, as it ends. */
  readonly onTrace?: SolverOptions['onTrace'];
  /** In a browser, hears how far the download of a solver's module has come. */
  readonly onDownload?: SolverOptions['onDownload'];
  /**
   * With `certify`, gets the certificate of each `unsat` before its check returns. `files` gives, by their names, the files of
   * a folder that `anysmt check` accepts for the check with this number in a script. The first check, the default, is 1.
   *
   * @example
   * await createSolver({ certify: true, onCertificate: async ({ files }) => save(await files()) });
   */
  readonly onCertificate?: (certificate: { files(check?: number): Promise<Record<string, Uint8Array>> }) => void;
}

/** Hands certificates to the user's listener, if there is one. Without one, no proof is kept. */
export function certifyOptionsOf({ onCertificate }: CreateSolverOptions): Pick<CertifyOptions, 'onCertificate'> {
  if (!onCertificate) return {};
  return {
    onCertificate: (certificate, formulas) =>
      onCertificate({
        files: async (check = 1) =>
          (await import('./exchange/certificate-files.js')).folderFor(check, certificate, formulas),
      }),
  };
}

/** One backend, with no help from the search unless the configuration asks for it. */
export async function namedBackend(choice: string | Backend, config: Config): Promise<Backend> {
  const mode = config.crossCheck ? 'a cross-check' : config.deterministic && 'the deterministic mode';
  if (mode) throw new UsageError(`${mode} needs the backend 'auto'; name its members with solvers`);
  const solver = withFloats(typeof choice === 'string' ? await loadBackend(choice, config) : choice, config);
  const backend = withInstancesLast(config.waitForStart && !solver.capabilities.heuristic ? warmedUp(solver) : solver);
  const methods = searchOptionsOf(config);
  return methods ? (await import('@anysmt/fp-search')).fpSearch(backend, methods) : backend;
}

/** The backend that a configuration names. `auto` starts the solver for a `likely` kind of query before it needs one. */
export function chosenBackend(config: Config, likely: Kind | undefined): Promise<Backend> {
  validateBackends(config);
  const race = (['crossCheck', 'certify'] as const).find((key) => config[key]);
  if (config.deterministic && race)
    throw new UsageError(`deterministic cannot go with ${race}, which races its methods`);
  const choice = typeof config.backend === 'string' ? normalName(config.backend) : (config.backend ?? 'auto');
  return choice === 'auto' ? auto(config, likely) : namedBackend(choice, config);
}

/** A backend with the dump, the cache and the certification that a configuration asks for. */
export async function completed(
  backend: Backend,
  config: Config,
  certify: Partial<CertifyOptions> = {},
): Promise<Backend> {
  const { dumpQueries, cache } = config;
  const dumping = dumpQueries === undefined ? backend : platform.dumpQueries(backend, dumpQueries);
  return withCertification(
    cache === undefined ? dumping : await platform.withCache(dumping, cache, config),
    config,
    certify,
  );
}

/** The backend that a resolved configuration describes. With a cache, it may never need a solver. */
export async function backendOf(
  config: Config,
  likely: Kind | 'none' = 'bits',
  certify?: Partial<CertifyOptions>,
): Promise<Backend> {
  const chosen = await chosenBackend(config, likely !== 'none' && config.cache === undefined ? likely : undefined);
  return completed(chosen, config, certify);
}

/** The options to open that backend with. */
export function solverOptionsOf(
  config: Config,
  backend: Backend,
  { onTrace, onDownload }: Pick<SolverOptions, 'onTrace' | 'onDownload'> = {},
): SolverOptions {
  const { timeoutMs, stepLimit, memoryLimitMb, seed, checkModels, rewrite, fp } = config;
  const advise: SolverOptions['adviseOn'] = (term) =>
    (config.certify && adviseOnCertifying(term)) || adviseOn(term, backend.capabilities, fp);
  return { timeoutMs, stepLimit, memoryLimitMb, seed, checkModels, rewrite, adviseOn: advise, onTrace, onDownload };
}

/** Checks a user's options, and resolves them against the environment and the file. */
export async function configOf(options: CreateSolverOptions): Promise<Config> {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UsageError(`expected options such as { backend: 'z3' }, but got ${String(options)}`);
  }
  const { config: file, onTrace, onDownload, onCertificate, ...config } = options;
  validateOptions(
    'createSolver',
    { onTrace: is.callback, onDownload: is.callback, onCertificate: is.callback },
    { onTrace, onDownload, onCertificate },
  );
  if (file !== undefined && file !== false && typeof file !== 'string') {
    throw new UsageError(`config must be the path of a file or false, but got ${String(file)}`);
  }
  // Any object can be a backend, and a name is checked when it is looked up.
  const { backend: _, ...rest } = config;
  const problem = Object.keys(rest).length > 0 && (await import('./config/schema.js')).findProblem(rest);
  if (problem) throw new UsageError(problem.message);
  const resolved = await platform.resolveConfig(config, file);
  if (onCertificate && !resolved.certify) throw new UsageError('onCertificate needs certify: true');
  return resolved;
}

/**
 * A solver on the configured backend, with floating point supplied where the backend lacks it.
 *
 * @example
 * await using solver = await createSolver({ backend: 'yices', timeoutMs: 5_000 });
 */
export async function createSolver(options: CreateSolverOptions = {}): Promise<BuiltInSolver> {
  const config = await configOf(options);
  const backend = await backendOf(config, undefined, certifyOptionsOf(options));
  return optimizing(backend).open(solverOptionsOf(config, backend, options));
}

/**
 * The backend that `createSolver` would open, to decorate or to run scripts on.
 * What belongs to a solver, such as `timeoutMs`, `seed`, `onTrace` and `onDownload`, is given to its `open`.
 *
 * @example
 * await runScript(await createBackend({ backend: 'bitwuzla' }), script, { write: console.log });
 */
export async function createBackend(options: CreateSolverOptions = {}): Promise<BuiltInBackend> {
  return optimizing(await backendOf(await configOf(options), undefined, certifyOptionsOf(options)));
}
