import { availableParallelism } from 'node:os';
import { type Backend, UsageError } from '@anysmt/smt-core';
import { defineBackend } from '@anysmt/smt-core/backend';
import { loadBackend, searchOptionsOf, withFloats } from './backends.js';
import { catalogue, missingSteps, recordedCapabilities } from './catalogue.js';
import type { Config } from './config/config.js';
import { normalName } from './config/resolve.js';
import { AutoSession } from './portfolio/auto-session.js';
import { anyOf, Member } from './portfolio/member.js';

/** A backend that is not even imported until a query needs it. */
function lazily(name: string, capabilities: Backend['capabilities'], load: () => Promise<Backend>): Backend {
  return defineBackend({ name, capabilities, connect: async (options) => (await load()).connect(options) });
}

/** The installed solvers, except those whose licence makes them a user's own choice. */
function installedSolvers(config: Config): Backend[] {
  const solvers = new Map<string, Backend>();
  for (const [name, capabilities] of recordedCapabilities()) {
    const entry = catalogue.get(name);
    if (!entry || entry.library?.restricted || missingSteps(entry, config.backends?.[name]?.library).length > 0)
      continue;
    solvers.set(
      name,
      lazily(name, capabilities, () => loadBackend(name, config)),
    );
  }
  if (solvers.has('z3')) solvers.delete('z3-wasm');
  if (solvers.size === 0) throw new UsageError('no solver is installed. Run `npm install @anysmt/backend-z3`');
  return [...solvers.values()];
}

/** A solver that the user named. If its library is missing, that is an error rather than a silent loss. */
async function chosenSolver(name: string, config: Config): Promise<Backend> {
  if (name === 'auto') throw new UsageError('solvers lists what auto may use, so it cannot hold auto');
  if (name !== 'z3') catalogue.get(name)?.library?.require(config.backends?.[name]?.library);
  return loadBackend(name, config);
}

/** The default backend: for each query, the solvers that suit it and the search, over the threads there are. */
export async function auto(config: Config): Promise<Backend> {
  const names = config.solvers && [...new Set(config.solvers.map(normalName))];
  const bare = names ? await Promise.all(names.map((name) => chosenSolver(name, config))) : installedSolvers(config);
  const solvers = bare.map((solver) => withFloats(solver, config));
  const methods = searchOptionsOf(config.search ?? 'on');
  const search =
    methods && lazily('search', anyOf(solvers), async () => (await import('@anysmt/fp-search')).search(methods));
  const { threads = availableParallelism(), crossCheck = false } = config;
  if (crossCheck && solvers.length < 2)
    throw new UsageError(`a cross-check needs two solvers, but there is only ${solvers[0].name}`);
  return defineBackend({
    name: 'auto',
    capabilities: anyOf(solvers),
    async connect(options) {
      const members = solvers.map((solver) => new Member(solver, options));
      return new AutoSession(members, search && new Member(search, options), {
        threads,
        crossCheck,
        keepsOrder: names !== undefined,
      });
    },
  });
}
