import { type Backend, UnsupportedError } from '@anysmt/smt-core';
import { type Answer, formulasOf, type Query, type Session } from '@anysmt/smt-core/backend';
import { decorate, featuresIn, noteRestart, withinTime } from '@anysmt/smt-core/internal';
import { Instantiation } from './instantiation.js';

/** The solver had given up, so a check without a time limit must still end. */
const SECOND_TRY_MS = 5_000;

/** What a model cannot be written into a formula with, or evaluated with exactly. */
const BEYOND = [
  'uninterpretedSorts',
  'datatypes',
  'strings',
  'sequences',
  'sets',
  'recursion',
  'lambdas',
  'nonlinear',
  'hints',
] as const;

/** Whether a query has quantifiers that instances of its models can decide. */
export function suitsInstantiation(query: Query): boolean {
  const has = featuresIn(query);
  return has('quantifiers') && !BEYOND.some(has) && !query.interpolate;
}

function instantiated(solver: Session, query: Query, signal = query.signal): Promise<Answer> {
  const { trace, timeoutMs } = query;
  return new Instantiation(solver, { signal, trace, timeoutMs }).decide(formulasOf(query));
}

function wrapped(backend: Backend, check: (solver: Session, query: Query) => Promise<Answer>): Backend['connect'] {
  return async (options) => {
    const solver = await backend.connect(options);
    return { check: (query) => check(solver, query), dispose: () => solver.dispose() };
  };
}

/** A backend that decides quantifiers by instances, with a solver that needs none of its own. */
export function byInstances(backend: Backend): Backend {
  const { capabilities } = backend;
  const theories = [...new Set([...capabilities.theories, 'quantifiers' as const])];
  return decorate(backend, wrapped(backend, instantiated), { ...capabilities, theories, operations: [] });
}

/** A backend that tries instances once its solver has given up on quantifiers. */
export function withInstancesLast(backend: Backend): Backend {
  if (!backend.capabilities.theories.includes('constantArrays')) return backend;
  async function check(solver: Session, query: Query): Promise<Answer> {
    const answer = await solver.check(query);
    if (answer.status !== 'unknown' || answer.reason !== 'incomplete' || !suitsInstantiation(query)) return answer;
    noteRestart(query, backend.name, 'with instances for the quantifiers');
    const work = (signal: AbortSignal) => instantiated(solver, query, signal);
    const second = await withinTime(query.solverTimeMs ?? SECOND_TRY_MS, query.signal, work).catch((error) => {
      // An instance may need an operator that the query did not.
      if (!(error instanceof UnsupportedError)) throw error;
    });
    return second && second.value.status !== 'unknown' ? second.value : answer;
  }
  return decorate(backend, wrapped(backend, check));
}
