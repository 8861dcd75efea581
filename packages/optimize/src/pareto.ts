import type { CheckOptions, LexicographicProgress, Objective, Optimum, Solver } from '@anysmt/smt-core';
import { UsageError } from '@anysmt/smt-core';
import { sameItems, validateOptions } from '@anysmt/smt-core/internal';
import { EnumerationError } from './enumerable.js';
import type { ParetoSearch } from './pareto-search.js';
import { objectiveList, requireSolver, seriesRules } from './rules.js';
import { Optimizer } from './solver.js';

type Options = Omit<CheckOptions, 'core'>;

/** A place in a Pareto front. It holds no solver, so each step may use another one with the same assertions. */
export class ParetoCursor {
  #search: ParetoSearch | undefined;

  constructor(private readonly objectives: readonly unknown[]) {}

  /** The next point as `optimal`, or `unsat` after the last one. After `unknown` it may be asked again. */
  next(solver: Solver, options: Options): Promise<Optimum<LexicographicProgress>> {
    return Optimizer.run(solver, 'optimize', options, async (oracle) => {
      const { goalOf, ParetoSearch } = await import('./searches.js');
      this.#search ??= new ParetoSearch(this.objectives.map(goalOf));
      return this.#search.next(oracle, options.assume);
    });
  }
}

/**
 * One model for each Pareto optimum: each combination of values in which no objective can improve unless another gets
 * worse. The time limit is for each point. When the solver cannot tell whether there is another, the loop throws an
 * `EnumerationError`. The loop may use the solver, but must leave its assertions as they were.
 *
 * A front of integers or reals may have no end. Models in which a float objective is NaN do not count.
 *
 * @example
 * for await (const { values } of paretoFront(solver, [{ minimize: cost }, { maximize: speed }])) console.log(values);
 */
export function paretoFront<const Objectives extends readonly Objective[]>(
  solver: Solver,
  objectives: Objectives,
  options: Omit<CheckOptions, 'core'> = {},
): AsyncGenerator<Pick<LexicographicProgress<Objectives>, 'model' | 'values' | 'unchecked'>, void, undefined> {
  requireSolver('paretoFront', solver);
  validateOptions('paretoFront', seriesRules, options);
  const cursor = new ParetoCursor(objectiveList('paretoFront', objectives));
  return pointsOf(cursor, solver, { ...options, assume: options.assume?.slice() }) as never;
}

async function* pointsOf(cursor: ParetoCursor, solver: Solver, options: Options) {
  const assertions = [...solver.assertions];
  for (;;) {
    const result = await cursor.next(solver, options);
    if (result.status === 'unsat') return;
    if (result.status === 'unknown') throw new EnumerationError(result.reason, result.detail);
    const { model, values, unchecked } = result;
    yield { model, values, ...(unchecked && { unchecked }) };
    if (!sameItems(solver.assertions, assertions))
      throw new UsageError('cannot go on with a Pareto front: the assertions have changed since its first point');
  }
}
