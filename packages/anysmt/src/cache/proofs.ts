// A stored `unsat` cannot be checked again, so it is served only if the backend and the versions that found it qualify.
import type { SolverBuild } from '@anysmt/smt-core/backend';
import { hasFault, type KnownFault } from '@anysmt/solver-host/internal';
import { ownNames } from '../capabilities.js';
import type { Config } from '../config/config.js';
import { normalName, solversIn } from '../config/merge.js';
import recorded from './faults.json' with { type: 'json' };
import { OWN_BUILD } from './own-build.js';

/** A copy of the adapters' known faults, so that the cache need not load an adapter. A test keeps it up to date. */
const faultsOf: Readonly<Record<string, Readonly<Record<string, KnownFault>>>> = recorded;

/** An `unsat`, with who found it. */
export interface Proof {
  /** The backend that was asked, as `askedIn` names it. */
  readonly asked: string;
  readonly by: string;
  /** The versions of the solvers that took part, and of anysmt. */
  readonly builds: readonly SolverBuild[];
  readonly core: readonly number[];
}

const AUTO = 'auto';

/** The backend that a configuration asks for. */
export function askedIn({ backend = AUTO, solvers }: Config): string {
  if (typeof backend !== 'string') return `the object ${backend.name}`;
  const name = normalName(backend);
  return name === AUTO && solvers ? `${AUTO} on ${solvers.map(normalName).sort().join(', ')}` : name;
}

/** The answers that anysmt's own code gives with no solver. */
const OWN_METHODS = ['intervals', 'rewriter'];

/** The builds behind an answer. A backend of the user's may have any name, and then all that have started count. */
export function buildsBehind(by: string, started: ReadonlyMap<string, SolverBuild>): SolverBuild[] {
  const solvers = [...started.values()].filter(({ name }) => name !== OWN_PACKAGE.name);
  const named = solvers.filter(({ name }) => by.includes(name));
  // A worker of a queue may be of another release than this process.
  const releases = [OWN_BUILD, started.get(OWN_PACKAGE.name) ?? []].flat();
  return [...releases, ...(named.length > 0 || OWN_METHODS.includes(by) ? named : solvers)];
}

/** Whether a build's `unsat` can be believed: each fault now known in it was known, and so avoided, at the time. */
function isSound({ name, version, faults }: SolverBuild): boolean {
  if (name === OWN_PACKAGE.name) return OWN_BUILD.faults.every((id) => faults.includes(id));
  const known = Object.entries(faultsOf[name.replace(/-wasm$/, '')] ?? {});
  return known.every(([id, fault]) => !hasFault(version, fault) || (!fault.refused && faults.includes(id)));
}

/** Whether a proof may answer a configuration: it asks for the same backend, or may use the solver that found it. */
export function serves({ asked, by, builds }: Proof, config: Config): boolean {
  const mayUse = typeof config.backend !== 'object' && solversIn(config, ownNames).includes(by);
  const isByOwnSolver = ownNames.includes(by) && (asked === AUTO || ownNames.includes(asked));
  return (asked === askedIn(config) || (isByOwnSolver && mayUse)) && builds.every(isSound);
}
