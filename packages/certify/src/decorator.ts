// A backend whose every `unsat` is certified. The backend below answers first, by any means, since it is the quicker and since a
// model needs no proof. Its `unsat` only says that a proof is worth looking for, and its core says among which formulas. The
// proof starts again from the formulas as they were written.
import { Substitution } from '@anysmt/proof-check';
import { type Backend, type Capabilities, type Term, UnsupportedError } from '@anysmt/smt-core';
import {
  type Answer,
  Pacer,
  type Query,
  type Session,
  type SessionOptions,
  traced,
  uses,
} from '@anysmt/smt-core/backend';
import { operationsWhere, withOpen, writtenFormOf } from '@anysmt/smt-core/internal';
import type { Certificate } from './certificate.js';
import type { Prover, Verdict } from './prover.js';
import { CERTIFIABLE, requireCertifiable } from './scope.js';

type WrittenForm = NonNullable<ReturnType<typeof writtenFormOf>>;

/** A certificate for the asserted formulas of a query, together with the assumed ones at the places in `core`. */
export interface Certified {
  readonly certificate: Certificate;
  readonly core: readonly number[];
}

/** Keeps certificates from one run to the next. What it gives is checked again. */
export interface CertificateCache {
  get(form: WrittenForm, query: Query): Promise<Certified | undefined>;
  set(form: WrittenForm, query: Query, certified: Certified): Promise<void>;
}

export interface CertifyOptions {
  prover(options: SessionOptions): Prover;
  readonly cache?: CertificateCache;
  /** Gets each certificate, with the formulas that it refutes. */
  readonly onCertificate?: (certificate: Certificate, formulas: readonly Term[]) => void;
}

const computed = new WeakMap<Term, Term>();

/** SMT-LIB spells the literals of floats as reals, which are no reason to refuse a formula. */
function withLiteralsComputed(formula: Term): Term {
  if (!uses(formula, 'reals') && !uses(formula, 'integers')) return formula;
  if (!computed.has(formula)) computed.set(formula, new Substitution([]).replacementOf(formula));
  return computed.get(formula) as Term;
}

function formulasFor({ asserted, untouched }: WrittenForm, core: readonly number[]): Term[] {
  return untouched.slice(0, asserted.length).concat(core.flatMap((place) => untouched[asserted.length + place] ?? []));
}

/** Of assumptions that became the same term, a solver reports only the first in its core. */
function placesIn({ assumed }: WrittenForm, core: readonly Term[]): number[] {
  const needed = new Set(core);
  return assumed.flatMap(({ sent }, place) => (needed.delete(sent) ? [place] : []));
}

class CertifyingSession implements Session {
  constructor(
    private readonly name: string,
    private readonly session: Session,
    private readonly prover: Prover,
    private readonly options: CertifyOptions,
  ) {}

  async check(query: Query): Promise<Answer> {
    const form = writtenFormOf(query);
    if (!form)
      throw new UnsupportedError(
        'a certifying backend must see the assertions as written, so no decorator can stand before it',
      );
    requireCertifiable(form.untouched.map(withLiteralsComputed));
    const { cache } = this.options;
    const stored = await cache?.get(form, query);
    if (stored && (await this.#holds(stored, form, query)))
      return this.#unsat(form, 'cache', stored.core, stored.certificate);

    this.prover.prepare();
    const found = await this.session.check(query);
    const finder = found.by ?? this.name;
    if (found.status !== 'unsat') return { ...found, by: finder };
    const all = placesIn(form, query.assumptions);
    let core = query.wantsCore && found.core ? placesIn(form, found.core) : all;
    let verdict = await this.#refute(formulasFor(form, core), finder, query);
    if (verdict.status === 'unknown' && verdict.reason === 'incomplete' && core.length < all.length) {
      core = all;
      verdict = await this.#refute(formulasFor(form, core), finder, query);
    }
    if (verdict.status === 'unknown')
      return {
        status: 'unknown',
        reason: verdict.reason,
        detail: `the unsat of ${finder} is not certified: ${verdict.detail ?? verdict.reason}`,
      };
    const { certificate, by } = verdict;
    if (certificate) await cache?.set(form, query, { certificate, core });
    return this.#unsat(form, by, core, certificate);
  }

  async dispose(): Promise<void> {
    await Promise.all([this.session.dispose(), this.prover.dispose()]);
  }

  async #holds({ certificate, core }: Certified, form: WrittenForm, { signal, trace }: Query): Promise<boolean> {
    const step = trace?.begin('pass', 'stored certificate');
    const { objectionTo } = await import('./check/certificate.js');
    const objection = await objectionTo(certificate, formulasFor(form, core), new Pacer(signal));
    step?.end(objection ?? 'accepted');
    return objection === undefined;
  }

  #refute(formulas: readonly Term[], finder: string, query: Query): Promise<Verdict> {
    const { cache, onCertificate } = this.options;
    const claim = {
      formulas,
      wantsCertificate: Boolean(cache ?? onCertificate),
      likely: finder.includes('intervals') ? 'intervals' : 'clauses',
    } as const;
    return traced(query, 'solver', 'certification', ({ signal, trace, timeoutMs }) =>
      this.prover.refute({ ...claim, signal, trace, timeoutMs }),
    ) as Promise<Verdict>;
  }

  #unsat(form: WrittenForm, by: string | undefined, core: readonly number[], certificate?: Certificate): Answer {
    if (certificate) this.options.onCertificate?.(certificate, formulasFor(form, core));
    return { status: 'unsat', by: `certified (${by})`, core: core.flatMap((place) => form.assumed[place]?.sent ?? []) };
  }
}

function limited(capabilities: Capabilities): Capabilities {
  const hints = operationsWhere(({ isHint }) => isHint === true);
  return {
    ...capabilities,
    theories: capabilities.theories.filter((theory) => CERTIFIABLE.theories.includes(theory)),
    operations: capabilities.operations?.filter((operation) => hints.includes(operation)),
  };
}

export function certifying(backend: Backend, options: CertifyOptions): Backend {
  const { name, capabilities } = backend;
  return withOpen({
    name,
    capabilities: limited(capabilities),
    connect: async (settings) =>
      new CertifyingSession(name, await backend.connect(settings), options.prover(settings), options),
  });
}
