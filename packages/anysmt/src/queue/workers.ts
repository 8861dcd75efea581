// The sender's side. Each check becomes a job; reading, rewriting and the model check stay in this process.

import type { Prover } from '@anysmt/certify';
import { anyOf } from '@anysmt/portfolio/internal';
import type { Sender } from '@anysmt/queue';
import { type Capabilities, type Term, UnsupportedError, UsageError } from '@anysmt/smt-core';
import {
  type Answer,
  findGap,
  formulasOf,
  type Query,
  type Session,
  type SessionOptions,
  traced,
} from '@anysmt/smt-core/backend';
import { operationsWhere, requestsIn, withOpen } from '@anysmt/smt-core/internal';
import type { Config } from '../config/config.js';
import { choiceIn } from '../config/merge.js';
import { asOwnError, withQueuePackage } from '../platform/packages.js';
import { namesInUse } from '../platform/solvers.js';
import type { Workers } from './contract.js';
import { readReply, readVerdict, type Settings, settingsIn, writeJob } from './job.js';
import { backendAt, parseProfile } from './profile.js';

/** How many queries to have under way: enough for workers that join later too, but each holds its terms in memory. */
const JOBS = { least: 32, perSlot: 4 };

/** What the workers of one profile can do under the batch's settings. */
type Ability = Capabilities;

function requireSendable(config: Config): void {
  if (typeof config.backend === 'object') throw new UsageError('a queue takes the name of a backend, not a backend');
  const tuned = namesInUse(config).find((name) => Object.keys(config.backends?.[name]?.options ?? {}).length > 0);
  if (tuned)
    throw new UsageError(`a queue does not carry the options of ${tuned}; put them in the workers' configuration`);
}

function capabilitiesOver(abilities: readonly Ability[]): Capabilities {
  const { scriptOptions } = abilities.find((ability) => ability.scriptOptions) ?? {};
  const union = anyOf(abilities.map((capabilities) => ({ capabilities })));
  const heeded = operationsWhere(({ queued, argument }) => queued && argument !== 'local').filter((operation) =>
    abilities.some((ability) => ability.operations?.includes(operation)),
  );
  // The time that a job waits for a worker is no part of its limit.
  return { ...union, operations: heeded, keepsTime: true, ...(scriptOptions && { scriptOptions }) };
}

function takes(ability: Ability, query: Query, scriptOptions = {}): boolean {
  if (!ability.scriptOptions && Object.keys(scriptOptions).length > 0) return false;
  const needed = requestsIn(query, ({ isHint }) => !isHint);
  if (needed.some((name) => name !== 'afresh' && !ability.operations?.includes(name))) return false;
  const accepted = new Set<Term>();
  return formulasOf(query).every((formula) => !findGap(ability, formula, accepted));
}

const limitsOf = ({ seed, memoryLimitMb }: SessionOptions, { timeoutMs }: Pick<Query, 'timeoutMs'>): Settings => ({
  seed,
  memoryLimitMb,
  timeoutMs: Number.isFinite(timeoutMs) ? timeoutMs : undefined,
});

/** Each proof is a job of its own, which a worker's checker must accept. */
const queuedProver = (sender: Sender<Ability>, options: SessionOptions): Prover => ({
  prepare() {},
  async refute(claim) {
    const { formulas, wantsCertificate, likely, signal } = claim;
    const query = { scopes: [formulas], assumptions: [], wantsCore: false };
    const job = {
      settings: limitsOf(options, claim),
      scriptOptions: undefined,
      query,
      certify: { wantsCertificate, likely },
    };
    const [body] = await writeJob(job, signal);
    const delivery = await sender
      .send(body, { suits: () => true, isUrgent: true, signal })
      .catch((error) => Promise.reject(asOwnError(error)));
    return 'lost' in delivery
      ? { status: 'unknown', reason: 'crashed', detail: delivery.lost }
      : readVerdict(delivery.reply);
  },
  async dispose() {},
});

class QueuedSession implements Session {
  #hasAsked = false;

  constructor(
    private readonly name: string,
    private readonly sender: Sender<Ability>,
    private readonly settings: Settings,
    private readonly options: SessionOptions,
  ) {}

  async check(query: Query): Promise<Answer> {
    const [refused] = requestsIn(query, ({ queued }) => !queued);
    if (refused) throw new UnsupportedError(`a queue does not carry '${refused}' in a query`);
    return traced(query, 'solver', this.name, (own) => this.#send(own));
  }

  async #send(query: Query): Promise<Answer> {
    const [{ scriptOptions }, { signal }] = [this.options, query];
    const settings = { ...this.settings, ...limitsOf(this.options, query) };
    const [body, terms] = await writeJob({ settings, scriptOptions, query }, signal);
    const refusing = new Set<Ability>();
    const suits = (ability: Ability) => !refusing.has(ability) && takes(ability, query, scriptOptions);
    // A session's later checks go first, so a script that has begun ends soon and an optimisation loses no time
    // waiting.
    const isUrgent = this.#hasAsked;
    this.#hasAsked = true;
    for (;;) {
      const delivery = await this.sender
        .send(body, { suits, isUrgent, signal })
        .catch((error) => Promise.reject(asOwnError(error)));
      if ('lost' in delivery) return { status: 'unknown', reason: 'crashed', detail: delivery.lost };
      try {
        const [answer, builds] = await readReply(delivery.reply, terms);
        for (const build of builds) this.options.onStart?.(build);
        return answer;
      } catch (error) {
        // Each formula may suit some solver of a worker, and yet all together none.
        refusing.add(delivery.ability);
        if (!(error instanceof UnsupportedError && this.sender.abilities.some(suits))) throw error;
      }
    }
  }

  async dispose(): Promise<void> {}
}

export async function openWorkers(address: string, config: Config): Promise<Workers> {
  requireSendable(config);
  const settings = settingsIn(config);
  async function judge(text: string): Promise<Ability> {
    const profile = parseProfile(text);
    if (config.certify && !profile.certifies)
      throw new UsageError('a worker cannot certify, since it lacks CaDiCaL or is of an older release');
    return (await backendAt(profile, settings)).capabilities;
  }
  const sender = await withQueuePackage('a queue', ({ connectSender }) => connectSender(address, judge));
  const backend = withOpen({
    name: choiceIn(config),
    capabilities: capabilitiesOver(sender.abilities),
    async connect(options) {
      const session = new QueuedSession(choiceIn(config), sender, settings, options);
      // Only the solver can tell whether it has a script's options.
      if (Object.keys(options.scriptOptions ?? {}).length > 0)
        await session.check({ scopes: [[]], assumptions: [], wantsCore: false, signal: new AbortController().signal });
      return session;
    },
  });
  return {
    backend,
    prover: (options) => queuedProver(sender, options),
    jobs: Math.max(JOBS.least, JOBS.perSlot * sender.slots),
    get failure() {
      return asOwnError(sender.failure) as Error | undefined;
    },
    close: () => sender.close(),
  };
}
