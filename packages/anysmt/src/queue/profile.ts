// What a worker can solve. Workers with the same profile share one queue, so each takes only what it can solve.
import { type Backend, type Capabilities, UsageError } from '@anysmt/smt-core';
import { autoOn } from '../auto/auto.js';
import { chosenSolver, definedNames, ownSolvers } from '../backends.js';
import { parseCapabilities } from '../capabilities.js';
import { localProvers } from '../certify.js';
import type { Config } from '../config/config.js';
import { choiceIn, listedIn, solversIn } from '../config/merge.js';
import { namedBackend } from '../create-solver.js';
import { lazily } from '../lazy.js';
import type { Settings } from './job.js';

export interface Profile {
  readonly release: string;
  /** The backends that a job may name. */
  readonly solvers: Readonly<Record<string, Capabilities>>;
  /** Those that `auto` uses unless the job lists them. */
  readonly auto: readonly string[];
  /** Whether it can find and check certified proofs. */
  readonly certifies?: boolean;
}

/** `auto` uses at most one build of a solver, and never MathSAT, but a job may ask for them. */
const ON_REQUEST = ['z3', 'z3-wasm', 'bitwuzla-wasm', 'cvc5-wasm', 'cadical', 'mathsat'];

/** The profile of a worker with this configuration. Its `solvers` are then all that it has. */
export async function profileOf(config: Config): Promise<Profile> {
  const listed = listedIn(config);
  const auto = listed ?? (await ownSolvers(config)).map(({ name }) => name);
  const needed = listed ?? [...auto, ...definedNames(config)];
  const solvers: Record<string, Capabilities> = {};
  for (const name of new Set(listed ?? [...needed, ...ON_REQUEST])) {
    try {
      solvers[name] = (await chosenSolver(name, config)).capabilities;
    } catch (error) {
      if (needed.includes(name)) throw error;
    }
  }
  const certifies = await localProvers(config).then(
    () => true,
    () => false,
  );
  return { release: OWN_PACKAGE.version, solvers, auto, certifies };
}

export const parseProfile = (text: string) => parseCapabilities<Profile>(text);

/** The names of the solvers that a job's settings need. It throws if a worker lacks one. */
export function solversFor(settings: Settings, { solvers, auto }: Profile): readonly string[] {
  const names = solversIn(settings, auto);
  const lacking = names.find((name) => !Object.hasOwn(solvers, name));
  if (lacking !== undefined)
    throw new UsageError(`a worker has ${Object.keys(solvers).join(', ')}, but not ${lacking}`);
  return names;
}

/** The backend that such a worker makes for these settings, to ask what it can do. It throws if the worker makes none. */
export async function backendAt(profile: Profile, settings: Settings): Promise<Backend> {
  const unopened = solversFor(settings, profile).map((name) =>
    lazily(name, profile.solvers[name], () => Promise.reject()),
  );
  return choiceIn(settings) === 'auto' ? autoOn(unopened, settings, undefined) : namedBackend(unopened[0], settings);
}
