import { anyOf, Member, scheduled } from '@anysmt/portfolio/internal';
import { type Backend, UsageError } from '@anysmt/smt-core';
import type { Session, SessionOptions } from '@anysmt/smt-core/backend';
import { withOpen } from '@anysmt/smt-core/internal';
import { printScript } from '@anysmt/smtlib';
import { chosenSolver, ownSolvers, searchOptionsOf, withFloats } from '../backends.js';
import type { Config } from '../config/config.js';
import { listedIn } from '../config/merge.js';
import { byInstances } from '../instances.js';
import { lazily, whenLoaded } from '../lazy.js';
import { platform } from '../platform/platform.js';
import { withBetterFloats, withRelations } from './floats.js';
import { inParts } from './parts.js';
import { type Kind, Planner, type Roster } from './planner.js';
import { POLICY } from './policy.js';
import { Repeatable, withStepLimits } from './repeatable.js';
import { Shortcuts } from './shortcuts.js';

/** The backends that `auto` races, made from the bare solvers. */
function rosterOf(bare: readonly Backend[], config: Config): Roster<Backend> {
  const methods = searchOptionsOf({ ...config, search: config.search ?? 'on' });
  // Sketches are off by default beside search and intervals, which find the same answers sooner.
  const settings = { ...config, sketch: config.sketch ?? (methods && !config.crossCheck ? false : undefined) };
  // In a cross-check solvers keep their own floats, since two that use our circuits would share any fault in those.
  const choosesFloats = (config.fp ?? 'auto') === 'auto' && !config.crossCheck;
  const hasBoth = ({ capabilities }: Backend) =>
    choosesFloats && capabilities.floats && capabilities.theories.includes('bitVectors');
  const decorated = (solver: Backend, decorator: typeof withFloats) =>
    whenLoaded(solver, (loaded) => decorator(loaded, settings));
  const solvers = bare.map((solver) => decorated(solver, hasBoth(solver) ? withBetterFloats : withFloats));
  const preferred = (names: readonly string[], among: readonly Backend[]) =>
    names.flatMap((name) => among.filter((solver) => solver.name === name)).at(0);
  const withOwnFloats = preferred(POLICY.preference.ownFloats, bare.filter(hasBoth));
  const instantiating = config.crossCheck ? undefined : preferred(POLICY.preference.instances, solvers);
  const dividing = choosesFloats ? preferred(POLICY.preference.relations, bare) : undefined;
  const load = async () => (await import('@anysmt/fp-search')).search(methods);
  return {
    solvers,
    ownFloats: withOwnFloats && decorated(withOwnFloats, withFloats),
    relations: dividing && decorated(dividing, withRelations),
    instances: instantiating && byInstances(instantiating),
    search: methods && lazily('search', { ...anyOf(solvers), heuristic: true }, load),
  };
}

/**
 * The default backend: for each query, the solvers that suit it and the search, over the threads there are.
 * The solver for the `likely` kind of query starts while the user builds the first one.
 */
export async function auto(config: Config, likely: Kind | undefined): Promise<Backend> {
  const listed = listedIn(config)?.map((name) => chosenSolver(name, config));
  if (listed) return autoOn(await Promise.all(listed), config, likely);
  const isLeftOut = ({ name }: Backend) => config.crossCheck && POLICY.noSecondOpinions.includes(name);
  return autoOn(
    (await ownSolvers(config)).filter((solver) => !isLeftOut(solver)),
    config,
    likely,
  );
}

/** As `auto`, on these solvers. */
export function autoOn(bare: readonly Backend[], config: Config, likely: Kind | undefined): Backend {
  const names = listedIn(config);
  const { solvers, ownFloats, relations, instances, search } = rosterOf(bare, config);
  const { threads = platform.cores(), crossCheck = false } = config;
  if (crossCheck && solvers.length < 2)
    throw new UsageError(`a cross-check needs two solvers, but there is only ${solvers[0].name}`);
  const settings = {
    threads,
    crossCheck: crossCheck ? printScript : undefined,
    keepsOrder: names !== undefined,
    lastResorts: names || crossCheck ? [] : platform.fetchedOnNeed,
  };
  const tunable = crossCheck ? undefined : solvers.find(({ capabilities }) => capabilities.scriptOptions);
  const scriptOptions = tunable?.capabilities.scriptOptions;
  function repeatable(options: SessionOptions): Session {
    // Sketches race their solver.
    const roster = rosterOf(bare, { ...config, sketch: false });
    return new Repeatable({ ...roster, ...settings, isolates: config.deterministic === true }, options);
  }
  return withOpen({
    name: 'auto',
    capabilities: { ...anyOf(solvers), ...(scriptOptions && { scriptOptions }) },
    async connect(options) {
      if (config.deterministic) return repeatable(options);
      const { scriptOptions: given = {}, ...plain } = options;
      const isTuned = Object.keys(given).length > 0;
      const memberOf = (backend: Backend | undefined) => backend && new Member(backend, plain, true);
      const members = (): Roster<Member> => ({
        solvers: solvers.map((solver) => new Member(solver, plain, true)),
        ownFloats: memberOf(ownFloats),
        relations: memberOf(relations),
        instances: memberOf(instances),
        search: search && new Member(search, plain),
      });
      const tuned = isTuned && tunable ? new Member(tunable, options) : undefined;
      const planner = new Planner({ ...members(), tuned }, settings);
      // Only the solver can tell whether it has a script's options.
      if (tuned) await tuned.connect();
      else if (config.waitForStart) await planner.startFirstChoices();
      else if (likely && !config.stepLimit) planner.startLikeliest(likely);
      if (crossCheck) return scheduled(planner);
      const session = inParts(scheduled(planner), () => scheduled(new Planner(members(), settings)), threads);
      // Shortcuts are off when the user names the solvers or disables search, so that each answer comes from a solver.
      return withStepLimits(search && !names ? new Shortcuts(session) : session, () => repeatable(options));
    },
  });
}
