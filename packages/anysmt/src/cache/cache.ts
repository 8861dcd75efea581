import type { Backend, Term } from '@anysmt/smt-core';
import type { Answer, Query, Session, SessionOptions, SolverBuild } from '@anysmt/smt-core/backend';
import { allows, withOpen, writtenFormOf } from '@anysmt/smt-core/internal';
import type { Config } from '../config/config.js';
import { itemAt } from '../exchange/json.js';
import { readModel, writeModel } from '../exchange/models.js';
import { type CacheEntry, keyOf, sealed, unsealed, type WrittenForm } from './entry.js';
import { storeAt, warnOnce } from './place.js';
import { askedIn, buildsBehind, type Proof, serves } from './proofs.js';
import type { Store } from './store.js';

/** The most proofs in one entry. There are several, so that backends which solve the same query each keep theirs. */
const MOST_PROOFS = 8;

/** What, besides the backend, can change an `unsat` or how far it can be believed. Limits and seeds cannot. */
function settingsOf(config: Config, scriptOptions: SessionOptions['scriptOptions']): object {
  const { fp, search, sketch, rewrite, checkProofs, crossCheck } = config;
  // A library has another path on each machine, and a proof records its version.
  const backends = Object.entries(config.backends ?? {}).map(([name, each]) => [name, { ...each, library: undefined }]);
  return {
    fp,
    search,
    sketch,
    rewrite,
    checkProofs,
    crossCheck,
    backends: Object.fromEntries(backends),
    scriptOptions,
  };
}

/**
 * Answers from a store, or else asks a session and keeps its answer. The key comes from the formulas as they were
 * written, since the rewriter orders operands by the names in them.
 */
class CachingSession implements Session {
  #writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly store: Store,
    private readonly config: Config,
    private readonly settings: object,
    /** The solvers that have started for the session. */
    private readonly started: ReadonlyMap<string, SolverBuild>,
    private readonly name: string,
  ) {}

  async check(query: Query): Promise<Answer> {
    const form = allows(query, 'cached') && writtenFormOf(query);
    if (!form) return this.session.check(query);
    const step = query.trace?.begin('pass', 'cache');
    const [key, positions] = await keyOf(form, query, this.settings);
    const text = await this.store.get(key).catch(warnOnce);
    const { known, proofs = [] } = text === undefined ? {} : this.#read(key, text, form, [...positions.keys()]);
    step?.end(known?.status ?? 'nothing');
    // A stored model counts only once it has been checked again.
    if (known && (known.status !== 'sat' || (await form.accepts(known.assignment)))) return known;

    const answer = await this.session.check(query);
    const by = answer.by ?? this.name;
    if (answer.status === 'sat' && (await form.accepts(answer.assignment)))
      this.#keep(key, () => ({ by, model: writeModel(answer.assignment, positions) }));
    if (answer.status === 'unsat') {
      const needed = new Set(query.wantsCore ? (answer.core ?? query.assumptions) : []);
      const core = form.assumed.flatMap(({ sent }, at) => (needed.delete(sent) ? [at] : []));
      const proof = { asked: askedIn(this.config), by, builds: buildsBehind(by, this.started), core };
      const others = proofs.filter(({ asked }) => asked !== proof.asked);
      this.#keep(key, () => ({ proofs: [proof, ...others].slice(0, MOST_PROOFS) }));
    }
    return answer;
  }

  async dispose(): Promise<void> {
    await this.#writing;
    await this.session.dispose();
  }

  /** Writes an entry while the caller goes on. */
  #keep(key: string, entry: () => CacheEntry): void {
    const write = async () => this.store.set(key, sealed(key, entry()));
    this.#writing = Promise.all([this.#writing, write().catch(warnOnce)]).then(() => {});
  }

  #read(
    key: string,
    text: string,
    { assumed }: WrittenForm,
    terms: Term[],
  ): { known?: Answer; proofs?: readonly Proof[] } {
    try {
      const entry = unsealed(key, text);
      if (!entry) return {};
      if ('model' in entry)
        return { known: { status: 'sat', assignment: readModel(entry.model, terms), by: `cache (${entry.by})` } };
      const proof = entry.proofs.find((each) => serves(each, this.config));
      const core = proof?.core.map((position) => itemAt(assumed, position, 'a core').sent);
      return { known: proof && { status: 'unsat', core, by: `cache (${proof.by})` }, proofs: entry.proofs };
    } catch {
      // Whatever is wrong with an entry, it is a miss, and the next answer replaces it.
      return {};
    }
  }
}

/** A backend whose solvers look into the cache before each check, and keep their answers there. */
export async function withCache(backend: Backend, place: string, config: Config): Promise<Backend> {
  const store = await storeAt(place, config);
  return withOpen({
    ...backend,
    async connect(options) {
      const started = new Map<string, SolverBuild>();
      function onStart(build: SolverBuild): void {
        started.set(build.name, build);
        options.onStart?.(build);
      }
      const session = await backend.connect({ ...options, onStart });
      const settings = settingsOf(config, options.scriptOptions);
      return new CachingSession(session, store, config, settings, started, backend.name);
    },
  });
}
