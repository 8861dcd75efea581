import type { Term } from '@anysmt/smt-core';
import { type Answer, formulasOf, Pacer, type Query, type Session, uses } from '@anysmt/smt-core/backend';
import { Attempts } from './attempts.js';

/** Coarse before fine, and a search for a model before a proof. Once one runs out of time, finer ones of its kind would. */
const LADDER = [
  { bits: 4, relaxed: false, ms: 700 },
  { bits: 4, relaxed: true, ms: 400 },
  { bits: 6, relaxed: false, ms: 1600 },
  { bits: 7, relaxed: true, ms: 1200 },
  { bits: 9, relaxed: false, ms: 1000 },
  { bits: 12, relaxed: true, ms: 400 },
  { bits: 13, relaxed: false, ms: 400 },
];
const SURVEY_MS = 1000;
/** The times above are for this time limit and longer ones; they shrink with a shorter one. */
const FULL_LIMIT_MS = 10_000;
/** In full adders, roughly. A smaller circuit is solved before its sketches are drawn. */
const LEAST_COST = 1000;
const LEAST_PATIENCE_MS = 500;

function costOf({ op, sort }: Term): number {
  if (sort.kind !== 'Float') return 0;
  if (op === 'fp.add' || op === 'fp.sub') return 8 * sort.sb;
  return op === 'fp.mul' || op === 'fp.div' || op === 'fp.fma' || op === 'fp.sqrt' ? sort.sb ** 2 : 0;
}

async function isWorthSketching(formulas: readonly Term[], signal: AbortSignal): Promise<boolean> {
  if (formulas.some((formula) => uses(formula, 'quantifiers'))) return false;
  const seen = new Set<Term>();
  let cost = 0;
  await new Pacer(signal).postOrder(
    formulas,
    (term) => cost >= LEAST_COST || !uses(term, 'floats') || seen.has(term),
    (term) => {
      seen.add(term);
      cost += costOf(term);
    },
  );
  return cost >= LEAST_COST;
}

const LATE = Symbol('late');

/** Runs `work` with a signal that ends after `ms`, or with `outer`. */
async function within<T>(
  ms: number,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | typeof LATE> {
  outer.throwIfAborted();
  const slice = new AbortController();
  const end = () => slice.abort();
  const timer = setTimeout(end, ms);
  outer.addEventListener('abort', end);
  try {
    const result = await work(slice.signal);
    return slice.signal.aborted ? LATE : result;
  } catch (error) {
    if (slice.signal.aborted) return LATE;
    throw error;
  } finally {
    clearTimeout(timer);
    outer.removeEventListener('abort', end);
  }
}

async function climb(backend: Session, formulas: readonly Term[], query: Query): Promise<Answer | undefined> {
  const share = Math.min(1, (query.timeoutMs ?? Infinity) / FULL_LIMIT_MS);
  const attempts = await within(SURVEY_MS * share, query.signal, (signal) => Attempts.on(formulas, new Pacer(signal)));
  if (attempts === LATE) return undefined;
  // A sketch cannot tell which assumptions its proof needed.
  const givenUp = new Set(query.wantsCore && query.assumptions.length > 0 ? [true] : []);
  for (const rung of LADDER) {
    if (givenUp.has(rung.relaxed)) continue;
    const answer = await within(rung.ms * share, query.signal, (signal) =>
      attempts.ask(backend, rung, signal, new Pacer(signal)),
    );
    if (answer === LATE) givenUp.add(rung.relaxed);
    else if (answer) return answer;
  }
  return undefined;
}

/** Puts fixed-point sketches of a query to `backend` before the `exact` session, which uses the same one, gets it. */
export function sketchingSession(backend: Session, exact: Session): Session {
  // Sketches replace what the backend has learnt, so once exact circuits have answered, they get the first turn.
  let patienceMs = 0;

  async function checkExactly(query: Query): Promise<Answer> {
    const start = Date.now();
    const answer = await exact.check(query);
    if (answer.status !== 'unknown') patienceMs = Math.max(patienceMs, LEAST_PATIENCE_MS, 3 * (Date.now() - start));
    return answer;
  }

  async function check(query: Query): Promise<Answer> {
    const formulas = formulasOf(query);
    if (!(await isWorthSketching(formulas, query.signal))) return exact.check(query);
    if (patienceMs > 0) {
      const answer = await within(patienceMs, query.signal, (signal) => checkExactly({ ...query, signal }));
      if (answer !== LATE) return answer;
    }
    return (await climb(backend, formulas, query)) ?? checkExactly(query);
  }

  return { check, dispose: () => exact.dispose() };
}
