import { machineFormatOf } from '@anysmt/fp-analysis/machine';
import type { Term, Value } from '@anysmt/smt-core';
import { cardinality, Evaluator, subterms } from '@anysmt/smt-core/backend';
import { objectionToClauses } from './algebra/check.js';
import { AlgebraProver } from './algebra/prover.js';
import { isBounded } from './intervals/branching.js';
import { objectionTo } from './intervals/check.js';
import { Graph } from './intervals/graph.js';
import { Prover } from './intervals/prover.js';
import { type Axis, floatAxis, ringAxis } from './models/axis.js';
import { ModelFinder } from './models/finder.js';
import { Landscape } from './models/landscape.js';
import { inDoubles, prepare } from './prepare/prepare.js';
import { fromNumber, isNumeric } from './values.js';

export interface Settings {
  seed: number;
  models: boolean;
  proofs: boolean;
  checkProofs: boolean;
  /** The estimated work, in nanoseconds, at which to give up. */
  mostWork?: number;
}

/** `by` tells which method found the answer. */
export type SearchResult = { by: 'search' | 'intervals' | 'algebra' } & (
  | { status: 'sat'; assignment: Map<Term, Value> }
  | { status: 'unsat' }
  | { status: 'unknown' /** Why the checker rejected a proof. */; objection?: string; isOutOfWork?: true }
);

/** What an attempt is doing when it yields. */
export type Phase = 'searching' | 'checking';

/** The prover's time for each unit of the search's. Splitting an unbounded box rarely ends. */
const PROVER_SHARE = { bounded: 2, unbounded: 0.25 };
/**
 * In nanoseconds of work, tuned on the everyday claims and on the speed set. Algebra begins once the others have had time for
 * an easy model. It ends soon or not at all, so it starts with `share` times their time. That falls as it works: it is even
 * with them once its patience is spent, and gets ever less after that.
 */
const ALGEBRA = { delay: 3e6, share: 3, patience: 3e8 };

const isDue = ({ work }: AlgebraProver, othersWork: number): boolean =>
  work * Math.max(1 / ALGEBRA.share, work / ALGEBRA.patience) < othersWork - ALGEBRA.delay;

const isRefuted = (prover: Prover): boolean => prover.state === 'unsat';

const verdict = (by: SearchResult['by'], objection: string | undefined): SearchResult =>
  objection ? { status: 'unknown', by, objection } : { status: 'unsat', by };

/** The constants with their axes, if numbers can hold them all. */
function axesOf(assertions: Term[], graph: Graph | undefined): Map<Term, Axis> | undefined {
  const axes = new Map<Term, Axis>();
  for (const term of subterms(assertions)) {
    if (term.op === 'const_array' || (term.op === 'const' && !isNumeric(term.sort))) return undefined;
    if (term.op !== 'const') continue;
    const format = machineFormatOf(term.sort);
    axes.set(term, format ? floatAxis(format, graph?.nodeOf.get(term)?.values) : ringAxis(cardinality(term.sort)));
  }
  return axes;
}

function compile(assertions: Term[], axes: Map<Term, Axis>): Landscape | undefined {
  try {
    return new Landscape(assertions, axes);
  } catch (error) {
    // A content security policy forbids generated code. Intervals need none.
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/**
 * Searches for a model of quantifier-free assertions and for a proof that there is none, in turns. It yields often,
 * and may never end. Turns go by estimates of work rather than the clock, so a seed always gives the same model.
 */
export function* attempt(assertions: readonly Term[], settings: Settings): Generator<Phase, SearchResult> {
  const { seed, models, proofs, checkProofs, mostWork = Infinity } = settings;
  const prepared = prepare(assertions);
  const problem = inDoubles(prepared);
  yield 'searching';
  const graph = proofs ? new Graph(problem) : undefined;
  const prover = graph && new Prover(graph);
  function* conclude(finished: Prover): Generator<Phase, SearchResult> {
    return verdict('intervals', checkProofs ? yield* objectionTo(finished, problem.assertions) : undefined);
  }
  if (prover && isRefuted(prover)) return yield* conclude(prover);
  yield 'searching';
  const axes = axesOf(problem.assertions, graph);
  const landscape = axes && compile(problem.assertions, axes);
  const finder = landscape && new ModelFinder(landscape, seed);
  const constants = [...(axes?.keys() ?? [])];
  const placeOf = new Map(graph?.variables.map((node, place) => [node, place]));
  const places = constants.map((constant) => placeOf.get(graph?.nodeOf.get(constant) as never) ?? -1);
  const share = graph?.variables.every(isBounded) ? PROVER_SHARE.bounded : PROVER_SHARE.unbounded;
  const algebra = proofs ? AlgebraProver.for(prepared.assertions, seed, !!finder && models) : undefined;

  while (true) {
    if ((prover?.work ?? 0) + (landscape?.work ?? 0) + (algebra?.work ?? 0) > mostWork)
      return { status: 'unknown', by: 'search', isOutOfWork: true };
    const canProve = prover?.state === 'open';
    const othersWork = canProve || (finder && models) ? (prover?.work ?? 0) + (landscape?.work ?? 0) : Infinity;
    if (algebra?.isOpen && isDue(algebra, othersWork)) {
      algebra.step();
      if (algebra.model) return { status: 'sat', assignment: prepared.complete(algebra.model), by: 'algebra' };
      if (algebra.refuter) {
        const {
          algebra: { logic },
          solver,
        } = algebra.refuter;
        return verdict('algebra', checkProofs ? yield* objectionToClauses(logic, solver.proof) : undefined);
      }
      yield 'searching';
      continue;
    }
    const searches = finder && landscape && models && (!canProve || share * landscape.work < prover.work);
    let point: Float64Array | undefined;
    if (searches) point = finder.step();
    else if (!canProve) return { status: 'unknown', by: 'search' };
    else if (prover.step()) point = finder?.suggest((axis) => prover.guess[places[axis]]);
    if (prover && isRefuted(prover)) return yield* conclude(prover);
    if (point) {
      const values = constants.map((constant, axis) => [constant, fromNumber(constant.sort, point[axis])] as const);
      const assignment = problem.complete(new Map(values));
      const evaluator = new Evaluator(assignment);
      if (assertions.every((term) => evaluator.get(term)))
        return { status: 'sat', assignment, by: searches ? 'search' : 'intervals' };
    }
    yield 'searching';
  }
}
