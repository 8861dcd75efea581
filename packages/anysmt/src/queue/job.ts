// A job and its reply. A job is data: terms, flags, numbers, and the names of backends that the worker already has.

import type { Claim, Verdict } from '@anysmt/certify';
import { DisagreementError } from '@anysmt/portfolio';
import {
  AnysmtError,
  Bool,
  isTerm,
  type Term,
  type UnknownReason,
  UnsupportedError,
  UsageError,
} from '@anysmt/smt-core';
import type { SolverBuild } from '@anysmt/smt-core/backend';
import { type Answer, Pacer, type Query, type SessionOptions } from '@anysmt/smt-core/backend';
import { operationsWhere } from '@anysmt/smt-core/internal';
import * as v from 'valibot';
import type { Config } from '../config/config.js';
import { findProblem } from '../config/schema.js';
import { readCertificate, writeCertificate } from '../exchange/certificates.js';
import { itemAt, MalformedError, requireForm } from '../exchange/json.js';
import { readModel, writeModel } from '../exchange/models.js';
import { readTerms, writeTerms } from '../exchange/terms.js';

/** The keys of a configuration that a job may carry. None of them can name a command, a module, a library or a path. */
const SAFE_KEYS = [
  'backend',
  'solvers',
  'fp',
  'search',
  'sketch',
  'checkProofs',
  'crossCheck',
  'deterministic',
  'seed',
  'memoryLimitMb',
  'timeoutMs',
] as const;

export type Settings = Pick<Config, (typeof SAFE_KEYS)[number]>;

/** What of a configuration goes to the workers. */
export const settingsIn = (config: Config): Settings => Object.fromEntries(SAFE_KEYS.map((key) => [key, config[key]]));

/** A query with the settings to solve it under. */
export interface Job {
  readonly settings: Settings;
  readonly scriptOptions: SessionOptions['scriptOptions'];
  readonly query: Omit<Query, 'signal'>;
  /** Set when the formulas are as they were written, and are to be refuted with a checked proof. */
  readonly certify?: Pick<Claim, 'wantsCertificate' | 'likely'>;
}

const CARRIED = ['afresh', ...operationsWhere(({ queued, argument }) => queued && argument !== 'local')] as const;
const CARRIED_TERMS = operationsWhere(({ queued, argument }) => queued && argument === 'term');

const positions = v.array(v.number());

const jobSchema = v.strictObject({
  settings: v.strictObject(Object.fromEntries(SAFE_KEYS.map((key) => [key, v.optional(v.unknown())]))),
  scriptOptions: v.optional(v.record(v.string(), v.string())),
  terms: v.unknown(),
  scopes: v.pipe(v.array(positions), v.nonEmpty()),
  assumptions: positions,
  wantsCore: v.boolean(),
  certify: v.optional(v.strictObject({ wantsCertificate: v.boolean(), likely: v.picklist(['clauses', 'intervals']) })),
  // The argument of an operation is a flag, a limit or the position of a term.
  ...Object.fromEntries(
    CARRIED.map((name) => [name, v.optional(v.union([v.boolean(), v.pipe(v.number(), v.minValue(0))]))]),
  ),
});

const REASONS = ['timeout', 'cancelled', 'memory', 'crashed', 'incomplete'] as const satisfies UnknownReason[];
const ERRORS = { UsageError, UnsupportedError, AnysmtError };
const by = v.optional(v.string());
const builds = v.array(v.object({ name: v.string(), version: v.string(), faults: v.array(v.string()) }));

const replySchema = v.variant('status', [
  v.object({ status: v.literal('sat'), by, model: v.unknown() }),
  v.object({ status: v.literal('unsat'), by, builds, core: v.optional(positions) }),
  v.object({ status: v.literal('certified'), by, certificate: v.optional(v.unknown()) }),
  v.object({ status: v.literal('unknown'), by, reason: v.picklist(REASONS), detail: v.optional(v.string()) }),
  v.object({ status: v.literal('error'), name: v.string(), message: v.string(), script: v.optional(v.string()) }),
]);

/** Runs `read`, and reports whatever it throws as malformed data. */
async function reading<T>(what: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const path = error instanceof v.ValiError ? ` at ${v.getDotPath(error.issues[0])}` : '';
    throw new MalformedError(`${what} cannot be read${path}: ${(error as Error).message}`);
  }
}

