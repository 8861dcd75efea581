// Z3's objectives and their three priorities, over anysmt's lexicographic optimisation.
import {
  type BitVec,
  type Bool,
  FloatValue,
  type Int,
  ite,
  type LexicographicProgress,
  literal,
  type Objective,
  type Optimum,
  or,
  Rational,
  Real,
  sum,
  type Term,
} from '@anysmt/smt-core';
import { type Aim, grouped, standingOf } from '@anysmt/smtlib/internal';
import { refuse } from '../missing.js';

const ZERO = new Rational(0n);

/** One objective: a term, or the soft constraints that have one name. */
export interface Goal {
  readonly objective: Objective;
  readonly maximizes: boolean;
  /** The term, or the cost of the violated constraints. */
  readonly term: Term;
  /** What to add to anysmt's value, which knows no negative weights. */
  readonly offset: Rational;
}

function softGoal(aims: readonly Extract<Aim, { kind: 'assert-soft' }>[]): Goal {
  const isNegative = (weight: Rational) => weight.compare(ZERO) < 0;
  const soft = aims.map(({ term, weight }) =>
    isNegative(weight) ? { formula: term.not(), weight: weight.neg() } : { formula: term, weight },
  );
  const offset = aims.reduce((total, { weight }) => (isNegative(weight) ? total.add(weight) : total), ZERO);
  const term = sum(aims.map((aim) => ite(aim.term, literal(Real, 0), aim.weight)));
  return { objective: { soft }, maximizes: false, term, offset };
}

export function goalsOf(aims: readonly Aim[]): Goal[] {
  const soft = aims.flatMap((aim) => (aim.kind === 'assert-soft' ? [aim] : []));
  return grouped(aims).map(({ aim, objective }) => {
    if (aim.kind === 'assert-soft') return softGoal(soft.filter(({ name }) => name === aim.name));
    if (aim.term.sort.kind === 'Float') refuse('An objective that is a float, in Optimize,');
    return { objective, maximizes: aim.kind === 'maximize', term: aim.term, offset: ZERO };
  });
}

/** Z3's `infinity * oo + number + epsilon * ε`. */
export interface Bound {
  readonly infinity: number;
  readonly number: Rational;
  readonly epsilon: number;
}

export type Range = readonly [lower: Bound, upper: Bound];

/** Where the optimum of the objective at a position is known to lie. */
export function rangeOf(goal: Goal, index: number, optimum?: Optimum<LexicographicProgress>): Range {
  const { state, ...ends } = standingOf(index, optimum);
  const better = goal.maximizes ? 1 : -1;
  const at = (value: Rational | FloatValue | bigint | undefined, infinity: number, epsilon = 0): Bound =>
    value === undefined || value instanceof FloatValue
      ? { infinity, number: ZERO, epsilon: 0 }
      : { infinity: 0, number: Rational.from(value).add(goal.offset), epsilon };
  const reached = at(ends.reached, -better);
  const proved = at(ends.proved, better, state === 'unattained' ? -better : 0);
  if (state === 'optimal') return [reached, reached];
  if (state !== 'open') return [proved, proved];
  return goal.maximizes ? [reached, proved] : [proved, reached];
}

/** Holds when some objective is better than at this point, which so does not dominate the model. */
export function beyond(goals: readonly Goal[], { model }: LexicographicProgress): Term<Bool> {
  const improvements = goals.map(({ objective, maximizes, term }) => {
    const best = literal(term.sort, model.get(term) as never);
    const [low, high] = maximizes ? [best, term] : [term, best];
    if (term.sort.kind !== 'BitVec') return (low as Term<Int>).lt(high as Term<Int>);
    return (low as Term<BitVec>)['signed' in objective && objective.signed ? 'slt' : 'ult'](high as Term<BitVec>);
  });
  return or(improvements);
}
