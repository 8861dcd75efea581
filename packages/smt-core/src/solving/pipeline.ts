// A backend of ours is a bare solver with one list of passes before it. A decorator of ours gives the same solver a
// longer list. Any other decorator is a bare solver in its turn, since nothing is known of what it does.

import { UnsupportedError } from '../errors.js';
import { validateOptions } from '../options.js';
import { type PassSettings, passesFor } from '../passes/list.js';
import type { Pass } from '../passes/pass.js';
import { runPasses } from '../passes/runner.js';
import type { Capabilities } from './capabilities.js';
import { CheckedSolver } from './checked-solver.js';
import type { Backend, Operation, Session, SessionOptions } from './contract.js';
import { untilAborted } from './deadline.js';
import { operations, operationsWhere } from './operations.js';
import { solverRules } from './options.js';
import type { Solver, SolverOptions } from './solver.js';
import { traced } from './trace.js';

type Bare = Omit<Backend, 'open'>;
type Settings = PassSettings & { readonly helper?: Helper };

/** Another way to answer, which takes turns with the passes on the same solver. */
interface Helper {
  /** The fields of a query that its sessions heed. */
  readonly operations: readonly Operation[];
  /** A session in the place of the pipeline's runner. It only borrows the solver's session. */
  schedule(pipeline: Pipeline, solver: Pick<Session, 'check'>): Session;
}

/** Pipelines by their backend's `connect`, which a copy keeps. A copy with another name or capabilities has none. */
const known = new WeakMap<Backend['connect'], { readonly backend: Bare; readonly pipeline: Pipeline }>();

/**
 * With this among its options, `connect` does not wait for a pipeline's solver, so that the passes run while that starts.
 * The function gets the start, and the caller must drop the session if the start fails.
 */
export const whileStarting = Symbol('while starting');
type Options = SessionOptions & { readonly [whileStarting]?: (start: Promise<unknown>) => void };

/** A session that stands for one which is still starting. */
function ahead(start: Promise<Session>): Session {
  let started: Session | undefined;
  const settled = start.then((session) => (started = session)).catch(() => undefined);
  return {
    check: (query) =>
      started?.check(query) ?? untilAborted(start, query.signal).then((session) => session.check(query)),
    dispose: async () => (await settled)?.dispose(),
  };
}

/** A solver and what stands before it. */
export class Pipeline {
  constructor(
    readonly solver: Bare,
    readonly settings: Settings = {},
  ) {}

  /** What a backend is made of. One that somebody has put together by hand is its own solver. */
  static of(backend: Bare): Pipeline {
    const entry = known.get(backend.connect);
    const isSame = entry?.backend.name === backend.name && entry.backend.capabilities === backend.capabilities;
    return isSame ? entry.pipeline : new Pipeline(backend);
  }

  get passes(): Pass[] {
    return passesFor(this.solver.capabilities, this.settings);
  }

  /** A session of the bare solver, which never sees a field of a query that the solver does not list. */
  async connectSolver({ [whileStarting]: onStart, ...options }: Options): Promise<Session> {
    const start = this.solver.connect(options);
    onStart?.(start);
    const session = onStart ? ahead(start) : await start;
    const { name, capabilities } = this.solver;
    const lacking = operationsWhere(() => true).filter((operation) => !capabilities.operations?.includes(operation));
    return {
      async check(query) {
        const asked = lacking.filter((operation) => query[operation] !== undefined);
        if (asked.length === 0) return session.check(query);
        const refused = asked.find((operation) => !operations[operation].isHint);
        if (refused) throw new UnsupportedError(`${name} does not support '${refused}' in a query`);
        const plain = { ...query };
        for (const hint of asked) delete plain[hint];
        // A solver that records no steps of its own is recorded as one.
        return asked.includes('trace')
          ? traced(query, 'solver', name, () => session.check(plain))
          : session.check(plain);
      },
      dispose: () => session.dispose(),
    };
  }

  /** The pipeline at work on a session of its solver, which the caller disposes of afterwards. Pipelines can so share one. */
  runOn(session: Pick<Session, 'check'>): Session {
    return this.settings.helper?.schedule(this, session) ?? runPasses(this.passes, session);
  }

  /** The pipeline as a backend that can do this much. */
  assemble(capabilities: Capabilities): Backend {
    const connect = async (options: SessionOptions): Promise<Session> => {
      const solver = await this.connectSolver(options);
      const session = this.runOn(solver);
      return { check: session.check, dispose: () => session.dispose().then(solver.dispose) };
    };
    return withOpen({ name: this.solver.name, capabilities, connect }, this);
  }
}

/** Completes a backend with `open`, and puts no pass before it. That suits one which hands each query on to others. */
export function withOpen({ name, capabilities, connect }: Bare, pipeline?: Pipeline): Backend {
  async function open(options: SolverOptions = {}): Promise<Solver> {
    validateOptions('open', solverRules, options);
    const { seed, memoryLimitMb, onDownload } = options;
    const session = await connect({ seed, memoryLimitMb, ...(onDownload && { onDownload }) });
    return new CheckedSolver(name, capabilities, session, { ...options });
  }
  const backend = { name, capabilities, connect };
  known.set(connect, { backend, pipeline: pipeline ?? new Pipeline(backend) });
  return { ...backend, open };
}

/**
 * A backend with more in its list of passes. A function gets the pipeline so far, and what it gives replaces what was
 * there. Passes that have no place of their own in the list join the workarounds.
 */
export function withPasses(backend: Backend, more: readonly Pass[] | ((pipeline: Pipeline) => Settings)): Backend {
  const before = Pipeline.of(backend);
  const { workarounds = [] } = before.settings;
  const added = typeof more === 'function' ? more(before) : { workarounds: [...new Set([...more, ...workarounds])] };
  const pipeline = new Pipeline(before.solver, { ...before.settings, ...added });
  const supplied = pipeline.passes.reduceRight(
    (below, pass) => pass.supplies?.(below) ?? below,
    before.solver.capabilities,
  );
  const heeded = new Set(['trace', ...(pipeline.settings.helper?.operations ?? supplied.operations ?? [])] as const);
  return pipeline.assemble({ ...supplied, operations: [...heeded] });
}
