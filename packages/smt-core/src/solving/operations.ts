// What each part of anysmt may do with a query that asks for more than a plain check. The cache, the queue, the scheduler
// and the shortcuts of `auto` read this table, so a new operation is a field of `Query` and a row here.
import type { Edition } from '../theories/names.js';
import type { Answer, Evidence, Operation, Query } from './contract.js';

interface Declaration {
  /** The edition of the contract that brought it. */
  readonly since: Edition;
  /** What the field holds. */
  readonly argument: 'term' | 'data' | 'local';
  /** Whether it changes no answer, so that a backend which lacks it gets the query without it, and does not refuse. */
  readonly isHint?: true;
  /** Whether other queries may be solved in this one's place, such as its independent parts or its instances. */
  readonly split: boolean;
  /** Whether a stored answer may serve. The argument is then part of the key, unless it is a hint. */
  readonly cached: boolean;
  /** Whether a worker of a queue may solve it. A local hint stays behind. */
  readonly queued: boolean;
  /** Whether the rewriter, the last model or a guess may answer it. */
  readonly shortcut: boolean;
  /** Whether the scheduler heeds it whatever its members do, or hands it to one member that does. Else it lacks it. */
  readonly scheduled?: 'itself' | 'oneMember';
  /** The field of the answer that holds its result. */
  readonly brings?: keyof Evidence;
}

const anywhere = { split: true, cached: true, queued: true, shortcut: true };
const nowhere = { split: false, cached: false, queued: false, shortcut: false };

/** The compiler finds a field of `Query` that is missing here. Every backend heeds `afresh`. */
export const operations: Readonly<Record<Operation | 'afresh', Declaration>> = {
  afresh: { since: 1, argument: 'data', ...nowhere, split: true, queued: true },
  trace: { since: 2, argument: 'local', isHint: true, ...anywhere, scheduled: 'itself' },
  excludes: { since: 2, argument: 'data', ...nowhere, scheduled: 'itself' },
  solverTimeMs: { since: 2, argument: 'data', isHint: true, ...anywhere, scheduled: 'itself' },
  stepLimit: { since: 3, argument: 'data', ...nowhere, cached: true, queued: true, scheduled: 'oneMember' },
  minimize: { since: 2, argument: 'term', ...nowhere, cached: true, queued: true },
  interpolate: { since: 2, argument: 'data', ...nowhere, scheduled: 'oneMember', brings: 'interpolant' },
  horn: { since: 3, argument: 'data', ...nowhere, scheduled: 'oneMember', brings: 'invariants' },
};

type Name = keyof typeof operations;

/** The operations that a check may ask for. */
export type Requests = Pick<Query, Name>;

const names = Object.keys(operations) as Name[];

/** The operations that a backend can list, and whose declarations pass a test. */
export const operationsWhere = (holds: (declaration: Declaration) => boolean): Operation[] =>
  names.filter((name): name is Operation => name !== 'afresh' && holds(operations[name]));

/** The operations that a query asks for, and whose declarations pass a test. */
export const requestsIn = (query: Requests, holds: (declaration: Declaration) => unknown): Name[] =>
  names.filter((name) => query[name] !== undefined && query[name] !== false && holds(operations[name]));

/** Whether every operation of a query allows this treatment. */
export const allows = (query: Requests, treatment: keyof typeof anywhere): boolean =>
  names.every((name) => operations[name][treatment] || !query[name]);

/** What the operations of a query have brought with its answer. */
export function evidenceIn(answer: Answer, query: Requests): Evidence {
  const fields = requestsIn(query, ({ brings }) => brings).map((name) => operations[name].brings as keyof Evidence);
  return Object.fromEntries(fields.map((field) => [field, answer[field]]));
}
