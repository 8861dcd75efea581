import { UnsupportedError } from '../errors.js';
import { isRecord, validateOptions } from '../options.js';
import type { Pass } from '../passes/pass.js';
import { runPasses } from '../passes/runner.js';
import { distinctPass } from '../theories/boolean/distinct.js';
import { countingPass } from '../theories/counting/pass.js';
import type { Edition } from '../theories/names.js';
import { EDITION } from '../theories/names.js';
import { hintsPass } from '../theories/quantifiers/hints-pass.js';
import { guardsPass } from '../theories/recursion/guards.js';
import { opaqueRegexesPass } from '../theories/strings/opaque.js';
import type { Capabilities } from './capabilities.js';
import { limitedTo, operationSince } from './capabilities.js';
import { CheckedSolver } from './checked-solver.js';
import type { Backend, Operation, Session } from './contract.js';
import { ON_START, type SolverBuild } from './memory.js';
import { MEMORY, type OwnSolverOptions, SCRIPT_OPTIONS, solverRules } from './options.js';
import { traced } from './trace.js';

/** What `defineBackend` takes. */
export interface BackendParts extends Omit<Backend, 'open'> {
  /**
   * The edition of the contract that this code was written for. What later editions brought is taken out of its
   * capabilities, so that a decorator which copies another backend's claims nothing that it does not know. Default: 1.
   */
  readonly edition?: Edition;
}

/** Keeps from a session the fields of a query that its backend does not list. */
function guarded(name: string, { operations = [] }: Capabilities, session: Session): Session {
  const lacking = (Object.keys(operationSince) as Operation[]).filter((operation) => !operations.includes(operation));
  return {
    check(given) {
      const query =
        given.solverTimeMs && lacking.includes('solverTimeMs') ? { ...given, solverTimeMs: undefined } : given;
      const refused = lacking.find((operation) => operation !== 'trace' && query[operation] !== undefined);
      if (refused) return Promise.reject(new UnsupportedError(`${name} does not support '${refused}' in a query`));
      if (!query.trace || !lacking.includes('trace')) return session.check(query);
      return traced(query, 'solver', name, async ({ trace: _, ...plain }) => session.check(plain));
    },
    dispose: () => session.dispose(),
  };
}

/**
 * Completes a backend with `open`.
 *
 * @example
 * const logged = (inner: Backend) => defineBackend({ ...inner, connect: (options) => watch(inner.connect(options)) });
 */
export function defineBackend(parts: BackendParts): Backend {
  const { name, edition = 1 } = parts;
  const capabilities = limitedTo(edition, parts.capabilities);
  const connect: Backend['connect'] = async (options) =>
    runPasses(
      [hintsPass(capabilities), opaqueRegexesPass, distinctPass(capabilities), countingPass(capabilities), guardsPass],
      guarded(name, capabilities, await parts.connect(options)),
    );
  return {
    name,
    capabilities,
    connect,
    async open(options: OwnSolverOptions = {}) {
      validateOptions('open', solverRules, options);
      const { seed, memoryLimitMb, [SCRIPT_OPTIONS]: scriptOptions } = options;
      const memory = options[MEMORY]?.(scriptOptions);
      const session = await connect({
        seed,
        memoryLimitMb,
        ...(scriptOptions && { scriptOptions }),
        ...(memory && { [ON_START]: (build: SolverBuild) => memory.noteStart(build) }),
      });
      return new CheckedSolver(name, capabilities, session, { ...options }, memory);
    },
  };
}

/** A backend whose sessions are those of another, wrapped by code of this release that hands each query on whole. */
export function decorate(
  backend: Backend,
  connect: Backend['connect'],
  capabilities: Capabilities = backend.capabilities,
): Backend {
  const operations = [...new Set(['trace', ...(capabilities.operations ?? [])] as const)];
  return defineBackend({
    name: backend.name,
    edition: EDITION,
    capabilities: { ...capabilities, operations },
    connect,
  });
}

/** A backend with passes before it, in order. */
export function withPasses(backend: Backend, passes: readonly Pass[]): Backend {
  const capabilities = passes.reduceRight((inner, pass) => pass.supplies?.(inner) ?? inner, backend.capabilities);
  return decorate(backend, async (options) => runPasses(passes, await backend.connect(options)), capabilities);
}

const attached = new WeakMap<Backend, OwnSolverOptions>();

/** The options that `withOwnOptions` gave a backend. A decorator may ask other questions, so it inherits none. */
export const ownOptionsOf = (backend: Backend): OwnSolverOptions | undefined => attached.get(backend);

/** A backend whose solvers all get these options too. */
export function withOwnOptions<B extends Backend>(backend: B, own: OwnSolverOptions | undefined): B {
  if (!own) return backend;
  const open: Backend['open'] = (options = {}) => backend.open(isRecord(options) ? { ...options, ...own } : options);
  const result = { ...backend, open };
  attached.set(result, { ...ownOptionsOf(backend), ...own });
  return result;
}