/** The text of a job, and its terms by position. It has their names, since solvers go by those where they have a choice. */
export async function writeJob(
  { settings, scriptOptions, query, certify }: Job,
  signal: AbortSignal,
): Promise<[string, Term[]]> {
  const { scopes, assumptions, wantsCore } = query;
  const operands = CARRIED_TERMS.flatMap((name) => (query[name] as Term | undefined) ?? []);
  const roots = scopes.flat().concat(assumptions, operands);
  const [terms, placed] = await writeTerms(roots, { withNames: true, pacer: new Pacer(signal) });
  const place = (term: Term) => placed.get(term) as number;
  const job: v.InferInput<typeof jobSchema> = {
    settings,
    scriptOptions,
    terms,
    scopes: scopes.map((scope) => scope.map(place)),
    assumptions: assumptions.map(place),
    wantsCore,
    certify,
    ...Object.fromEntries(CARRIED.map((name) => [name, isTerm(query[name]) ? place(query[name]) : query[name]])),
  };
  return [JSON.stringify(job), [...placed.keys()]];
}

/** The inverse of `writeJob`. */
export function readJob(text: string): Promise<[Job, Term[]]> {
  return reading('the job', async () => {
    const parsed = v.parse(jobSchema, JSON.parse(text));
    const { settings, scriptOptions, terms: list, scopes, assumptions, certify, ...flags } = parsed;
    const problem = findProblem(settings);
    if (problem) throw new MalformedError(problem.message);
    const terms = await readTerms(list, new Pacer());
    function formulaAt(position: number): Term {
      const formula = itemAt(terms, position, 'a formula');
      requireForm(formula.sort === Bool, 'a formula');
      return formula;
    }
    const query = {
      ...flags,
      scopes: scopes.map((scope) => scope.map(formulaAt)),
      assumptions: assumptions.map(formulaAt),
      ...Object.fromEntries(
        CARRIED_TERMS.filter((name) => name in flags).map((name) => [
          name,
          itemAt(terms, Reflect.get(flags, name), `the term of ${name}`),
        ]),
      ),
      timeoutMs: (settings as Settings).timeoutMs,
    };
    return [{ settings, scriptOptions, query, certify }, terms];
  });
}

export function writeAnswer(answer: Answer, terms: readonly Term[], started: readonly SolverBuild[]): string {
  const placed = new Map(terms.map((term, position) => [term, position]));
  const { status, by } = answer;
  if (status === 'sat') return JSON.stringify({ status, by, model: writeModel(answer.assignment, placed) });
  if (status === 'unknown') return JSON.stringify({ status, by, reason: answer.reason, detail: answer.detail });
  return JSON.stringify({ status, by, builds: started, core: answer.core?.map((term) => placed.get(term)) });
}

export function writeVerdict(verdict: Verdict): string {
  if (verdict.status === 'unknown') return writeAnswer(verdict, [], []);
  const { by, certificate } = verdict;
  return JSON.stringify({ status: 'certified', by, certificate: certificate && writeCertificate(certificate) });
}

export function writeError(error: unknown): string {
  const { name, message } = error instanceof AnysmtError ? error : new AnysmtError(`a worker failed: ${error}`);
  const script = error instanceof DisagreementError ? error.script : undefined;
  return JSON.stringify({ status: 'error', name, message, script });
}

const REPLY = "a worker's reply";

/** An error of the worker's is thrown as it was there. */
async function parseReply(text: string) {
  const reply = await reading(REPLY, () => v.parse(replySchema, JSON.parse(text)));
  if (reply.status !== 'error') return reply;
  if (reply.script !== undefined) throw new DisagreementError(reply.message, reply.script);
  const Kind = Object.hasOwn(ERRORS, reply.name) ? ERRORS[reply.name as keyof typeof ERRORS] : AnysmtError;
  throw new Kind(reply.message);
}

/** The answer in a reply, with the builds behind an `unsat`. */
export async function readReply(text: string, terms: readonly Term[]): Promise<[Answer, readonly SolverBuild[]]> {
  const reply = await parseReply(text);
  return reading(REPLY, () => {
    const { status, by } = reply;
    if (status === 'unknown') return [reply, []];
    if (status === 'sat') return [{ status, by, assignment: readModel(reply.model, terms) }, []];
    requireForm(status === 'unsat', 'an answer');
    return [{ status, by, core: reply.core?.map((position) => itemAt(terms, position, 'a core')) }, reply.builds];
  });
}

/** The reply to a job that asked for a checked proof. A plain `unsat` is none. */
export async function readVerdict(text: string): Promise<Verdict> {
  const reply = await parseReply(text);
  return reading(REPLY, () => {
    if (reply.status === 'unknown') return reply;
    requireForm(reply.status === 'certified', 'a certified answer');
    const { by, certificate } = reply;
    return { status: 'unsat', by, certificate: certificate === undefined ? undefined : readCertificate(certificate) };
  });
}
