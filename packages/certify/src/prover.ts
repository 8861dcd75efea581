// The caller's end of the provers. Clauses and intervals race, each in a thread of its own.
import { type Entry, Member, scheduled } from '@anysmt/portfolio/internal';
import type { Backend, Term } from '@anysmt/smt-core';
import { type Answer, Pacer, type Query, type SessionOptions, TermWriter, uses } from '@anysmt/smt-core/backend';
import { job, Pipeline, type WithJob } from '@anysmt/smt-core/internal';
import type { Certificate, Method } from './certificate.js';
import type { Job, JobResult } from './prove/job.js';

/** What to refute, and how. */
export interface Claim extends Pick<Query, 'signal' | 'trace' | 'timeoutMs'> {
  /** As they were written. */
  readonly formulas: readonly Term[];
  readonly wantsCertificate: boolean;
  /** The method to begin with. */
  readonly likely: Method;
}

/** An `unsat` has been accepted by the checker. */
export type Verdict = Exclude<Answer, { status: 'sat' }> & { readonly certificate?: Certificate };

/** Finds checked proofs, one at a time. */
export interface Prover {
  /** Starts what the next proof needs. */
  prepare(): void;
  refute(claim: Claim): Promise<Verdict>;
  dispose(): Promise<void>;
}

/** How the threads describe themselves to the host. */
export const traits = { name: 'cadical', edition: 2, capabilities: { theories: [] } } as const;

const NAMES = { clauses: 'cadical', intervals: 'intervals' } as const;
/** Most proofs of the tuning half of the corpus are over by then, and need no second thread. */
const SECOND_DELAY_MS = 150;
/** The first turns of each method when they share one thread. */
const TURNS_MS = { clauses: [4_000], intervals: [1_000] };

/** How long intervals go on alone, as when the clauses have passed the memory limit. */
const LAST_CHANCE_MS = 60_000;

const resultOf = (answer: Answer) => (answer as WithJob<Answer, JobResult>)[job];

function methodsFor({ formulas, likely }: Claim): Method[] {
  if (!formulas.some((formula) => uses(formula, 'floats'))) return ['clauses'];
  return likely === 'clauses' ? ['clauses', 'intervals'] : ['intervals', 'clauses'];
}

/** `host` runs the adapter of `prove/adapter.ts`. */
export function proverOn(host: Backend, { seed, memoryLimitMb, onDownload }: SessionOptions, threads: number): Prover {
  const hosts = [0, 1].map(() => new Member(Pipeline.of(host).solver, { memoryLimitMb, onDownload }));

  function entryFor(own: Job, rank: number): Entry {
    const isHelper = own.method === 'intervals';
    const check = (query: Query) => hosts[rank].check({ ...query, trace: undefined, [job]: own } as Query);
    const member = Member.of(NAMES[own.method], { theories: [], heuristic: isHelper }, check);
    return {
      member,
      delayMs: rank * SECOND_DELAY_MS,
      turnsMs: TURNS_MS[own.method],
      isHelper,
      lastChanceMs: LAST_CHANCE_MS,
    };
  }

  return {
    prepare: () => void hosts[0].connect().catch(() => {}),
    async refute(claim) {
      const { formulas, wantsCertificate: keepsProof, signal, trace, timeoutMs } = claim;
      const writer = new TermWriter();
      await writer.write(formulas, new Pacer(signal));
      const problem = { terms: writer.flush(), formulas: formulas.map((formula) => writer.idOf(formula)) };
      const entries = methodsFor(claim).map((method, rank) => entryFor({ ...problem, method, keepsProof, seed }, rank));
      // The first job that has a result ends the race, whichever result that is.
      const race = scheduled({ members: [], threads, plan: () => entries });
      const answer = await race.check({ scopes: [[]], assumptions: [], wantsCore: false, signal, trace, timeoutMs });
      if (answer.status === 'unknown') return answer;
      const result = resultOf(answer);
      if (result?.outcome === 'refuted') return { status: 'unsat', by: answer.by, certificate: result.certificate };
      return { status: 'unknown', reason: 'incomplete', detail: 'the clauses have a model' };
    },
    dispose: async () => void (await Promise.all(hosts.map((each) => each.dispose()))),
  };
}
